import { fadeTimeOf, willLoop } from "../core/audio/ending.ts";
import { Fade } from "../core/audio/fade.ts";
import { fromDecibels, gainOf } from "../core/audio/gain.ts";
import { patienceOf } from "../core/audio/endless.ts";
import { Limiter } from "../core/audio/limiter.ts";
import { isSounding, type Moment, type Transport } from "../core/moment.ts";
import type { Settings } from "../core/settings/table.ts";
import { type Block, BlockReader } from "./block_reader.ts";
import type { Module } from "./module.ts";

/** Web Audio's block size. The limiter works in blocks, so an exact copy of the show needs this size too. */
export const BLOCK_FRAMES = 128;

/** Too short to hear as a fade, and long enough that the PA does not click. */
const RAMP_SECONDS = 0.005;
const PEAK_FALL_DB_PER_SECOND = 30;

/**
 * Turns a module and its settings into blocks of sound: gain, limiter, loop, fades and the end of the song.
 * The show, the loudness scan and the export all run this class, so they cannot disagree.
 */
export class Player {
  readonly #module: Module;
  readonly #sampleRate: number;
  readonly #channelCount: number;
  readonly #reader: BlockReader;
  readonly #limiter: Limiter;
  readonly #peakFall: number;
  readonly #fade = new Fade();
  readonly #whenSilent: (() => void)[] = [];
  #settings: Settings;
  #transport: Transport = "cued";
  /** Playing time of the next frame to go out. */
  #frame = 0;
  #gain = 1;
  /** Gain and limiter together, at the start of the next block. */
  #level = 1;
  /** 0 when cut off, 1 when fully open. */
  #ramp = 0;
  #autoFadeFrame = Infinity;
  #overdueFrame = Infinity;
  #clipFrame = -Infinity;
  #peakLeft = 0;
  #peakRight = 0;

  /** The module stays the caller's to dispose of. */
  constructor(module: Module, settings: Settings, sampleRate: number, blockFrames: number = BLOCK_FRAMES) {
    this.#module = module;
    this.#settings = settings;
    this.#sampleRate = sampleRate;
    this.#channelCount = module.count("channels");
    this.#reader = new BlockReader(module, sampleRate, blockFrames);
    this.#limiter = new Limiter(blockFrames / sampleRate);
    this.#peakFall = fromDecibels(-PEAK_FALL_DB_PER_SECOND * blockFrames / sampleRate);
    module.selectSubsong(settings.subsong);
    this.configure(settings);
    this.#startFrom(0);
  }

  get transport(): Transport {
    return this.#transport;
  }

  /** Whether the song has played for `give up after` without ending. One that is set to loop never has. */
  get overdue(): boolean {
    return !this.#reader.looping && this.#frame >= this.#overdueFrame;
  }

  /** The block that went out last. */
  get position(): Pick<Block, "order" | "pattern" | "row"> {
    return this.#reader.current;
  }

  /** Applies changed settings while playing. Another subsong or sample rate needs a new Player. */
  configure(settings: Settings): void {
    const fadeTimeChanged = fadeTimeOf(settings) !== fadeTimeOf(this.#settings);
    this.#settings = settings;
    this.#gain = fromDecibels(gainOf(settings));
    this.#overdueFrame = patienceOf(settings) * this.#sampleRate;
    this.#module.configure(settings);
    this.#reader.looping = willLoop(settings, this.#module.hasRestartPosition);
    if (fadeTimeChanged) this.#armAutoFade();
  }

  /** Plays on at full volume, or from the top if the song has ended. */
  play(): void {
    if (this.#transport === "ended") this.#goTo(0);
    this.#cancelFade();
    // From the top there is no ramp: it would blunt the first note.
    if (this.#frame === 0) this.#ramp = 1;
    this.#transport = "playing";
  }

  pause(): void {
    if (!isSounding(this.#transport)) return;
    this.#cancelFade();
    this.#transport = "paused";
  }

  /** Stops and goes back to the top. */
  stop(): void {
    this.pause();
    this.#transport = "cued";
    this.whenSilent(() => this.#goTo(0));
  }

  fadeOut(): void {
    if (this.#transport === "playing") this.#beginFade(this.#frame, false);
  }

  seek(seconds: number): void {
    this.whenSilent(() => this.#goTo(seconds));
  }

  jump(order: number, row: number): void {
    this.whenSilent(() => this.#startFrom(this.#module.jump(order, row)));
  }

  /** Ramps the sound down, runs the action, and ramps up again if still playing. For work that stalls the thread. */
  whenSilent(action: () => void): void {
    if (this.#ramp === 0) action();
    else this.#whenSilent.push(action);
  }

  /** Fills one block, and returns how many of its frames are music. Allocates nothing. */
  render(left: Float32Array, right: Float32Array): number {
    const open = isSounding(this.#transport) && this.#whenSilent.length === 0;
    const length = open || this.#ramp > 0 ? this.#renderMusic(left, right, open) : 0;
    if (length < left.length) {
      left.fill(0, length);
      right.fill(0, length);
    }
    while (this.#ramp === 0 && this.#whenSilent.length > 0) this.#whenSilent.shift()?.();
    return length;
  }

  /** Writes the state after the last block into `moment`. Allocates nothing. */
  describe(moment: Moment): void {
    const { order, pattern, row } = this.#reader.current;
    moment.transport = this.#transport;
    moment.seconds = this.#frame / this.#sampleRate;
    moment.order = order;
    moment.pattern = pattern;
    moment.row = row;
    moment.peakLeft = this.#peakLeft;
    moment.peakRight = this.#peakRight;
    moment.fade = this.#fade.levelAt(this.#frame);
    moment.sinceClip = (this.#frame - this.#clipFrame) / this.#sampleRate;
    for (let channel = 0; channel < this.#channelCount; channel++) moment.levels[channel] = this.#module.level(channel);
  }

  #renderMusic(left: Float32Array, right: Float32Array, open: boolean): number {
    this.#reader.advance();
    const { current, next } = this.#reader;
    if (open) this.#beginDueFade(current);
    const length = Math.min(current.length, this.#fade.end - this.#frame);
    if (current.peak * this.#gain > 1) this.#clipFrame = this.#frame;
    this.#applyGain(current, left, right, length, this.#levelFor(Math.max(current.peak, next.peak)), open);
    this.#frame += length;
    const level = this.#level * this.#fade.levelAt(this.#frame);
    this.#peakLeft = Math.max(current.peakLeft * level, this.#peakLeft * this.#peakFall);
    this.#peakRight = Math.max(current.peakRight * level, this.#peakRight * this.#peakFall);

    const fadedOut = this.#frame >= this.#fade.end;
    if (fadedOut || next.length === 0 || this.overdue) {
      this.#ramp = 0;
      // A stop has its rewind waiting, and stays cued.
      if (this.#transport !== "cued") this.#transport = fadedOut && !this.#fade.automatic ? "paused" : "ended";
    }
    return length;
  }

  #applyGain(block: Block, left: Float32Array, right: Float32Array, length: number, to: number, open: boolean): void {
    const from = this.#level;
    this.#level = to;
    if (from === to && open && this.#ramp === 1 && !this.#fade.active) {
      for (let frame = 0; frame < length; frame++) {
        left[frame] = block.left[frame] * to;
        right[frame] = block.right[frame] * to;
      }
      return;
    }
    const levelStep = (to - from) / left.length;
    const rampStep = (open ? 1 : -1) / (RAMP_SECONDS * this.#sampleRate);
    let ramp = this.#ramp;
    for (let frame = 0; frame < length; frame++) {
      ramp = Math.min(1, Math.max(0, ramp + rampStep));
      const gain = (from + levelStep * frame) * ramp * this.#fade.levelAt(this.#frame + frame);
      left[frame] = block.left[frame] * gain;
      right[frame] = block.right[frame] * gain;
    }
    this.#ramp = ramp;
  }

  #levelFor(peak: number): number {
    return this.#gain * this.#limiter.next(this.#settings.limiter ? peak * this.#gain : 0);
  }

  #beginDueFade(block: Block): void {
    if (block.wrapAt >= 0 && this.#settings["fade out after loop"]) {
      this.#autoFadeFrame = Math.min(this.#autoFadeFrame, this.#frame + block.wrapAt);
    }
    if (this.#autoFadeFrame >= this.#frame + block.length) return;
    if (!this.#fade.active) this.#beginFade(Math.max(this.#frame, this.#autoFadeFrame), true);
    this.#autoFadeFrame = Infinity;
  }

  #beginFade(frame: number, automatic: boolean): void {
    const seconds = Math.max(RAMP_SECONDS, this.#settings["fade duration"]);
    this.#fade.begin(frame, Math.round(seconds * this.#sampleRate), automatic);
    this.#transport = "fading";
  }

  #cancelFade(): void {
    // The ramp takes over from the fade's level, so that the volume does not jump.
    this.#ramp *= this.#fade.levelAt(this.#frame);
    this.#fade.cancel();
  }

  #armAutoFade(): void {
    this.#autoFadeFrame = Math.round(fadeTimeOf(this.#settings) * this.#sampleRate);
  }

  #goTo(seconds: number): void {
    this.#startFrom(this.#module.seek(seconds, this.#sampleRate));
  }

  #startFrom(seconds: number): void {
    this.#fade.cancel();
    this.#frame = Math.round(seconds * this.#sampleRate);
    this.#clipFrame = -Infinity;
    this.#armAutoFade();
    this.#reader.restart();
    this.#limiter.reset();
    this.#level = this.#levelFor(this.#reader.next.peak);
    if (this.#transport === "fading") this.#transport = "playing";
    if (this.#transport === "ended" || (this.#transport === "cued" && seconds > 0)) this.#transport = "paused";
  }
}
