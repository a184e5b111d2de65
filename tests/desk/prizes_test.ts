import assert from "node:assert/strict";
import { toneWav } from "../fixtures/audio.ts";
import { toneModule } from "../fixtures/modules.ts";
import { assertNear } from "../support/near.ts";
import { amplitudeAt } from "../support/sound.ts";
import { until } from "../support/until.ts";
import { openPage, openShow, shareBrowsers } from "../browser/show.ts";
import { readTap } from "../browser/tap.ts";

shareBrowsers();

const COMPO = {
  "tm.ini": "anonymous = yes\nauto play = no\nexcerpt length = 2",
  "01 a.it": toneModule({ title: "<b>Tide", frequency: 1000, amplitude: 0.4, seconds: 30 }),
  "01 a.it.tm": "artist = Zoë",
  "02 b.wav": toneWav({ frequency: 800, amplitude: 0.03, seconds: 9 }),
  "02 b.wav.tm": "title = Rain\nartist = Moon",
};

Deno.test("a recap is heard at one loudness, for a module and a recording that were never scanned", async () => {
  await using show = await openShow(COMPO, { tap: true });
  await show.press("r");
  await show.server.reaches({ closingCard: true, recap: false });
  const { left } = await readTap(show.page);
  for (const frequency of [1000, 800]) {
    const amplitudes = Array.from(
      { length: Math.floor(left.length / 4800) },
      (_, at) => amplitudeAt(left.subarray(4800 * at, 4800 * (at + 1)), frequency),
    );
    // The fades count towards the loudness, so between them it is a little above the target.
    assertNear(20 * Math.log10(Math.max(...amplitudes)), -17.1, 0.5);
  }
});

Deno.test("the desk loads the results and reveals them, a reload loses none, and the overlay follows", async () => {
  await using show = await openShow({
    ...COMPO,
    "01 a.it.tm": "artist = Zoë\nexcerpt length = 30",
    "results.txt": "1\tTide\tZoë\t9\n2\tRain\tMoon\t4",
  });
  await using overlay = await openPage(`${show.server.url}/overlay`);
  const reads = (text) =>
    until(() => overlay.locator("body").innerText(), (seen) => seen.replace(/\s+/g, " ").trim() === text);
  await reads("01 <b>Tide");
  assert.equal(
    await overlay.evaluate(() => getComputedStyle(document.documentElement).backgroundColor),
    "rgba(0, 0, 0, 0)",
  );
  await show.server.command("seek", { seconds: 15 });
  await overlay.waitForFunction(() => Math.abs(document.querySelector("progress").value - 0.5) < 0.02);

  await using desk = await openPage(`${show.server.url}/desk`, { viewport: { width: 1366, height: 768 } });
  await desk.getByRole("button", { name: "Results" }).click();
  await desk.getByLabel("Path").fill(show.folder.pathOf("results.txt"));
  await desk.getByLabel("Path").press("Enter");
  await desk.getByLabel("Tide by Zoë").waitFor();
  await desk.getByRole("button", { name: "Start the prizegiving" }).click();
  await reads("");
  await desk.getByRole("button", { name: "Reveal the next place" }).click();
  await show.server.reaches(({ prizegiving, file }) => prizegiving?.step === 1 && file === "02 b.wav");

  await show.page.reload();
  await show.server.reaches(({ prizegiving, status }) => prizegiving?.left === 1 && status === "cued");
  await show.press("Space");
  await reads("01 Tide Zoë");
  await desk.getByRole("button", { name: "All places are revealed" }).waitFor();
  assert.deepEqual([overlay.errors, desk.errors], [[], []]);
});
