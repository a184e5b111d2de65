import assert from "node:assert/strict";
import { JobWorker } from "../../core/job_worker.ts";

const SOURCE = `
  import { serveJobs } from "${import.meta.resolve("../../core/job_worker.ts")}";
  const identity = Math.random();
  serveJobs(async (job) => {
    if (job === "hang") while (true);
    if (job === "trap") throw new WebAssembly.RuntimeError("unreachable");
    return identity;
  });`;

Deno.test("a job that traps or hangs fails with the reason, and the next one gets a fresh worker", async () => {
  const spawn = () => new Worker(`data:text/javascript,${encodeURIComponent(SOURCE)}`, { type: "module" });
  const worker = new JobWorker(spawn, 3);
  const first = await worker.run("who");
  assert.equal(await worker.run("who"), first);
  await assert.rejects(worker.run("trap"), /the decoder crashed \(unreachable\)/);
  const second = await worker.run("who");
  await assert.rejects(worker.run("hang"), /did not answer for 3 seconds/);
  assert.equal(new Set([first, second, await worker.run("who")]).size, 3);
  worker.stop();
});
