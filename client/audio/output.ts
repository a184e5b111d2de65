import { sampleRateOf } from "../../core/audio/render_settings.ts";
import type { Settings } from "../../core/settings/table.ts";
import { SteadyOffset } from "../../core/audio/steady_offset.ts";
import { DeviceChoice } from "./devices.ts";

const MAX_BUFFER_SECONDS = 1;
const MAX_OFFSET_SECONDS = 2;
/** The browser updates its count of dropouts once a second. */
const STATS_DELAY_MS = 1200;

// Only Chromium has it so far.
type ContextWithStats = AudioContext & { readonly playbackStats?: { readonly underrunEvents: number } };

/** Closing one of these, or letting it be collected, would wait for its thread and so freeze the page. */
const hungContexts = new Set<AudioContext>();

/** The settings that an output is opened with. Changing one takes a new output. */
export function outputFormatOf(settings: Settings): string {
  return `${sampleRateOf(settings)} ${settings["audio buffer size"]}`;
}

/** The way to the speakers, and the clock that says what they are playing. */
export class Output {
  readonly context: ContextWithStats;
  readonly format: string;
  /** Where sound goes in. */
  readonly input: GainNode;
  readonly #delay: DelayNode;
  readonly #device: DeviceChoice;
  readonly #clock = new SteadyOffset();
  #offsetSeconds = 0;
  #underruns = 0;
  #reportedUnderruns = 0;
  #excusedUntil = Infinity;

  constructor(settings: Settings, notice: (text: string) => void) {
    const sampleRate = sampleRateOf(settings);
    const latencyHint = Math.min(MAX_BUFFER_SECONDS, Math.max(0, settings["audio buffer size"] / sampleRate));
    this.format = outputFormatOf(settings);
    this.context = new AudioContext({ sampleRate, latencyHint });
    this.input = new GainNode(this.context);
    this.#delay = new DelayNode(this.context, { maxDelayTime: MAX_OFFSET_SECONDS });
    this.input.connect(this.#delay).connect(this.context.destination);
    this.#device = new DeviceChoice(this.context, notice);
  }

  get running(): boolean {
    return this.context.state === "running";
  }

  /** Dropouts so far, without those during `whileSilent`. */
  get underruns(): number {
    const reported = this.context.playbackStats?.underrunEvents ?? 0;
    if (performance.now() > this.#excusedUntil) this.#underruns += reported - this.#reportedUnderruns;
    this.#reportedUnderruns = reported;
    return this.#underruns;
  }

  /** Runs work that stalls the audio thread on purpose. The browser counts that as a dropout, but nobody hears one. */
  async whileSilent(work: () => Promise<void>): Promise<void> {
    this.#excusedUntil = Infinity;
    await work().finally(() => this.#excusedUntil = performance.now() + STATS_DELAY_MS);
  }

  /** Resolves once the sound goes to the device that the settings name. */
  async configure(settings: Settings): Promise<void> {
    const { sampleRate } = this.context;
    this.#offsetSeconds = Math.min(MAX_OFFSET_SECONDS, Math.max(-MAX_OFFSET_SECONDS, settings["av offset"] / 1000));
    // The picture cannot show what has not been rendered yet, so for a late picture the sound waits.
    // A whole number of frames, because the node would filter the sound to make a fraction.
    this.#delay.delayTime.value = Math.round(Math.max(0, this.#offsetSeconds) * sampleRate) / sampleRate;
    await this.#device.choose(settings["audio device"]);
  }

  /** Glides to a level, in a straight line so that it arrives exactly. */
  glideTo(gain: number, seconds: number): void {
    const { currentTime } = this.context;
    const from = this.input.gain.value;
    this.input.gain.cancelScheduledValues(currentTime).setValueAtTime(from, currentTime).linearRampToValueAtTime(
      gain,
      currentTime + seconds,
    );
  }

  /** The audio frame that the picture should show at a time on the `performance.now()` clock. */
  frameToShow(time: number): number {
    const { contextTime = 0, performanceTime = 0 } = this.context.getOutputTimestamp();
    const known = this.running && performanceTime > 0;
    const heard = known ? time / 1000 + this.#clock.with(contextTime - performanceTime / 1000) : Infinity;
    const shown = Math.min(heard, this.context.currentTime) + Math.min(0, this.#offsetSeconds);
    return shown * this.context.sampleRate;
  }

  /** Call it before `close` when the audio thread does not answer. */
  markHung(): void {
    hungContexts.add(this.context);
  }

  close(): void {
    this.#device.close();
    this.context.onstatechange = null;
    if (!hungContexts.has(this.context)) this.context.close().catch(() => {});
  }
}
