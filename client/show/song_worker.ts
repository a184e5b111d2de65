import { serveJobs } from "../../core/job_worker.ts";
import type { Song } from "../../core/song.ts";
import { Module } from "../../wasm/module.ts";
import { readSong } from "../../wasm/read_song.ts";
import { loadOpenmpt } from "../../wasm/runtime.ts";

export interface SongJob {
  readonly bytes: Uint8Array;
  readonly subsong: number;
}

export interface SongResult {
  readonly song: Song;
  /** The version of libopenmpt. */
  readonly decoder: string;
}

const loading = loadOpenmpt();

serveJobs(async ({ bytes, subsong }: SongJob): Promise<SongResult> => {
  const runtime = await loading;
  const module = new Module(runtime, bytes);
  try {
    module.selectSubsong(subsong);
    return { song: readSong(module), decoder: runtime.version };
  } finally {
    module.dispose();
  }
});
