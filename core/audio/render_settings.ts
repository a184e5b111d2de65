import type { Settings } from "../settings/table.ts";

export type Filter = Settings["filter"];

/** The settings that go to libopenmpt's mixer. */
export type RenderSettings = Pick<Settings, "filter" | "stereo separation" | "volume ramping">;

const LOWEST_SAMPLE_RATE = 8000;
const HIGHEST_SAMPLE_RATE = 192_000;

/** The `sample rate` setting, brought within what libopenmpt and every browser accept. */
export function sampleRateOf(settings: Pick<Settings, "sample rate">): number {
  return Math.min(HIGHEST_SAMPLE_RATE, Math.max(LOWEST_SAMPLE_RATE, settings["sample rate"]));
}
