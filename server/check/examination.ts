import { rangeOf } from "../../core/audio/range.ts";
import type { Findings } from "../../core/check/entry_problems.ts";
import { messageOf } from "../../core/format.ts";
import type { Settings } from "../../core/settings/table.ts";
import { hashOf } from "../library/entry_data.ts";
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
    const { data, member, passedOver } = await library.read(file);
    const hash = await hashOf(data);
    known = { contentHash: hash.copy().digest("hex") };
    const song = await run({ kind: "describe", data, settings });
    rangeOf(settings, song.duration);
    const findings = { song, member, passedOver, fingerprint: fingerprintOf(hash, settings) };
    known = { ...known, findings };
    if (!playThrough) return known;
    return { ...known, findings: { ...findings, analysis: await run({ kind: "analyse", data, settings }) } };
  } catch (error) {
    return { ...known, error: messageOf(error) };
  }
}
