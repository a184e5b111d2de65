import type { Measurement } from "../../core/scan_record.ts";
import type { Settings } from "../../core/settings/table.ts";
import type { SongFacts } from "../../core/song.ts";

/** What each kind of job gives. */
export interface JobResults {
  describe: SongFacts;
  measure: Measurement;
}

/** Work on one entry, for a worker. */
export interface Job<Kind extends keyof JobResults = keyof JobResults> {
  readonly kind: Kind;
  readonly bytes: Uint8Array;
  readonly settings: Settings;
}
