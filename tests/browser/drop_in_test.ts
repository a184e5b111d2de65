import assert from "node:assert/strict";
import { busyModule, toneModule } from "../fixtures/modules.ts";
import { plainPng } from "../fixtures/pictures.ts";
import { tempFolder } from "../support/files.ts";
import { assertNear } from "../support/near.ts";
import { until } from "../support/until.ts";
import { openShow, shareBrowsers } from "./show.ts";
import { peakNow } from "./tap.ts";

shareBrowsers();

const TONE = toneModule({ seconds: 60, frequency: 1000, amplitude: 0.5 });
const SHORT = toneModule({ seconds: 0.5 });

/** What a hidden tab is like: no video frames, and timers that hardly run. */
function hideTab() {
  globalThis.requestAnimationFrame = () => 0;
  globalThis.setInterval = () => 0;
}

Deno.test("fades and auto advance work without video frames or timers, and pass over a broken entry", async () => {
  const files = {
    "tm.ini": "auto advance = yes\n[a.it]\nloop = yes\nfade out after loop = yes\nfade duration = 0.3",
    "a.it": SHORT,
    "b.it": "broken",
    "c.it": SHORT,
  };
  await using show = await openShow(files, { init: hideTab });
  await show.server.reaches({ file: "c.it", status: "ended" });
});

Deno.test("without auto advance the entry stays when it ends", async () => {
  await using show = await openShow({ "a.it": SHORT, "b.it": SHORT });
  await show.server.reaches({ file: "a.it", status: "ended" });
  assert.equal((await show.server.command("show-position")).file, "a.it");
});

Deno.test("shuffle visits every entry before any again, and goes on past the last", async () => {
  const names = ["a.it", "b.it", "c.it", "d.it"];
  await using show = await openShow(Object.fromEntries(names.map((name) => [name, TONE])), { args: ["+shuffle=yes"] });
  const played = [(await show.server.state()).file];
  while (played.length < 8) played.push((await show.server.command("next")).file);
  assert.deepEqual([played.slice(0, 4).sort(), played.slice(4).sort()], [names, names]);
});

Deno.test("a theme's pictures are found from the file that names them, and F5 reads it all again", async () => {
  const files = {
    "a.it": TONE,
    "art/back.png": plainPng([0, 90, 0]),
    "art/logo.png": plainPng([0, 0, 0]),
    "tm.ini": "background image = art\\back.png\nlogo = art/logo.png\npattern logo color = #f0f\nauto play = no",
  };
  await using show = await openShow(files);
  await show.shows(({ at, count }) =>
    at(0.003, 0.4) === "#005a00" && count((r, g, b) => r === 255 && g === 0 && b === 255) > 1000
  );
  show.folder.write("art/back.png", plainPng([90, 0, 0], 32));
  show.folder.write("a.it.tm", "info background = #008");
  await show.press("F5");
  await show.shows(({ at }) => at(0.003, 0.4) === "#5a0000" && at(0.005, 0.005) === "#000088");
});

Deno.test("the clip dot lights when gain takes the sound past full scale", async () => {
  await using show = await openShow({ "a.it": TONE }, { args: ["+clip enabled=yes", "+clip size=60"] });
  const dotPixels = (picture) => picture.count((r, g, b) => r > 200 && g < 40 && b < 40, [0, 0.85, 0.1, 1]);
  await show.shows((picture) => picture.at(0.005, 0.005) === "#333333" && dotPixels(picture) === 0);
  await show.server.command("volume", { change: 12 });
  await show.shows((picture) => dotPixels(picture) > 100);
});

Deno.test("Ctrl+L scans while the entry plays on, Ctrl+Shift+L takes the later ones, and Ctrl+Shift+S writes defaults", async () => {
  await using show = await openShow({ "a.it": SHORT, "b.it": TONE, "c.it": "broken", "d.it": SHORT }, {
    path: "b.it",
    tap: true,
  });
  await show.press("Control+l");
  assertNear(await until(() => peakNow(show.page), (peak) => peak > 0.1 && peak < 0.2), 10 ** (-18 / 20), 0.06);
  assert.equal((await show.server.state()).status, "playing");
  await show.press("Control+Shift+L");
  await until(() => show.folder.names().includes("d.it.tm"));
  assert.deepEqual(show.folder.names().filter((name) => name.endsWith(".tm")), ["b.it.tm", "d.it.tm"]);
  await show.press("Control+Shift+S");
  await until(() => show.server.home.names().includes("tm_default.ini"));
});

Deno.test("Esc cancels a scan before it would pause", async () => {
  await using show = await openShow({ "a.it": busyModule({ channels: 64, seconds: 300 }) });
  await show.server.command("scan");
  assert.equal((await show.server.command("escape")).status, "playing");
  await until(async () => (await show.server.command("escape")).status, (status) => status === "paused");
  assert.deepEqual(show.folder.names(), ["a.it"]);
});

Deno.test("a dropped file or folder plays, with the folder's settings, and nothing is written beside it", async () => {
  using dropped = tempFolder({
    "05 x.it": TONE,
    "06 y.it": TONE,
    "tm.ini": "info background = #080",
    "readme.txt": "",
  });
  await using show = await openShow({ "a.it": TONE });
  const devtools = await show.page.context().newCDPSession(show.page);
  const drop = async (path) => {
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await devtools.send("Input.dispatchDragEvent", { type, x: 100, y: 200, data });
    }
  };
  await drop(dropped.pathOf("06 y.it"));
  await show.server.reaches({ file: "06 y.it", number: 6, status: "playing" });
  await drop(dropped.path);
  await show.server.reaches({ file: "05 x.it", status: "playing" });
  await show.shows(({ at }) => at(0.005, 0.005) === "#008800");
  assert.equal((await show.server.command("next")).file, "06 y.it");
  await show.press("F3");
  await show.page.getByText("its settings are not saved beside it").waitFor();
  assert.equal(dropped.names().length, 4);
});
