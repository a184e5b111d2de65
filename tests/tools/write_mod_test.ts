import assert from "node:assert/strict";
import { MOD_RATE, type ModSong, writeMod } from "../../tools/tracker/write_mod.ts";
import { assertNear } from "./assert_near.ts";
import { amplitudeAt, during, peak, render, songOf, withModule } from "./playback.ts";

const data = Float32Array.from({ length: 32 }, (_, frame) => Math.sin(2 * Math.PI * frame / 32));
const SONG: ModSong = {
  title: "Paula",
  orders: [0, 1, 0],
  patterns: [[{ row: 0, channel: 0, note: 72, instrument: 1, effect: "C20" }], []],
  samples: [{ name: "Sine", data, loop: { start: 0, end: 32 } }],
};

Deno.test("a MOD reads back with its texts, orders and cells", () => {
  const song = songOf(writeMod(SONG));
  assert.deepEqual([song.title, song.sampleNames[0], song.channelCount, song.orders], ["Paula", "Sine", 4, [0, 1, 0]]);
  assert.equal(new TextDecoder().decode(song.patterns[0].text.subarray(0, 13)), "C-6 01 .. C20");
});

Deno.test("a MOD note sounds at the Amiga's pitch", () => {
  const sound = during(render(writeMod(SONG)).left, 1, 2);
  assert.ok(peak(sound) > 0.05);
  assertNear(amplitudeAt(sound, 2 * MOD_RATE / 32), peak(sound));
});

Deno.test("a MOD has a restart position only when it is given one", () => {
  assert.equal(withModule(writeMod(SONG), (module) => module.hasRestartPosition), false);
  assert.equal(withModule(writeMod({ ...SONG, restart: 1 }), (module) => module.hasRestartPosition), true);
});

Deno.test("a sample of odd length is refused, since a MOD counts in words", () => {
  assert.throws(() => writeMod({ ...SONG, samples: [{ data: data.subarray(1) }] }), /sample length/);
});
