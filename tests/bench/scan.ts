import { fileURLToPath } from "node:url";
import { CHECKOUT, tempFolder } from "../support/files.ts";
import { runProgram } from "../support/program.ts";
import { medians, report, secondsFor } from "./report.ts";

const BARE = [Deno.execPath(), "run", "-A", fileURLToPath(import.meta.resolve("./bare_render.ts"))];

async function scan(folder, ...options) {
  const { code, stderr } = await runProgram(["scan", folder.path, ...options]);
  if (code !== 0) throw new Error(stderr);
}

/** Whole processes, by the wall clock. With a baseline, only on the files that it names in its output. */
export async function benchScan({ modules, baseline, runs }) {
  using folder = tempFolder(modules);
  const runOn = (launcher, paths) => runProgram(paths, { launcher, cwd: CHECKOUT });
  let paths = Object.keys(modules).map(folder.pathOf);
  if (baseline) {
    const { stdout } = await runOn([baseline], paths);
    for (const path of paths.filter((path) => !stdout.includes(path))) Deno.removeSync(path);
    paths = paths.filter((path) => stdout.includes(path));
  }
  // The floor gets the best order that there is: by the time that each file really took.
  const took = JSON.parse((await runOn(BARE, paths)).stdout);
  paths.sort((a, b) => took[b] - took[a]);

  const [ours, floor, native] = await medians(
    runs,
    () => secondsFor(() => scan(folder, "--force")),
    () => secondsFor(() => runOn(BARE, paths)),
    () => baseline && secondsFor(() => runOn([baseline], paths)),
  );
  report(`scan --force of ${paths.length} files`, `${ours.toFixed(2)} s`);
  if (baseline) report("  against the baseline program", `${(ours / native).toFixed(2)} of ${native.toFixed(2)} s`);
  report("  against bare libopenmpt on all cores", `${(ours / floor).toFixed(2)} of ${floor.toFixed(2)} s`);
  const [again] = await medians(5, () => secondsFor(() => scan(folder)));
  report("Second scan, nothing changed", `${again.toFixed(2)} s`);
}
