import { createHash } from "node:crypto";
import type { SettingKey, Settings } from "../../core/settings/table.ts";

/** Sidecars hold fingerprints, so a change to this list or to the hash makes every scan stale. */
const MEASURED_WITH: readonly SettingKey[] = [
  "sample rate",
  "filter",
  "stereo separation",
  "volume ramping",
  "subsong",
];

/** Identifies an entry's bytes together with the settings that change its loudness. */
export function fingerprintOf(bytes: Uint8Array, settings: Settings): string {
  const hash = createHash("sha256").update(bytes).update(MEASURED_WITH.map((key) => settings[key]).join());
  return hash.digest("hex").slice(0, 16);
}
