import { computed, signal } from "@preact/signals";
import { RAMP_SECONDS } from "../../core/audio/range.ts";
import { messageOf } from "../../core/format.ts";
import { type Pad, PADS_FOLDER } from "../../core/pads.ts";
import { SerialQueue } from "../../core/serial_queue.ts";
import type { Settings } from "../../core/settings/table.ts";
import type { ShowState } from "../../core/show/state.ts";
import { Output } from "../audio/output.ts";
import { getJson, request } from "../server_api.ts";

interface Voice {
  readonly source: AudioBufferSourceNode;
  readonly level: GainNode;
}

/** The jingles. They have an output of their own, because loading an entry stalls the music's audio thread. */
export class Pads {
  readonly #pads = signal<readonly Pad[]>([]);
  readonly #voices = signal<ReadonlyMap<number, Voice>>(new Map());
  readonly sounding = computed(() => this.#voices.value.size > 0);
  readonly #notice: (text: string) => void;
  /** One at a time, so that the server's rendering leaves a core for the show. */
  readonly #loads = new SerialQueue();
  #sounds = new Map<string, Promise<AudioBuffer>>();
  readonly #reported = new Set<string>();
  #output?: Output;

  constructor(notice: (text: string) => void) {
    this.#notice = notice;
  }

  get state(): ShowState["pads"] {
    return this.#pads.value.map(({ number, name }) => ({ number, name, playing: this.#voices.value.has(number) }));
  }

  /** Reads the folder again, and gets every pad ready. With the server down the pads stay as they are. */
  async refresh(settings: Settings): Promise<void> {
    const pads = await getJson<Pad[]>("/internal/pads").catch(() => this.#pads.value);
    if (pads.length > 0) this.#output ??= new Output(settings, () => {});
    this.#sounds = new Map(pads.map((pad) => [pad.version, this.#sounds.get(pad.version) ?? this.#load(pad)]));
    this.#pads.value = pads;
    await this.#output?.configure(settings);
  }

  /** Starts a pad from its top. One that loops stops when it is fired again. */
  async fire(number: number): Promise<void> {
    const pad = this.#pads.value.find((pad) => pad.number === number);
    if (!pad || !this.#output) throw new RangeError(`there is no pad ${number} in the folder ${PADS_FOLDER}`);
    const { context, input } = this.#output;
    const buffer = await (this.#sounds.get(pad.version) ?? this.#load(pad));
    context.resume().catch(() => {});
    if (this.#stop(number) && pad.loop) return;
    const voice = {
      source: new AudioBufferSourceNode(context, { buffer, loop: pad.loop }),
      level: new GainNode(context, { gain: pad.volume }),
    };
    // As on the master, panning turns the other side down. A StereoPanner would add it to this one, which could clip.
    const [split, merge] = [
      new ChannelSplitterNode(context, { numberOfOutputs: 2 }),
      new ChannelMergerNode(context, { numberOfInputs: 2 }),
    ];
    voice.source.connect(voice.level).connect(split);
    [-1, 1].forEach((direction, side) => {
      split.connect(new GainNode(context, { gain: Math.min(1, 1 + pad.pan * direction) }), side).connect(
        merge,
        0,
        side,
      );
    });
    merge.connect(input);
    voice.source.onended = () => {
      merge.disconnect();
      if (this.#voices.value.get(number) === voice) this.#forget(number);
    };
    voice.source.start();
    this.#voices.value = new Map(this.#voices.value).set(number, voice);
  }

  stopAll(): void {
    for (const number of this.#voices.value.keys()) this.#stop(number);
  }

  #load({ file, number, version }: Pad): Promise<AudioBuffer> {
    const sound = this.#loads.run(async () => {
      return await this.#output!.context.decodeAudioData(
        await (await request("/internal/pads/sound", { file })).arrayBuffer(),
      );
    }).catch((error) => {
      throw new Error(`pad ${number} cannot be played: ${messageOf(error)}`);
    });
    this.#sounds.set(version, sound);
    sound.catch((error) => {
      // It is tried again when it is fired, and at the next entry. Only the first failure is worth a toast.
      if (this.#sounds.get(version) === sound) this.#sounds.delete(version);
      if (!this.#reported.has(version)) this.#notice(messageOf(error));
      this.#reported.add(version);
    });
    return sound;
  }

  /** False if it was not sounding. */
  #stop(number: number): boolean {
    const voice = this.#voices.value.get(number);
    if (!voice) return false;
    const now = voice.source.context.currentTime;
    voice.level.gain.setTargetAtTime(0, now, RAMP_SECONDS);
    voice.source.stop(now + 10 * RAMP_SECONDS);
    this.#forget(number);
    return true;
  }

  #forget(number: number): void {
    this.#voices.value = new Map([...this.#voices.value].filter(([other]) => other !== number));
  }
}
