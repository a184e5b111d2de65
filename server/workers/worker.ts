import { serveJobs } from "../../core/job_worker.ts";
import { Module } from "../../wasm/module.ts";
import { describeModule } from "../../wasm/read_song.ts";
import { loadOpenmpt } from "../../wasm/runtime.ts";
import type { Job } from "./jobs.ts";
import { measure } from "./measure.ts";

const loading = loadOpenmpt();

serveJobs(async ({ kind, bytes, settings }: Job, progress) => {
  const module = new Module(await loading, bytes);
  try {
    module.selectSubsong(settings.subsong);
    return kind === "describe" ? describeModule(module) : measure(module, settings, progress);
  } finally {
    module.dispose();
  }
});
