import { describeEndless, patienceOf } from "../../core/audio/endless.ts";
import { LoudnessMeter } from "../../core/audio/loudness_meter.ts";
import { sampleRateOf } from "../../core/audio/render_settings.ts";
import type { Measurement } from "../../core/scan_record.ts";
import type { Settings } from "../../core/settings/table.ts";
import { MAX_READ_FRAMES, type Module } from "../../wasm/module.ts";
import { plainPass, playOffline } from "../../wasm/offline.ts";

/** Two decimals, as the sidecar holds them, so that a skipped scan reports the same numbers. */
function rounded(value: number): number | null {
  return Number.isFinite(value) ? Number(value.toFixed(2)) : null;
}

/** Renders a module once and measures it. */
export function measure(module: Module, settings: Settings, progress: (fraction: number) => void): Measurement {
  if (module.duration > patienceOf(settings)) throw new RangeError(describeEndless(settings));
  const sampleRate = sampleRateOf(settings);
  const meter = new LoudnessMeter(sampleRate);
  const expectedFrames = module.duration * sampleRate;
  let frames = 0;
  playOffline(module, plainPass(settings), MAX_READ_FRAMES, (left, right, length) => {
    meter.add(left, right, length);
    frames += length;
    progress(frames / expectedFrames);
  });
  return {
    loudness: rounded(meter.integrated()),
    truePeak: rounded(meter.truePeak()),
    seconds: rounded(frames / sampleRate) ?? 0,
  };
}
