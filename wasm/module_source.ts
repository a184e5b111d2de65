import { willLoop } from "../core/audio/ending.ts";
import { type PlayRange, rangeOf, softenCut } from "../core/audio/range.ts";
import type { Position, Source } from "../core/audio/source.ts";
import type { Moment } from "../core/moment.ts";
import type { Settings } from "../core/settings/table.ts";
import type { Module } from "./module.ts";
import { ModuleMixer } from "./module_mixer.ts";

const SEEK_LEAD_SECONDS = 0.25;
const SKIP_FRAMES = 128;

/** A module as the Player's source. The module stays the caller's to dispose of. */
export class ModuleSource implements Source {
  readonly sampleRate: number;
  readonly mixer: ModuleMixer;
  readonly mayBeEndless = true;
  looping = false;
  readonly #module: Module;
  readonly #range: PlayRange;
  readonly #skipped = new Float32Array(SKIP_FRAMES);
  /** Frames of song time. */
  #frame = 0;
  #rowStart = 0;
  #order: number;
  #row: number;
  #hasMoved = false;

  constructor(module: Module, settings: Settings, sampleRate: number) {
    module.selectSubsong(settings.subsong);
    this.sampleRate = sampleRate;
    this.mixer = new ModuleMixer(module);
    this.#module = module;
    this.#range = rangeOf(settings, module.duration);
    this.#order = module.order;
    this.#row = module.row;
  }

  get tempo(): number {
    return this.mixer.tempo;
  }

  configure(settings: Settings): void {
    this.looping = willLoop(settings, this.#module.hasRestartPosition);
    this.#module.configure(settings);
    this.#module.setLooping(this.looping);
  }

  isReady(): boolean {
    return true;
  }

  read(left: Float32Array, right: Float32Array, offset: number, frames: number): number {
    if (this.#range.end === Infinity) {
      const count = this.#render(left, right, offset, frames);
      // A song that the composer did not give a restart position goes back to `start at`.
      if (count === 0 && this.looping && this.#range.start > 0 && !this.#module.hasRestartPosition) this.seek(0);
      return count;
    }
    const toCut = Math.round((this.#range.end * this.sampleRate - this.#frame) / this.tempo);
    if (toCut <= 0) {
      // Going back to `start at` stalls the audio thread while it sounds: libopenmpt has no quick way back.
      if (this.looping) this.seek(this.#range.start);
      return 0;
    }
    const count = this.#render(left, right, offset, Math.min(frames, toCut));
    softenCut(left, offset, count, toCut, this.sampleRate);
    softenCut(right, offset, count, toCut, this.sampleRate);
    return count;
  }

  seek(seconds: number): number {
    const target = Math.max(this.#range.start, Math.min(seconds, this.#range.end, this.#module.duration));
    if (target === 0 && !this.#hasMoved) return 0;
    return this.mixer.asWritten(() => {
      // libopenmpt lands on the next row, so aim early and render the rest of the way.
      let lead = SEEK_LEAD_SECONDS;
      while (this.#landAt(this.#module.seek(Math.max(0, target - lead))) >= target && lead < target) lead *= 4;
      for (let left; (left = Math.round(target * this.sampleRate) - this.#frame) > 0;) {
        if (this.#render(this.#skipped, this.#skipped, 0, Math.min(left, SKIP_FRAMES)) === 0) break;
      }
      return this.#frame / this.sampleRate;
    });
  }

  jump(order: number, row: number): number {
    const landed = this.mixer.asWritten(() => this.#landAt(this.#module.jump(order, row)));
    return landed < this.#range.start || landed > this.#range.end ? this.seek(landed) : landed;
  }

  notePosition(position: Position): void {
    position.order = this.#order;
    position.pattern = this.#module.pattern;
    position.row = this.#row;
    position.rowSeconds = (this.#frame - this.#rowStart) / this.sampleRate;
  }

  describe({ levels, muted }: Moment): void {
    const { silenced } = this.mixer;
    for (let channel = 0; channel < silenced.length; channel++) {
      muted[channel] = silenced[channel];
      levels[channel] = silenced[channel] ? 0 : this.#module.level(channel);
    }
  }

  #render(left: Float32Array, right: Float32Array, offset: number, frames: number): number {
    this.mixer.hold();
    const count = this.#module.read(this.sampleRate, left, right, offset, frames);
    const order = this.#module.order;
    const row = this.#module.row;
    if (order !== this.#order || row !== this.#row) this.#rowStart = this.#frame;
    this.#order = order;
    this.#row = row;
    this.#frame += count * this.tempo;
    this.#hasMoved = true;
    return count;
  }

  #landAt(seconds: number): number {
    this.#frame = this.#rowStart = Math.round(seconds * this.sampleRate);
    this.#order = this.#module.order;
    this.#row = this.#module.row;
    this.#hasMoved = true;
    return seconds;
  }
}
