import { setTimeout as delay } from "node:timers/promises";
import { findChromium } from "../../server/browser/find.ts";
import { toneModule } from "../fixtures/modules.ts";
import { CHECKOUT, tempFolder } from "../support/files.ts";
import { startServer } from "../support/program.ts";
import { medians, report } from "./report.ts";

const TASK = [Deno.execPath(), "task", "--quiet", "--config", `${CHECKOUT}/deno.json`, "start"];

/** Seconds from the command until a state passes the check. */
async function secondsUntil(args, options, check) {
  const start = performance.now();
  await using server = await startServer(args, { launcher: TASK, ...options });
  while (!check(await server.state())) await delay(10);
  const seconds = (performance.now() - start) / 1000;
  await server.command("quit");
  await server.exits();
  return seconds;
}

export async function benchStart({ densest }) {
  using one = tempFolder({ [densest.name]: densest.bytes });
  const names = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at * 7919 % count} tune.it`, toneModule()]));
  using thousand = tempFolder(names(1000));
  using tenThousand = tempFolder(names(10_000));
  const answers = await medians(
    7,
    ...[one, thousand, tenThousand].map(({ path }) => () => secondsUntil([path], {}, ({ file }) => file)),
  );
  report(
    "Command until the server answers: 1, 1,000 and 10,000 files",
    answers.map((seconds) => `${seconds.toFixed(2)} s`).join(", "),
  );

  using tools = tempFolder({ "headless.sh": `#!/bin/sh\nexec "${findChromium()}" --headless --mute-audio "$@"` });
  Deno.chmodSync(tools.pathOf("headless.sh"), 0o755);
  const options = { open: true, env: { DISPLAY: ":none", XDG_CACHE_HOME: tools.path } };
  const [sound] = await medians(
    5,
    () => secondsUntil([one.path, `+browser=${tools.pathOf("headless.sh")}`], options, ({ seconds }) => seconds > 0),
  );
  report("Command until the first sound, with a new headless browser", `${sound.toFixed(2)} s`);
}
