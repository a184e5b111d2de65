import type { CFunction } from "./glue.ts";
import type { Runtime } from "./runtime.ts";

/** The functions of `openmpt_module_ext_interface_interactive`, in the order of its struct. */
const SLOTS = [
  "setSpeed",
  "setTempo",
  "setTempoFactor",
  "getTempoFactor",
  "setPitchFactor",
  "getPitchFactor",
  "setGlobalVolume",
  "getGlobalVolume",
  "setChannelVolume",
  "getChannelVolume",
  "setChannelMute",
  "getChannelMute",
  "setInstrumentMute",
  "getInstrumentMute",
  "playNote",
  "stopNote",
] as const;

type Functions = Readonly<Record<(typeof SLOTS)[number], CFunction>>;

/** libopenmpt's `interactive` extension for one module. Its calls allocate nothing. */
export class Interactive {
  readonly #handle: number;
  readonly #channelCount: number;
  readonly #call: Functions;

  constructor(runtime: Runtime, extendedHandle: number, channelCount: number) {
    this.#handle = extendedHandle;
    this.#channelCount = channelCount;
    const functions = runtime.readFunctions(SLOTS.length, (struct, size) => {
      return runtime.c._openmpt_module_ext_get_interface(extendedHandle, runtime.constant("interactive"), struct, size);
    });
    this.#call = Object.fromEntries(SLOTS.map((name, slot) => [name, functions[slot]])) as Functions;
  }

  isChannelMuted(channel: number): boolean {
    return this.#call.getChannelMute(this.#handle, channel) === 1;
  }

  muteChannel(channel: number, muted: boolean): void {
    this.#call.setChannelMute(this.#handle, channel, muted ? 1 : 0);
  }

  /** Mutes all other channels. One that the composer muted stays so. */
  playOnly(soloChannel: number): void {
    for (let channel = 0; channel < this.#channelCount; channel++) {
      if (channel !== soloChannel) this.muteChannel(channel, true);
    }
  }
}
