import type { Colour } from "./colour.ts";
import { hasArea, type Rect } from "./geometry.ts";
import type { TextBlock } from "./text/text_block.ts";

/** A filled rectangle, with round corners and a gradient if it likes. */
export interface Box extends Rect {
  /** At most half the shorter side. */
  readonly radius: number;
  /** The colour at the top edge, or at the left edge if `sideways`. */
  readonly from: Colour;
  readonly to: Colour;
  readonly sideways: boolean;
}

/** Boxes, drawn in order. They are cheap enough to make anew for every frame. */
export interface BoxLayer {
  readonly kind: "boxes";
  readonly boxes: readonly Box[];
  readonly alpha: number;
}

/** Dims the lines of a block by `amount * (distance / reach) ** shape`, measuring from the line whose top is `top`. */
export interface Falloff {
  readonly top: number;
  readonly reach: number;
  readonly amount: number;
  readonly shape: number;
}

/** A block of text at a position. Renderers keep what they derive from `block`, so moving it costs nothing. */
export interface TextLayer {
  readonly kind: "text";
  /** A block appears at most once in a frame. */
  readonly block: TextBlock;
  readonly x: number;
  readonly y: number;
  /** Lies within the screen. */
  readonly clip: Rect;
  readonly alpha: number;
  readonly falloff: Falloff;
}

/** A decoded picture. Layout reads only its size. */
export type Picture = ImageBitmap | HTMLImageElement;

/** A picture, scaled and cropped to fill a rectangle. */
export interface ImageLayer {
  readonly kind: "image";
  readonly picture: Picture;
  readonly rect: Rect;
  /** If set, the picture is a mask: what is black in it takes this colour, and what is white is left out. */
  readonly tint: Colour | null;
}

/** Something that both renderers can draw. All positions are whole device pixels. */
export type Layer = BoxLayer | TextLayer | ImageLayer;

/** Everything in one picture, back to front. */
export interface Frame {
  /** Its alpha is ignored. */
  readonly background: Colour;
  /** What lies behind the bars: image, logo, meters, pattern and channel names, or the empty screen. */
  readonly scene: readonly Layer[];
  /** The bars and the overlays. */
  readonly front: readonly Layer[];
}

/** For text that is equally bright on every line. */
export const NO_FALLOFF: Falloff = { top: 0, reach: 1, amount: 0, shape: 1 };

/** A box of one colour. */
export function solidBox({ x, y, width, height }: Rect, colour: Colour, radius = 0): Box {
  const fitted = Math.min(radius, width / 2, height / 2);
  return { x, y, width, height, radius: fitted, from: colour, to: colour, sideways: false };
}

/** A box that shades from top to bottom or, if `sideways`, from left to right. */
export function gradientBox({ x, y, width, height }: Rect, from: Colour, to: Colour, sideways = false): Box {
  return { x, y, width, height, radius: 0, from, to, sideways };
}

/** A layer of those boxes that have an area. */
export function boxLayer(boxes: readonly Box[], alpha = 1): BoxLayer {
  return { kind: "boxes", boxes: boxes.filter(hasArea), alpha };
}

/** A layer of evenly lit text. */
export function textLayer(block: TextBlock, x: number, y: number, clip: Rect, alpha = 1): TextLayer {
  return { kind: "text", block, x, y, clip, alpha, falloff: NO_FALLOFF };
}

/** The opacity of the line of a layer whose top is at `top` in its block. `text.wgsl` has the same formula. */
export function lineAlpha({ alpha, falloff }: TextLayer, top: number): number {
  const distance = Math.min(1, Math.abs(top - falloff.top) / falloff.reach);
  return alpha * Math.max(0, 1 - falloff.amount * distance ** falloff.shape);
}

/** The lines of a layer that reach into its clip: the first, and the one after the last. */
export function visibleLines({ block, y, clip }: TextLayer): [first: number, end: number] {
  const above = clip.y - y;
  return [
    countBelow(block.lineTops, above - block.alphabet.style.size + 1),
    countBelow(block.lineTops, above + clip.height),
  ];
}

function countBelow(sorted: Int32Array, limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
