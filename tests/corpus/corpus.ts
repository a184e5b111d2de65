import assert from "node:assert/strict";
import { join } from "node:path";
import { openPage, shareBrowsers } from "../browser/show.ts";
import { peakNow } from "../browser/tap.ts";
import { tempFolder } from "../support/files.ts";
import { assertNear } from "../support/near.ts";
import { runProgram, startServer } from "../support/program.ts";
import { until } from "../support/until.ts";

const CORPUS = Deno.env.get("COMPODECK_CORPUS");
const MODULES = join(CORPUS, "modules");
const [columns, ...rows] = Deno.readTextFileSync(join(CORPUS, "expected.tsv")).trim().split(/\r?\n/)
  .map((line) => line.split("\t"));
const EXPECTED = rows.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));

shareBrowsers();

Deno.test("every module loads, has its length and is heard", async (t) => {
  await using server = await startServer([MODULES, "+auto play=no"]);
  await using page = await openPage(server.url, { tap: true });
  await server.reaches({ status: "cued" });
  for (const { file, seconds } of EXPECTED) {
    await t.step(file, async () => {
      assertNear((await server.command("cue", { file })).duration, Number(seconds), 0.05, "the length");
      await until(() => peakNow(page), (peak) => peak === 0);
      await server.command("seek", { seconds: seconds / 3 });
      assert.equal((await server.command("play")).status, "playing");
      await until(() => peakNow(page), (peak) => peak > 0.01);
    });
  }
  assert.deepEqual(page.errors, []);
});

const SCANS = {
  lufs_default: [],
  lufs_linear_sep20_ramp0: ["+filter=linear", "+stereo separation=20", "+volume ramping=0"],
};
for (const [column, settings] of Object.entries(SCANS)) {
  Deno.test(`a scan agrees with the column ${column}`, async () => {
    using copy = tempFolder(
      Object.fromEntries(EXPECTED.map(({ file }) => [file, Deno.readFileSync(join(MODULES, file))])),
    );
    const { code, json } = await runProgram(["scan", copy.path, "--json", ...settings]);
    assert.deepEqual([code, json.length], [0, EXPECTED.length]);
    for (const expected of EXPECTED) {
      const { loudness, seconds } = json.find(({ file }) => file === expected.file);
      assertNear(loudness, Number(expected[column]), 0.05, `the loudness of ${expected.file}`);
      assertNear(seconds, Number(expected.seconds), 0.05, `the length of ${expected.file}`);
    }
  });
}
