const OVERSAMPLING = 4;
const TAPS = 16;
const MIDDLE = TAPS / 2;

/** A peak between two samples needs one of them to be at least this share of it, for all but the highest treble. */
const WORTH_A_LOOK = 0.5;
/** The same, once the point halfway between them is known too. */
const WORTH_A_CLOSER_LOOK = 0.85;

function windowedSinc(distance: number): number {
  const angle = Math.PI * distance;
  return Math.sin(angle) / angle * (0.5 + 0.5 * Math.cos(angle / (MIDDLE + 0.5)));
}

/** One filter after another, for the three points between the middle two of `TAPS` samples. */
const FILTERS = Float64Array.from({ length: (OVERSAMPLING - 1) * TAPS }, (_, index) => {
  const fraction = (1 + Math.floor(index / TAPS)) / OVERSAMPLING;
  return windowedSinc(index % TAPS - (MIDDLE - 1) - fraction);
});

function interpolated(samples: Float32Array, first: number, quarters: 1 | 2 | 3): number {
  const filter = (quarters - 1) * TAPS;
  let even = 0, odd = 0;
  for (let tap = 0; tap < TAPS; tap += 2) {
    even += samples[first + tap] * FILTERS[filter + tap];
    odd += samples[first + tap + 1] * FILTERS[filter + tap + 1];
  }
  return Math.abs(even + odd);
}

/** The true peak of one channel, by four times oversampling. It oversamples only near the peak so far, for speed. */
export class TruePeak {
  /** The last `TAPS` samples, and then the new ones. */
  #window = new Float32Array(TAPS);
  #peak = 0;

  add(samples: Float32Array, length: number): void {
    if (this.#window.length < TAPS + length) {
      const larger = new Float32Array(TAPS + length);
      larger.set(this.#window.subarray(0, TAPS));
      this.#window = larger;
    }
    const window = this.#window;
    window.set(samples.subarray(0, length), TAPS);
    let peak = this.#peak;
    let previous = Math.abs(window[MIDDLE - 1]);
    for (let first = 0; first < length; first++) {
      const size = Math.abs(window[first + MIDDLE]);
      const threshold = peak * WORTH_A_LOOK;
      if (size > threshold || previous > threshold) {
        const nearest = Math.max(size, previous, interpolated(window, first, 2));
        if (nearest > peak * WORTH_A_CLOSER_LOOK) {
          peak = Math.max(peak, nearest, interpolated(window, first, 1), interpolated(window, first, 3));
        }
      }
      previous = size;
    }
    this.#peak = peak;
    window.copyWithin(0, length, length + TAPS);
  }

  /** The peak as an amplitude. Call it once, after the last samples. */
  finish(): number {
    this.add(new Float32Array(TAPS), TAPS);
    return this.#peak;
  }
}
