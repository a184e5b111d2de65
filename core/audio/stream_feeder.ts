import { type PlayRange, softenCut } from "./range.ts";
import type { Stereo } from "./resampler.ts";
import { SLOT_FRAMES, type StreamRing } from "./stream_ring.ts";

const END_OF_PASS: Stereo = { left: new Float32Array(), right: new Float32Array() };

/** Decodes an entry at the output's rate, from a frame to its end. */
export type Decode = (firstFrame: number) => AsyncIterable<Stereo>;

/** Keeps a StreamRing full: from where its reader asks, to the end of the range, and round again. */
export class StreamFeeder {
  readonly #ring: StreamRing;
  readonly #decode: Decode;
  readonly #range: PlayRange;
  readonly #sampleRate: number;
  #generation = 0;
  #slots?: AsyncGenerator<Stereo, void>;

  constructor(ring: StreamRing, decode: Decode, range: PlayRange, sampleRate: number) {
    this.#ring = ring;
    this.#decode = decode;
    this.#range = range;
    this.#sampleRate = sampleRate;
  }

  /** Writes one slot. False if there is nothing to do now. */
  async step(): Promise<boolean> {
    const { generation, wantedFrame } = this.#ring;
    if (generation !== this.#generation) {
      await this.stop();
      this.#generation = generation;
      this.#slots = this.#slotsFrom(wantedFrame);
    }
    if (!this.#slots || this.#ring.isFull) return false;
    this.#ring.write(generation, (await this.#slots.next()).value!);
    return true;
  }

  /** Frees the decoder. */
  async stop(): Promise<void> {
    await this.#slots?.return();
  }

  async *#slotsFrom(firstFrame: number): AsyncGenerator<Stereo, void> {
    const [start, cut] = [this.#range.start, this.#range.end].map((seconds) => Math.round(seconds * this.#sampleRate));
    for (let frame = firstFrame;; frame = start) {
      for await (const { left, right } of this.#decode(frame)) {
        const length = Math.min(left.length, cut - frame);
        for (const side of [left, right]) softenCut(side, 0, length, cut - frame, this.#sampleRate);
        for (let at = 0; at < length; at += SLOT_FRAMES) {
          const end = Math.min(length, at + SLOT_FRAMES);
          yield { left: left.subarray(at, end), right: right.subarray(at, end) };
        }
        frame += length;
        if (frame >= cut) break;
      }
      yield END_OF_PASS;
    }
  }
}
