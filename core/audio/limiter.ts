import { fromDecibels } from "./gain.ts";

/** The level that the limiter holds peaks under. */
export const LIMITER_CEILING_DB = -1;

// A hair lower, so that rounding to 32 bits cannot lift a sample over the line.
const CEILING = fromDecibels(LIMITER_CEILING_DB) * 0.9999;
/** Longer than half a cycle of the lowest bass, which a quicker release would distort. */
const HOLD_SECONDS = 0.03;
const RELEASE_SECONDS = 0.08;
const RELEASED = 0.9999;

/**
 * A look-ahead peak limiter that works in blocks. The caller moves its gain in a straight line across each block.
 * Both ends of that line suit the block's peak, so every sample between them does. Allocates nothing.
 */
export class Limiter {
  readonly #holdBlocks: number;
  readonly #releasePerBlock: number;
  #gain = 1;
  #holding = 0;

  constructor(blockSeconds: number) {
    this.#holdBlocks = Math.ceil(HOLD_SECONDS / blockSeconds);
    this.#releasePerBlock = 1 - Math.exp(-blockSeconds / RELEASE_SECONDS);
  }

  reset(): void {
    this.#gain = 1;
    this.#holding = 0;
  }

  /** The gain at the border of two blocks, given the higher of their peaks. Exactly 1 for quiet sound. */
  next(peak: number): number {
    const allowed = peak > CEILING ? CEILING / peak : 1;
    if (allowed <= this.#gain) {
      this.#gain = allowed;
      this.#holding = this.#holdBlocks;
    } else if (this.#holding > 0) {
      this.#holding--;
    } else {
      const released = this.#gain + (1 - this.#gain) * this.#releasePerBlock;
      this.#gain = Math.min(allowed, released > RELEASED ? 1 : released);
    }
    return this.#gain;
  }
}
