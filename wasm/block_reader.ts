import type { Module } from "./module.ts";

/** A stretch of the module's sound at unity gain, with where in the song it is. */
export class Block {
  readonly left: Float32Array;
  readonly right: Float32Array;
  /** Frames of music. The rest of the arrays is stale. */
  length = 0;
  peakLeft = 0;
  peakRight = 0;
  /** The frame at which the song started over, or -1. */
  wrapAt = -1;
  order = 0;
  pattern = 0;
  row = 0;

  constructor(frames: number) {
    this.left = new Float32Array(frames);
    this.right = new Float32Array(frames);
  }

  get peak(): number {
    return Math.max(this.peakLeft, this.peakRight);
  }
}

function peakOf(samples: Float32Array, length: number): number {
  let peak = 0;
  for (let frame = 0; frame < length; frame++) {
    const size = Math.abs(samples[frame]);
    if (size > peak) peak = size;
  }
  return peak;
}

/** Reads a module one block ahead, so that the limiter sees peaks coming without delaying the sound. */
export class BlockReader {
  current: Block;
  next: Block;
  readonly #module: Module;
  readonly #sampleRate: number;
  #looping = false;

  constructor(module: Module, sampleRate: number, blockFrames: number) {
    this.#module = module;
    this.#sampleRate = sampleRate;
    this.current = new Block(blockFrames);
    this.next = new Block(blockFrames);
  }

  get looping(): boolean {
    return this.#looping;
  }

  set looping(looping: boolean) {
    this.#looping = looping;
    this.#module.setLooping(looping);
  }

  /** Reads ahead afresh, after the module's position was set. */
  restart(): void {
    this.#notePosition(this.current);
    this.#fill(this.next);
  }

  /** Makes the next block current. Allocates nothing. */
  advance(): void {
    const spent = this.current;
    this.current = this.next;
    this.next = spent;
    this.#fill(spent);
  }

  #fill(block: Block): void {
    const { left, right } = block;
    let length = 0;
    block.wrapAt = -1;
    while (length < left.length) {
      const count = this.#module.read(this.#sampleRate, left, right, length, left.length - length);
      length += count;
      if (count > 0) continue;
      // Two ends with no sound between them: the song has nothing to loop.
      if (!this.#looping || block.wrapAt === length) break;
      block.wrapAt = length;
    }
    block.length = length;
    block.peakLeft = peakOf(left, length);
    block.peakRight = peakOf(right, length);
    // At its end the module already reports the restart position, while the last row should stay on screen.
    if (length === left.length) this.#notePosition(block);
    else ({ order: block.order, pattern: block.pattern, row: block.row } = this.current);
  }

  #notePosition(block: Block): void {
    block.order = this.#module.order;
    block.pattern = this.#module.pattern;
    block.row = this.#module.row;
  }
}
