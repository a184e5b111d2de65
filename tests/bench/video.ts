import { clickModule, ROW_SECONDS } from "../fixtures/modules.ts";
import { openPage } from "../browser/show.ts";
import { ffmpegBytes } from "../support/ffmpeg.ts";
import { tempFolder } from "../support/files.ts";
import { runProgram, spawnProgram } from "../support/program.ts";
import { clicksAndRows, RED_NOTES, watchedBrowser } from "../support/video.ts";
import { medians, report, secondsFor } from "./report.ts";

const [WIDTH, HEIGHT, FPS] = [1920, 1080, 60];
const FRAME_BYTES = 1.5 * WIDTH * HEIGHT;
const SECONDS = 20;
/** The encoder alone gets so many frames at a time. */
const BATCH = 60;

/** Runs in the page: encodes ready frames as the export does, and gives the milliseconds without their fetching. */
async function encodeAlone({ width, height, fps, batches, frameBytes }) {
  const { findEncoding, BT_709 } = await import("/encoder.js");
  const encoder = new VideoEncoder({ output() {}, error: reportError });
  encoder.configure((await findEncoding("mp4", { width, height, fps })).config);
  let [milliseconds, count] = [0, 0];
  for (let batch = 0; batch < batches; batch++) {
    const bytes = await (await fetch(`/${batch}`)).bytes();
    const frames = Array.from(
      { length: bytes.length / frameBytes },
      (_, at) =>
        new VideoFrame(bytes.subarray(at * frameBytes, (at + 1) * frameBytes), {
          format: "I420",
          codedWidth: width,
          codedHeight: height,
          colorSpace: BT_709,
          timestamp: Math.round(1e6 * (count + at) / fps),
        }),
    );
    const start = performance.now();
    for (const frame of frames) encoder.encode(frame, { keyFrame: count++ % (2 * fps) === 0 });
    await encoder.flush();
    milliseconds += performance.now() - start;
    for (const frame of frames) frame.close();
  }
  return milliseconds;
}

async function secondsAlone(path) {
  const esbuild = await import("esbuild");
  const [{ text }] = (await esbuild.build({
    entryPoints: [new URL("../../client/export/picture_encoder.ts", import.meta.url).pathname],
    external: ["*/yuv.ts"],
    bundle: true,
    format: "esm",
    write: false,
  })).outputFiles;
  await esbuild.stop();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const name = new URL(url).pathname.slice(1);
    if (name === "encoder.js") {
      return new Response(text.replace(/^import .*/m, ""), { headers: { "content-type": "text/javascript" } });
    }
    if (!/^\d+$/.test(name)) return new Response("", { headers: { "content-type": "text/html" } });
    return new Response(
      await ffmpegBytes("-ss", `${name * BATCH / FPS}`, "-i", path, "-frames:v", `${BATCH}`, "-f", "rawvideo"),
    );
  });
  await using page = await openPage(`http://127.0.0.1:${server.addr.port}/`);
  const job = { width: WIDTH, height: HEIGHT, fps: FPS, batches: SECONDS * FPS / BATCH, frameBytes: FRAME_BYTES };
  return await page.evaluate(encodeAlone, job) / 1000;
}

/** The whole command for the classic scene, and what a further second of it costs, against the encoder alone. */
export async function benchVideo({ densest, runs, settings }) {
  using folder = tempFolder({ [densest.name]: densest.bytes });
  const render = (name, seconds) =>
    secondsFor(() =>
      runProgram(["render", densest.name, "-o", name, "--force", `+stop at=${seconds}`, ...settings], {
        cwd: folder.path,
      })
    );
  const [start, whole, alone] = await medians(
    runs,
    () => render("short.mp4", 0.02),
    () => render("out.mp4", SECONDS),
    () => secondsAlone(folder.pathOf("out.mp4")),
  );
  const ours = whole - start;
  report(
    `${SECONDS} s of ${densest.name} at 1080p60, against the encoder alone`,
    `${(ours / alone).toFixed(2)} (${ours.toFixed(1)} s against ${alone.toFixed(1)} s), and ${
      start.toFixed(1)
    } s to start`,
  );
}

/** The mebibytes that these processes and all below them hold by themselves. It needs Linux. */
function memoryOf(pids) {
  const read = (path) => {
    try {
      return Deno.readTextFileSync(path);
    } catch {
      // It has ended meanwhile.
      return "";
    }
  };
  const table = new TextDecoder().decode(new Deno.Command("ps", { args: ["-eo", "pid=,ppid="] }).outputSync().stdout);
  const family = new Set(pids);
  for (const parent of family) {
    for (const [, pid] of table.matchAll(new RegExp(`(\\d+) +${parent}$`, "gm"))) family.add(Number(pid));
  }
  return family.values().reduce(
    (sum, pid) => sum + Number(/RssAnon:\s+(\d+)/.exec(read(`/proc/${pid}/status`))?.[1] ?? 0),
    0,
  ) / 1024;
}

/** A looping module of clicks at 1080p60: the most memory for one minute and for more, and how row and click agree. */
export async function benchLongVideo({ minutes }) {
  using folder = tempFolder({ "a.it": clickModule(), "a.it.tm": "loop = yes\nfade duration = 0" });
  const peakFor = async (minutes) => {
    using browser = watchedBrowser();
    const args = [
      "render",
      "a.it",
      "-o",
      "out.mp4",
      "--force",
      `+fade out at=${60 * minutes - ROW_SECONDS}`,
      ...RED_NOTES,
      browser.setting,
    ];
    const { child, ended } = spawnProgram(args, { cwd: folder.path });
    let peak = 0;
    const timer = setInterval(() => peak = Math.max(peak, memoryOf([child.pid, ...browser.pids()])), 500);
    await ended;
    clearInterval(timer);
    return `${peak.toFixed(0)} MiB`;
  };
  report(
    `Peak memory of server and browser, for 1 and ${minutes} minutes`,
    `${await peakFor(1)}, ${await peakFor(minutes)}`,
  );
  const { clicks, rows, frames } = await clicksAndRows(folder.pathOf("out.mp4"));
  const lags = clicks.map((seconds, at) => rows[at] - seconds * FPS);
  report(
    `Frames from a click to its row, over ${clicks.length} clicks ${4 * ROW_SECONDS} s apart`,
    `${Math.min(...lags).toFixed(2)} to ${Math.max(...lags).toFixed(2)}, in ${frames} frames`,
  );
}
