import { setTimeout as delay } from "node:timers/promises";
import { openShow } from "../browser/show.ts";
import { busyModule } from "../fixtures/modules.ts";
import { median, quantile, report } from "./report.ts";

export const FULL_HD = { width: 1920, height: 1080 };
const FRAMES = 500;
const TRACE_MS = 25_000;
const LARGE_UPLOAD_BYTES = 16 * 1024;

/** Runs in the page: logs each video frame's script time, whether it drew, and its largest upload. */
function instrument() {
  const { requestAnimationFrame } = globalThis;
  let frame = {};
  globalThis.frameLog = [];
  const spy = (prototype, name, note) => {
    const real = prototype?.[name];
    if (!real) return;
    prototype[name] = function (...args) {
      note(...args);
      return real.apply(this, args);
    };
  };
  spy(globalThis.GPUQueue?.prototype, "submit", () => frame.drew = true);
  spy(CanvasRenderingContext2D.prototype, "drawImage", () => frame.drew = true);
  spy(globalThis.GPUQueue?.prototype, "writeBuffer", (_buffer, _offset, data, _from, count) => {
    frame.upload = Math.max(
      frame.upload,
      count === undefined ? data.byteLength : count * (data.BYTES_PER_ELEMENT ?? 1),
    );
  });
  globalThis.requestAnimationFrame = (draw) =>
    requestAnimationFrame((time) => {
      frame = { drew: false, upload: 0, start: performance.now() };
      draw(time);
      frame.end = performance.now();
      globalThis.frameLog.push({
        ...frame,
        row: Number(document.getElementById("stage").dataset.row),
        title: document.title,
      });
    });
  spy(WebSocket.prototype, "send", (text) => {
    const { state } = JSON.parse(text);
    if (state?.status === "playing") (globalThis.playingAt ??= {})[state.file] ??= performance.now();
  });
  addEventListener("keydown", () => globalThis.keyAt = performance.now(), true);
}

/** Leaves out the time in which the thread was waiting for a core, which a software GPU takes most of. */
async function cpuTimesOfFrames(page) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await delay(TRACE_MS);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return traceEvents.filter(({ name, tdur }) => name === "FireAnimationFrame" && tdur).map(({ tdur }) => tdur / 1000);
}

async function benchFrames(renderer, webgpu, settings) {
  const files = { "a.it": busyModule({ channels: 64, seconds: 60 }) };
  const args = ["+loop=yes", ...settings];
  await using show = await openShow(files, { webgpu, viewport: FULL_HD, init: instrument, args });
  await show.server.reaches(({ renderer: seen, seconds }) => seen === renderer && seconds > 10);
  await show.page.evaluate(() => globalThis.frameLog.length = 0);
  await show.page.waitForFunction((count) => globalThis.frameLog.filter(({ drew }) => drew).length >= count, FRAMES, {
    polling: 2000,
    timeout: 0,
  });
  const frames = (await show.page.evaluate(() => globalThis.frameLog)).filter(({ drew }) => drew);
  const times = frames.map(({ start, end }) => end - start);
  const rate = 1000 * frames.length / (frames.at(-1).end - frames[0].start);
  report(
    `Script for a frame, 64 channels, 1080p, ${renderer}: median, 99th`,
    `${median(times).toFixed(2)} ms, ${quantile(times, 0.99).toFixed(2)} ms at ${rate.toFixed(0)} fps`,
  );
  const cpu = await cpuTimesOfFrames(show.page);
  report(
    "  the same in the thread's own CPU time",
    `${median(cpu).toFixed(2)} ms, ${quantile(cpu, 0.99).toFixed(2)} ms`,
  );
  if (webgpu) {
    const changes = frames.filter(({ row }, at) => row < frames[at - 1]?.row).length;
    report(
      "  large uploads, pattern changes",
      `${frames.filter(({ upload }) => upload > LARGE_UPLOAD_BYTES).length}, ${changes}`,
    );
  }
  await show.server.command("pause");
  await delay(2000);
  await show.page.evaluate(() => globalThis.frameLog.length = 0);
  await delay(3000);
  report(
    "  frames drawn in 3 s of pause",
    await show.page.evaluate(() => globalThis.frameLog.filter(({ drew }) => drew).length),
  );
}

/** From the key to the end of the first frame drawn for the new entry, and to the report that it is playing. */
async function benchPageDown(modules, renderer, webgpu) {
  const numbered = Object.entries(modules).map((
    [name, bytes],
    at,
  ) => [`${String(at + 1).padStart(2, "0")} ${name}`, bytes]);
  await using show = await openShow(Object.fromEntries(numbered), { webgpu, viewport: FULL_HD, init: instrument });
  const [times, soundTimes] = [[], []];
  for (const [name] of numbered.slice(1)) {
    await delay(1500);
    await show.press("PageDown");
    const drawn = (number) => {
      const frame = globalThis.frameLog.find(({ drew, title }) => drew && title.startsWith(number));
      return frame && frame.end - globalThis.keyAt;
    };
    times.push(await (await show.page.waitForFunction(drawn, name.slice(0, 3), { polling: 200 })).jsonValue());
    const playing = (file) => globalThis.playingAt[file] - globalThis.keyAt;
    soundTimes.push(await (await show.page.waitForFunction(playing, name, { polling: 200 })).jsonValue());
  }
  for (const [what, values] of [["its first frame", times], ["it is playing", soundTimes]]) {
    report(
      `PageDown until ${what}, ${renderer}: median, worst`,
      `${median(values).toFixed(0)} ms, ${Math.max(...values).toFixed(0)} ms`,
    );
  }
}

export async function benchStage({ renderers, settings }) {
  for (const [renderer, webgpu] of renderers) {
    await benchFrames(renderer, webgpu, settings);
  }
}

export async function benchChanges({ modules, renderers }) {
  for (const [renderer, webgpu] of renderers) await benchPageDown(modules, renderer, webgpu);
}
