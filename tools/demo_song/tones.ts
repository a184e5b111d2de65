import type { Sample } from "../tracker/song.ts";

const MIDDLE_C_HZ = 440 * 2 ** (-9 / 12);

/** A pitched sound, described by its harmonics. */
export interface Tone {
  readonly name: string;
  /** Frames in one cycle. Four or more for each harmonic leave the resampler nothing to alias. */
  readonly cycleFrames: number;
  readonly harmonics: number;
  readonly attackCycles: number;
  readonly loopCycles: number;
  /** A harmonic's level. `bite` falls from 1 to 0 during the attack. */
  readonly level: (harmonic: number, bite: number) => number;
  /** Level of two detuned copies. They gain and lose exactly one cycle in a loop, so the loop has no seam. */
  readonly chorus?: number;
}

/** `data` scaled to peak just under full scale. */
export function normalise(data: Float32Array): Float32Array {
  const peak = data.reduce((highest, level) => Math.max(highest, Math.abs(level)), 0);
  return data.map((level) => 0.98 * level / peak);
}

/** Builds a looped sample, tuned to middle C, by adding sines. */
export function synthesise(
  { name, cycleFrames, harmonics, attackCycles, loopCycles, level, chorus = 0 }: Tone,
): Sample {
  const loop = { start: attackCycles * cycleFrames, end: (attackCycles + loopCycles) * cycleFrames };
  const data = Float32Array.from({ length: loop.end }, (_, frame) => {
    const angle = 2 * Math.PI * frame / cycleFrames;
    const drift = angle / loopCycles;
    const bite = frame < loop.start ? (1 - frame / loop.start) ** 3 : 0;
    let sum = 0;
    for (let harmonic = 1; harmonic <= harmonics; harmonic++) {
      // The copies start out of step, or all harmonics would swell together once in every loop.
      const copies = Math.sin(harmonic * (angle + drift + 1)) + Math.sin(harmonic * (angle - drift + 2.2));
      sum += level(harmonic, bite) * (Math.sin(harmonic * angle) + chorus * copies);
    }
    return sum;
  });
  return { name, data: normalise(data), rate: Math.round(MIDDLE_C_HZ * cycleFrames), loop };
}

/** The gain of a 12 dB per octave low-pass filter at a harmonic. */
export function lowPass(harmonic: number, cutoff: number): number {
  return 1 / Math.sqrt(1 + (harmonic / cutoff) ** 4);
}
