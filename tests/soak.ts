/** `deno task soak [DIR]`: 500 entry changes. It fails if memory grows by more than a tenth after the warm-up. */
import { buildIfStale } from "../server/assets/assets.ts";
import { userPath } from "../server/places.ts";
import { median } from "./bench/report.ts";
import { launchChromium } from "./browser/chromium.ts";
import { busyModule } from "./fixtures/modules.ts";
import { tempFolder } from "./support/files.ts";
import { startServer } from "./support/program.ts";

const WARM_UP = 200;
const CHANGES = 500;
const SAMPLE_EVERY = 10;
/** Memory saws up and down with garbage collection, so each end of the run is the median of this many samples. */
const SAMPLES_COMPARED = 10;

function residentMib(pids) {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "rss=", "-p", pids.join()] }).outputSync();
  return new TextDecoder().decode(stdout).trim().split(/\s+/).reduce((sum, kib) => sum + kib / 1024, 0);
}

await buildIfStale();
using generated = tempFolder(Object.fromEntries([4, 8, 16, 24, 32, 48, 64].map((channels) => {
  return [`${channels}.it`, busyModule({ channels, seconds: 60, message: "a line of text\n".repeat(channels) })];
})));
await using server = await startServer([Deno.args[0] ? userPath(Deno.args[0]) : generated.path, "+shuffle=yes"]);
await using browser = await launchChromium({ webgpu: true });
await (await browser.newPage({ viewport: { width: 1280, height: 720 } })).goto(server.url);
await server.reaches({ status: "playing" });
const devtools = await browser.newBrowserCDPSession();

const samples = { browser: [], server: [] };
for (let change = 1; change <= WARM_UP + CHANGES; change++) {
  const { status, file, error } = await server.command("next");
  if (status !== "playing") throw new Error(`change ${change} to ${file} gave ${status}: ${error}`);
  await server.reaches(({ seconds }) => seconds > 0.1);
  if (change <= WARM_UP || change % SAMPLE_EVERY !== 0) continue;
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  samples.browser.push(residentMib(processInfo.map(({ id }) => id)));
  samples.server.push(residentMib([server.child.pid]));
}
for (const [name, values] of Object.entries(samples)) {
  const [before, after] = [values.slice(0, SAMPLES_COMPARED), values.slice(-SAMPLES_COMPARED)].map(median);
  const growth = after / before - 1;
  console.log(`${name}: ${before.toFixed(0)} MiB, then ${after.toFixed(0)} MiB (${(growth * 100).toFixed(1)}%)`);
  if (growth > 0.1) Deno.exitCode = 1;
}
