import { fromDecibels } from "./gain.ts";

/** Points in a waveform overview or a loudness plot. */
const POINTS = 300;
const AUDIBLE = fromDecibels(-60);
const SLICE_SECONDS = 0.02;

/** Brings a series down to a plot's worth of points, keeping the highest of each stretch. */
export function thinned(values: readonly number[]): number[] {
  const points = Math.min(POINTS, values.length);
  return Array.from({ length: points }, (_, point) => {
    const stretch = values.slice(
      Math.floor(point * values.length / points),
      Math.floor((point + 1) * values.length / points),
    );
    return stretch.reduce((highest, value) => Math.max(highest, value));
  });
}

/** Follows the peaks of a piece of sound, for its waveform and the silence at its start. */
export class Overview {
  readonly #sliceFrames: number;
  readonly #peaks: number[] = [];
  #peak = 0;
  #frames = 0;

  constructor(sampleRate: number) {
    this.#sliceFrames = Math.round(sampleRate * SLICE_SECONDS);
  }

  add(left: Float32Array, right: Float32Array, length: number): void {
    for (let frame = 0; frame < length; frame++) {
      this.#peak = Math.max(this.#peak, Math.abs(left[frame]), Math.abs(right[frame]));
      if (++this.#frames < this.#sliceFrames) continue;
      this.#peaks.push(this.#peak);
      this.#peak = this.#frames = 0;
    }
  }

  get leadingSilence(): number {
    return Math.max(0, this.#peaks.findIndex((peak) => peak > AUDIBLE)) * SLICE_SECONDS;
  }

  /** Peak amplitudes, spread evenly over the sound. */
  get waveform(): number[] {
    return thinned(this.#peaks).map((peak) => Number(peak.toFixed(3)));
  }
}
