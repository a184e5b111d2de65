import { serveJobs } from "../../core/job_worker.ts";
import { Module } from "../../wasm/module.ts";
import { describeModule } from "../../wasm/read_song.ts";
import { loadOpenmpt } from "../../wasm/runtime.ts";
import type { Job, JobResults } from "./jobs.ts";
import { analyse, measure } from "./measure.ts";
import { writeWav } from "./write_wav.ts";

const loading = loadOpenmpt();

function work(module: Module, job: Job, progress: (fraction: number) => void): JobResults[Job["kind"]] {
  switch (job.kind) {
    case "describe":
      return describeModule(module);
    case "measure":
      return measure(module, job.settings, progress);
    case "analyse":
      return analyse(module, job.settings, progress);
    case "render":
      return writeWav(module, job, progress);
  }
}

serveJobs(async (job: Job, progress) => {
  const module = new Module(await loading, job.bytes);
  try {
    module.selectSubsong(job.settings.subsong);
    return work(module, job, progress);
  } finally {
    module.dispose();
  }
});
