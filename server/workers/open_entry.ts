import type { OfflineSource } from "../../core/audio/offline.ts";
import { sampleRateOf } from "../../core/audio/render_settings.ts";
import { AS_WRITTEN } from "../../core/mixer.ts";
import type { Settings } from "../../core/settings/table.ts";
import type { SongFacts } from "../../core/song.ts";
import { Module } from "../../wasm/module.ts";
import { ModuleSource } from "../../wasm/module_source.ts";
import { describeModule } from "../../wasm/read_song.ts";
import { loadOpenmpt } from "../../wasm/runtime.ts";

/** An entry, loaded in a worker. */
export interface OpenEntry extends Disposable {
  readonly facts: SongFacts;
  /** Call it once. With `soloChannel`, counted from 0, a module plays only that. */
  source(settings: Settings, soloChannel?: number): OfflineSource;
}

const loading = loadOpenmpt();

export async function openModule(bytes: Uint8Array, subsong: number): Promise<OpenEntry> {
  const module = new Module(await loading, bytes);
  module.selectSubsong(subsong);
  return {
    facts: describeModule(module),
    source(settings, soloChannel) {
      const source = new ModuleSource(module, settings, sampleRateOf(settings));
      if (soloChannel !== undefined) source.mixer.apply({ ...AS_WRITTEN, soloChannels: [soloChannel + 1] });
      return source;
    },
    [Symbol.dispose]: () => module.dispose(),
  };
}
