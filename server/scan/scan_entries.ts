import type { Entry } from "../../core/entry.ts";
import { messageOf } from "../../core/format.ts";
import { findScanRecord, type Measurement, scanEdit } from "../../core/scan_record.ts";
import { settingsFrom } from "../../core/settings/layers.ts";
import { hashOf } from "../library/entry_data.ts";
import type { Library } from "../library/library.ts";
import { reportProblems } from "../settings/problem_log.ts";
import type { RunJob, WorkerPool } from "../workers/pool.ts";
import { fingerprintOf } from "./fingerprint.ts";

/** One entry's outcome. With both a measurement and an error, it was measured and could not be saved. */
export interface ScanResult extends Partial<Measurement> {
  readonly file: string;
  /** The sidecar's result was current, or had no fingerprint and is trusted. */
  readonly skipped?: true;
  readonly error?: string;
}

/** What to scan, and who hears of it. */
export interface ScanRequest {
  readonly library: Library;
  readonly entries: readonly Entry[];
  readonly force: boolean;
  onProgress(fraction: number, finished: number): void;
  onResult?(result: ScanResult): void;
}

async function scanEntry(
  { library, force }: ScanRequest,
  file: string,
  run: RunJob,
  onProgress: (fraction: number) => void,
): Promise<ScanResult> {
  const { assignments, problems } = await library.settingsOf(file);
  reportProblems(problems);
  const settings = settingsFrom(assignments);
  const { data } = await library.read(file);
  const fingerprint = fingerprintOf(await hashOf(data), settings);
  const record = force ? undefined : findScanRecord(assignments);
  if (record?.fingerprint === fingerprint) {
    return { file, loudness: record.loudness, truePeak: record.truePeak, seconds: record.seconds, skipped: true };
  }
  if (record && record.fingerprint === undefined) {
    const { duration } = await run({ kind: "describe", data, settings });
    return { file, loudness: record.loudness, truePeak: null, seconds: Number(duration.toFixed(2)), skipped: true };
  }
  const { loudness, truePeak, seconds } = await run({ kind: "measure", data, settings }, onProgress);
  const result = { file, loudness, truePeak, seconds };
  return await library.store.record(library.folder, file, scanEdit(result, fingerprint))
    .then(() => result, (error) => ({ ...result, error: messageOf(error) }));
}

/** Measures entries and writes their sidecars. One that fails does not stop the rest. Disposing the pool cancels. */
export async function scanEntries(pool: WorkerPool, request: ScanRequest): Promise<ScanResult[]> {
  const results = new Map<string, ScanResult>();
  const underWay = new Map<string, number>();
  const report = (): void => {
    const done = underWay.values().reduce((sum, fraction) => sum + fraction, results.size);
    request.onProgress(done / request.entries.length, results.size);
  };
  await pool.each(request.entries, async ({ file }, run) => {
    const result = await scanEntry(request, file, run, (fraction) => {
      underWay.set(file, Math.min(1, fraction));
      report();
    }).catch((error) => ({ file, error: messageOf(error) }));
    underWay.delete(file);
    if (pool.stopped) return;
    results.set(file, result);
    request.onResult?.(result);
    report();
  });
  return request.entries.flatMap(({ file }) => results.get(file) ?? []);
}
