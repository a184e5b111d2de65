import { JobWorker } from "../../core/job_worker.ts";
import { RecentMap } from "../../core/recent_map.ts";
import type { EntryFacts } from "../../core/show/entry_details.ts";
import type { Song } from "../../core/song.ts";
import type { Playable } from "../audio/sound.ts";
import { scriptUrl } from "../script_urls.ts";
import { fetchBytes, fetchFacts, OutageError } from "../server_api.ts";
import { createStreamWorker } from "../stream/stream_feed.ts";
import type { SongJob, SongResult } from "./song_worker.ts";

/** The entry before, this one and the next. */
const KEPT_SONGS = 3;

/** An entry that is ready to play and to draw. */
export interface PreparedSong {
  readonly song: Song;
  readonly playable: Playable;
  readonly cover?: ImageBitmap;
  /** The version of libopenmpt, for a module. */
  readonly decoder?: string;
}

/** Two workers: one for the entry that is wanted now, in case the next entry is keeping the other busy. */
class WorkerPair<Job, Result> {
  readonly #workers: readonly JobWorker<Job, Result>[];
  #usedLast?: JobWorker<Job, Result>;

  constructor(create: () => JobWorker<Job, Result>) {
    this.#workers = [create(), create()];
  }

  warmUp(): void {
    this.#workers[0].warmUp();
  }

  run(job: Job): Promise<Result> {
    // With both busy, the older job is for an entry that has been passed over.
    const worker = this.#workers.find(({ busy }) => !busy) ?? this.#workers.find((other) => other !== this.#usedLast)!;
    if (worker.busy) worker.stop();
    this.#usedLast = worker;
    return worker.run(job);
  }
}

/** Fetches and reads entries off the page's thread, and keeps the latest few. */
export class SongCache {
  readonly #songs = new RecentMap<string, { stamp: string; prepared: Promise<PreparedSong> }>(KEPT_SONGS);
  readonly #streams = new WorkerPair(createStreamWorker);
  readonly #modules = new WorkerPair(() =>
    new JobWorker<SongJob, SongResult>(() => new Worker(scriptUrl("songWorker"), { type: "module" }))
  );

  constructor() {
    this.#modules.warmUp();
  }

  /** The file as it is on disk now. While the server or the disk is gone, a kept copy will do. */
  async get(file: string, subsong: number): Promise<PreparedSong> {
    let facts: EntryFacts;
    try {
      facts = await fetchFacts(file);
    } catch (error) {
      const kept = error instanceof OutageError && this.#songs.get(file);
      if (!kept) throw error;
      return await kept.prepared;
    }
    const stamp = `${facts.version} ${subsong}`;
    const kept = this.#songs.get(file);
    const item = kept?.stamp === stamp ? kept : { stamp, prepared: this.#prepare(file, facts, subsong) };
    this.#songs.set(file, item);
    return await item.prepared.catch((error) => {
      if (this.#songs.get(file) === item) this.#songs.delete(file);
      throw error;
    });
  }

  async #prepare(file: string, { streamedSize, version }: EntryFacts, subsong: number): Promise<PreparedSong> {
    if (streamedSize === undefined) {
      const bytes = await fetchBytes(file);
      return { ...await this.#modules.run({ bytes, subsong }), playable: { bytes } };
    }
    const id = { file, version, size: streamedSize };
    const described = await this.#streams.run({ id });
    return { ...described, playable: { id, duration: described.song.duration } };
  }
}
