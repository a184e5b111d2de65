import { JobWorker } from "../../core/job_worker.ts";
import { RecentMap } from "../../core/recent_map.ts";
import { scriptUrl } from "../script_urls.ts";
import { fetchBytes, fetchFacts, ServerDownError } from "../server_api.ts";
import type { SongJob, SongResult } from "./song_worker.ts";

/** The entry before, this one and the next. */
const KEPT_SONGS = 3;
/** One for the entry that is wanted now, and one in case the next entry is keeping the other busy. */
const WORKER_COUNT = 2;

/** A module that is ready to play and to draw. */
export interface PreparedSong extends SongResult {
  readonly bytes: Uint8Array;
}

/** Fetches and reads modules off the page's thread, and keeps the latest few. */
export class SongCache {
  readonly #songs = new RecentMap<string, { stamp: string; prepared: Promise<PreparedSong> }>(KEPT_SONGS);
  readonly #workers = Array.from(
    { length: WORKER_COUNT },
    () => new JobWorker<SongJob, SongResult>(() => new Worker(scriptUrl("songWorker"), { type: "module" })),
  );
  #usedLast = this.#workers[0];

  constructor() {
    this.#workers[0].warmUp();
  }

  /** The file as it is on disk now. While the server is down, a kept copy will do. */
  async get(file: string, subsong: number): Promise<PreparedSong> {
    let stamp: string;
    try {
      stamp = `${(await fetchFacts(file)).version} ${subsong}`;
    } catch (error) {
      const kept = error instanceof ServerDownError && this.#songs.get(file);
      if (!kept) throw error;
      stamp = kept.stamp;
    }
    const kept = this.#songs.get(file);
    const item = kept?.stamp === stamp ? kept : { stamp, prepared: this.#prepare(file, subsong) };
    this.#songs.set(file, item);
    return await item.prepared.catch((error) => {
      if (this.#songs.get(file) === item) this.#songs.delete(file);
      throw error;
    });
  }

  async #prepare(file: string, subsong: number): Promise<PreparedSong> {
    const bytes = await fetchBytes(file);
    // With both busy, the older job is for an entry that has been passed over.
    const worker = this.#workers.find(({ busy }) => !busy) ?? this.#workers.find((other) => other !== this.#usedLast)!;
    if (worker.busy) worker.stop();
    this.#usedLast = worker;
    return { ...await worker.run({ bytes, subsong }), bytes };
  }
}
