import type { Rgb } from "../colour.ts";
import { type Camera, MARK_LENGTH, type MarksLayer, SHAPES } from "../layers.ts";
import type { SceneSetting } from "./scene.ts";

const NO_CAMERA: Camera = { eye: [0, 0, 0], tilt: 0, zoom: 1, shift: [0, 0] };

/** A backstop against absurd songs, far above what any scene needs. */
const MOST_MARKS = 1 << 16;

/** The numbers of that many shapes of a scene's own, in the order in which its shader counts them from `OWN`. */
export function ownShapes(count: number): number[] {
  return Array.from({ length: count }, (_, index) => SHAPES.own + index);
}

/** Collects the marks of a frame. Each is a rectangle that the scene's shader places and shades. */
export class Marks {
  readonly #shader: string;
  readonly #setting: SceneSetting;
  readonly #pen = new Float32Array(5);
  #data = new Float32Array(256 * MARK_LENGTH);
  #end = 0;

  constructor(shader: string, setting: SceneSetting) {
    this.#shader = shader;
    this.#setting = setting;
  }

  /** Sets the look of the marks that follow. `heat` is how freshly struck they are, from 0 to 1. */
  pen(colour: Rgb, alpha: number, heat: number = 0): this {
    this.#pen.set(colour);
    this.#pen[3] = alpha;
    this.#pen[4] = heat;
    return this;
  }

  /** Adds a mark, with the four numbers of its `place` and the four of its `detail`. */
  add(shape: number, x: number, y: number, z: number, w: number, a = 0, b = 0, c = 0, d = 0): void {
    if (this.#pen[3] < 1 / 255 || this.#end === MOST_MARKS * MARK_LENGTH) return;
    if (this.#end === this.#data.length) {
      const larger = new Float32Array(2 * this.#end);
      larger.set(this.#data);
      this.#data = larger;
    }
    const data = this.#data;
    const at = this.#end;
    data[at] = x;
    data[at + 1] = y;
    data[at + 2] = z;
    data[at + 3] = w;
    data[at + 4] = a;
    data[at + 5] = b;
    data[at + 6] = c;
    data[at + 7] = d;
    data.set(this.#pen, at + 8);
    data[at + 13] = shape;
    this.#end += MARK_LENGTH;
  }

  /** A straight line between two pixels. */
  line(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void {
    this.add(SHAPES.line, fromX, fromY, toX, toY, thickness);
  }

  /** A curve through evenly spaced heights in pixels. The space from it to `baseline` is tinted, if that is given. */
  trace(left: number, width: number, heights: Float32Array, thickness: number, baseline: number = -1): void {
    const last = heights.length - 1;
    const step = width / last;
    for (let at = 0; at < last; at++) {
      const before = heights[Math.max(0, at - 1)];
      const after = heights[Math.min(last, at + 2)];
      this.add(SHAPES.trace, left + at * step, step, thickness, baseline, before, heights[at], heights[at + 1], after);
    }
  }

  /** Ends the frame. The layer is good until the next mark is added. */
  finish(camera: Camera = NO_CAMERA): MarksLayer {
    const { area, palette: { colours } } = this.#setting;
    const data = this.#data.subarray(0, this.#end);
    this.#end = 0;
    return { kind: "marks", shader: this.#shader, data, clip: area, colours, camera, alpha: 1 };
  }
}
