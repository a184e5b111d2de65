import { createHash } from "node:crypto";
import { rangeOf } from "../../core/audio/range.ts";
import type { Findings } from "../../core/check/entry_problems.ts";
import { messageOf } from "../../core/format.ts";
import type { Settings } from "../../core/settings/table.ts";
import type { Library } from "../library/library.ts";
import { fingerprintOf } from "../scan/fingerprint.ts";
import type { RunJob } from "../workers/pool.ts";

/** What reading an entry showed. `error` says why it cannot be played. */
export interface Examination {
  readonly findings?: Findings;
  readonly contentHash?: string;
  readonly error?: string;
}

/** Loads an entry and, if `playThrough`, measures it. Never throws. */
export async function examine(
  library: Library,
  file: string,
  settings: Settings,
  playThrough: boolean,
  run: RunJob,
): Promise<Examination> {
  let known: Examination = {};
  try {
    const { bytes, member, passedOver } = await library.read(file);
    known = { contentHash: createHash("sha256").update(bytes).digest("hex") };
    const song = await run({ kind: "describe", bytes, settings });
    rangeOf(settings, song.duration);
    const findings = { song, member, passedOver, fingerprint: fingerprintOf(bytes, settings) };
    known = { ...known, findings };
    if (!playThrough) return known;
    return { ...known, findings: { ...findings, analysis: await run({ kind: "analyse", bytes, settings }) } };
  } catch (error) {
    return { ...known, error: messageOf(error) };
  }
}
