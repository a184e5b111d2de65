import assert from "node:assert/strict";
import { toneModule } from "../fixtures/modules.ts";
import { openShow, shareBrowsers } from "./show.ts";

shareBrowsers();

const TONE = toneModule({ seconds: 60 });

Deno.test("a scene chosen by key or command stays on, except for an entry that names its own", async () => {
  await using show = await openShow({ "a.it": TONE, "b.it": TONE, "b.it.tm": "scene = classic", "c.it": TONE });
  await show.press("s");
  await show.server.reaches({ scene: "scopes" });
  const sceneAfter = async (type, fields) => (await show.server.command(type, fields)).scene;
  assert.equal(await sceneAfter("scene", { name: "spectrum" }), "spectrum");
  assert.deepEqual([await sceneAfter("next"), await sceneAfter("next")], ["classic", "spectrum"]);
  assert.equal((await show.server.command("scene", { name: "disco" })).httpStatus, 400);
});

Deno.test("real meters follow a channel's sound", async () => {
  const files = {
    "a.it": toneModule({ seconds: 60, amplitude: 0.3 }),
    "b.it": toneModule({ seconds: 60, amplitude: 0.02 }),
  };
  await using show = await openShow(files, {
    args: ["+VU mode=real", "+VU lower color=#f00", "+VU upper color=#f00", "+VU height=300"],
  });
  const meterReaches = (picture, top) => picture.count((r, g, b) => r > 200 && g < 60 && b < 60, [0, 0.2, 1, top]) > 0;
  await show.shows((picture) => meterReaches(picture, 0.35));
  await show.server.command("next");
  await show.shows((picture) => meterReaches(picture, 0.55) && !meterReaches(picture, 0.45));
});
