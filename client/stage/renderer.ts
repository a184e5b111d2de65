import type { Frame } from "./layers.ts";

/** The ways of drawing the stage. */
export type RendererKind = "webgpu" | "canvas";

/** Draws frames on a canvas of its own, at whatever size that canvas has. */
export interface Renderer {
  readonly kind: RendererKind;
  readonly canvas: HTMLCanvasElement;
  draw(frame: Frame): void;
  /** Drops everything kept from earlier frames, such as glyphs rasterised before their font had loaded. */
  forget(): void;
}
