import type { Hash } from "node:crypto";
import type { SettingKey, Settings } from "../../core/settings/table.ts";

/** Sidecars hold fingerprints, so a change to this list or to the hash makes every scan stale. */
const MEASURED_WITH: readonly SettingKey[] = [
  "sample rate",
  "filter",
  "stereo separation",
  "volume ramping",
  "subsong",
];

/** The settings that change an entry's loudness, as one text. */
export function renderSettingsOf(settings: Settings): string {
  return MEASURED_WITH.map((key) => settings[key]).join();
}

/** Identifies an entry's content, given as its hash so far, together with those settings. */
export function fingerprintOf(content: Hash, settings: Settings): string {
  return content.copy().update(renderSettingsOf(settings)).digest("hex").slice(0, 16);
}
