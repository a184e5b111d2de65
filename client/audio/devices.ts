import { SerialQueue } from "../../core/serial_queue.ts";

// Only Chromium has it so far.
type ContextWithSink = AudioContext & { setSinkId?(id: string): Promise<void> };

/** The sound outputs that the browser names to us. The launcher's private profile lets it name all of them. */
export async function listOutputs(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices?.enumerateDevices().catch(() => []) ?? [];
  // Windows lists its two default outputs once more under these ids.
  const isAlias = (id: string): boolean => id === "default" || id === "communications";
  return devices.filter(({ kind, label, deviceId }) => kind === "audiooutput" && label !== "" && !isAlias(deviceId));
}

/** The output with a name, or failing that with a name that contains it. Ids would change with every profile. */
async function findOutput(name: string): Promise<MediaDeviceInfo | undefined> {
  const outputs = await listOutputs();
  return outputs.find(({ label }) => label === name) ??
    outputs.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()));
}

/** Keeps a context on the output that `audio device` names, and on the default one while that is unplugged. */
export class DeviceChoice {
  readonly #context: ContextWithSink;
  readonly #notice: (text: string) => void;
  readonly #switches = new SerialQueue();
  readonly #listening = new AbortController();
  #name = "";

  constructor(context: AudioContext, notice: (text: string) => void) {
    this.#context = context;
    this.#notice = notice;
    const again = (): void => void (this.#name && this.#switch());
    navigator.mediaDevices?.addEventListener("devicechange", again, { signal: this.#listening.signal });
  }

  /** Never throws: sound on the wrong output is better than none. */
  async choose(name: string): Promise<void> {
    if (name === this.#name) return;
    this.#name = name;
    await this.#switch();
  }

  close(): void {
    this.#listening.abort();
  }

  #switch(): Promise<void> {
    return this.#switches.run(async () => {
      const device = this.#name && this.#context.setSinkId ? await findOutput(this.#name) : undefined;
      if (this.#name && !device) this.#notice(`No sound output is called "${this.#name}", so the default one is used`);
      await this.#context.setSinkId?.(device?.deviceId ?? "").catch(() =>
        this.#notice("The sound output did not open")
      );
    });
  }
}
