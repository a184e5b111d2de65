/** Far too small to measure, but it keeps the filters out of denormal numbers, which are slow. */
const DENORMAL_GUARD = 1e-20;

/** The analogue prototypes that give the coefficients in ITU-R BS.1770 at 48 kHz, and so serve any other rate. */
const SHELF = {
  frequency: 1681.974450955533,
  q: 0.7071752369554196,
  gainDb: 3.999843853973347,
  band: 0.4996667741545416,
};
const HIGH_PASS = { frequency: 38.13547087602444, q: 0.5003270373238773 };

function poles({ frequency, q }: { frequency: number; q: number }, sampleRate: number) {
  const k = Math.tan(Math.PI * frequency / sampleRate);
  const scale = 1 / (1 + k / q + k * k);
  return { k, scale, a1: 2 * (k * k - 1) * scale, a2: (1 - k / q + k * k) * scale };
}

/** The K-weighting of ITU-R BS.1770 for one channel: a high shelf and then a high-pass. */
export class KWeighting {
  readonly #coefficients: Float64Array;
  readonly #state = new Float64Array(4);

  constructor(sampleRate: number) {
    const { k, scale, a1, a2 } = poles(SHELF, sampleRate);
    const high = 10 ** (SHELF.gainDb / 20);
    const band = high ** SHELF.band * k / SHELF.q;
    const zeros = [high + band + k * k, 2 * (k * k - high), high - band + k * k].map((zero) => zero * scale);
    const highPass = poles(HIGH_PASS, sampleRate);
    this.#coefficients = Float64Array.of(...zeros, a1, a2, highPass.a1, highPass.a2);
  }

  /** Filters the next stretch of samples and returns the sum of their squares. */
  energy(samples: Float32Array, from: number, to: number): number {
    const c = this.#coefficients;
    const state = this.#state;
    // Plain locals: destructuring would box them, and this loop is most of the meter's time.
    const b0 = c[0], b1 = c[1], b2 = c[2], a1 = c[3], a2 = c[4], h1 = c[5], h2 = c[6];
    let s1 = state[0], s2 = state[1], t1 = state[2], t2 = state[3];
    let sum = 0;
    for (let at = from; at < to; at++) {
      const input = samples[at] + DENORMAL_GUARD;
      const shelved = b0 * input + s1;
      s1 = b1 * input + s2 - a1 * shelved;
      s2 = b2 * input - a2 * shelved;
      const output = shelved + t1;
      t1 = t2 - 2 * shelved - h1 * output;
      t2 = shelved - h2 * output;
      sum += output * output;
    }
    state[0] = s1;
    state[1] = s2;
    state[2] = t1;
    state[3] = t2;
    return sum;
  }
}
