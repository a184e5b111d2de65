import { distance } from "fastest-levenshtein";
import { SETTING_KEYS, type SettingKey } from "./table.ts";

/** Keys and choices ignore case, spaces, `-` and `_`. */
export function simplifyName(name: string): string {
  return name.toLowerCase().replace(/[\s_\p{Pd}\p{Cf}]/gu, "");
}

const KEYS = new Map(SETTING_KEYS.map((key) => [simplifyName(key), key]));

/** The setting that a typed name means. */
export function findKey(name: string): SettingKey | undefined {
  return KEYS.get(simplifyName(name));
}

/** The setting that a misspelt name is nearest to, if any is near. */
export function nearestKey(name: string): SettingKey | undefined {
  const simple = simplifyName(name);
  const allowed = Math.max(2, Math.floor(simple.length / 3));
  const near = [...KEYS]
    .filter(([candidate]) => Math.abs(candidate.length - simple.length) <= allowed)
    .map(([candidate, key]) => ({
      key,
      edits: distance(candidate, simple),
      gap: Math.abs(candidate.length - simple.length),
    }))
    .filter(({ edits }) => edits <= allowed);
  // Two swapped letters count as two edits, and then the name of the same length is the likelier one.
  return near.sort((a, b) => a.edits - b.edits || a.gap - b.gap)[0]?.key;
}
