import assert from "node:assert/strict";
import { melody, rhythm } from "../../tools/demo_song/notation.ts";
import { DEMO_SONG } from "../../tools/demo_song/song.ts";
import { writeIt } from "../../tools/tracker/write_it.ts";
import { assertNear } from "./assert_near.ts";
import { amplitudeAt, during, peak, RATE, render, songOf } from "./playback.ts";

const committed = await Deno.readFile(new URL("../../static/demo/first_light.it", import.meta.url));

/** Where the 16-bit frames of each sample lie in an .it file. */
function sampleRanges(file: DataView) {
  const [orders, instruments, samples] = [32, 34, 36].map((offset) => file.getUint16(offset, true));
  return Array.from({ length: samples }, (_, index) => {
    const header = file.getUint32(192 + orders + 4 * (instruments + index), true);
    const start = file.getUint32(header + 72, true);
    return { start, end: start + 2 * file.getUint32(header + 48, true) };
  });
}

Deno.test("the committed demo song is what tools/make_demo_song.ts writes", () => {
  const made = writeIt(DEMO_SONG);
  const [madeView, committedView] = [made, committed].map((bytes) => new DataView(bytes.buffer));
  assert.equal(made.length, committed.length);
  // Math.sin may differ in its last bit between platforms, which can round a frame the other way.
  for (const { start, end } of sampleRanges(madeView)) {
    for (let offset = start; offset < end; offset += 2) {
      const level = committedView.getInt16(offset, true);
      if (Math.abs(level - madeView.getInt16(offset, true)) === 1) madeView.setInt16(offset, level, true);
    }
  }
  assert.equal(made.findIndex((byte, offset) => byte !== committed[offset]), -1);
});

Deno.test("the demo song is small, and has every kind of text that the stage shows", () => {
  const song = songOf(committed);
  assert.ok(committed.length < 400_000);
  assert.equal(song.channelCount, 12);
  assert.equal(song.message, DEMO_SONG.message);
  assert.ok(song.message.split("\n").every((line) => line.length <= 32));
  assert.ok([...song.channelNames, ...song.instrumentNames, ...song.sampleNames].every((name) => name !== ""));
});

Deno.test("the demo song leaves headroom, has no offset and rings out to silence", () => {
  for (const side of Object.values(render(committed))) {
    const seconds = side.length / RATE;
    assertNear(seconds, 75, 15);
    assertNear(20 * Math.log10(peak(side)), -3, 1.5);
    assertNear(side.reduce((sum, level) => sum + level) / side.length, 0, 0.003);
    assertNear(peak(during(side, seconds - 0.1, seconds)), 0, 0.001);
  }
});

Deno.test("every pitched sample is within three cents of concert pitch", () => {
  for (const sample of DEMO_SONG.samples.filter(({ loop }) => loop)) {
    const patterns = [{ rows: 32, cells: [{ row: 0, channel: 0, note: 69, instrument: 1 }] }];
    const { left } = render(writeIt({ channels: 1, orders: [0], patterns, samples: [sample] }));
    const [flat, exact, sharp] = [-3, 0, 3].map((cents) => amplitudeAt(left, 440 * 2 ** (cents / 1200)));
    assert.ok(exact > 3 * Math.max(flat, sharp), sample.name);
  }
});

Deno.test("every loop is entered and repeated without a click", () => {
  for (const { name, data, loop } of DEMO_SONG.samples) {
    if (!loop) continue;
    let sound = Float32Array.from([...data, ...data.subarray(loop.start)]);
    // Repeated differences remove a band-limited wave, but keep a tenth of any step.
    for (let pass = 0; pass < 16; pass++) sound = sound.slice(1).map((level, frame) => (level - sound[frame]) / 2);
    assert.ok(peak(sound) < 0.0005, `${name}: ${peak(sound)}`);
  }
});

Deno.test("a miscounted bar or an unknown note in the score is refused", () => {
  assert.throws(() => rhythm("K...K..."), /8 steps, not 16/);
  assert.throws(() => melody("H-5" + " ...".repeat(15), "lead", 64), /H-5 is not a note/);
});
