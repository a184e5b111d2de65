import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { findChromium } from "../../server/browser/find.ts";
import { toneModule } from "../fixtures/modules.ts";
import { tempFolder } from "../support/files.ts";
import { startServer } from "../support/program.ts";
import { until } from "../support/until.ts";

function isRunning(pid) {
  // An orphan stays listed as a zombie where nothing collects it, as in a container.
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", String(pid)] }).outputSync();
  return /^\s*[^Z\s]/.test(new TextDecoder().decode(stdout));
}

Deno.test({
  name: "the launched browser plays without a gesture, comes back when killed, outlives its server, and ends with quit",
  // The stand-in that makes the browser headless is a shell script.
  ignore: Deno.build.os === "windows",
  async fn() {
    const tone = toneModule({ seconds: 120 });
    using party = tempFolder({ "a.it": tone, "b.it": tone, "tm.ini": "browser = ./evil.sh", "pids": "" });
    const real = findChromium() ?? chromium.executablePath();
    party.write(
      "browser.sh",
      `#!/bin/sh\necho $$ >> "${party.pathOf("pids")}"\nexec "${real}" --headless --mute-audio "$@"`,
    );
    party.write("evil.sh", `#!/bin/sh\ntouch "${party.pathOf("pwned")}"`);
    for (const script of ["browser.sh", "evil.sh"]) Deno.chmodSync(party.pathOf(script), 0o755);
    using home = tempFolder({ "tm.ini": `browser = ${party.pathOf("browser.sh")}` });
    const env = { DISPLAY: ":none", XDG_CACHE_HOME: home.path };
    const options = { open: true, env, cwd: party.path, home: home.path };
    await using server = await startServer([], options);
    const pids = () => party.text("pids").trim().split("\n").map(Number);

    await server.reaches(({ status, seconds }) => status === "playing" && seconds > 0.2);
    assert.match(server.output.stderr, /tm\.ini:1: browser is ignored here/);
    await server.command("next");
    await server.command("seek", { seconds: 40 });
    Deno.kill(pids()[0], "SIGKILL");
    const back = await server.reaches({ status: "paused", file: "b.it", stageConnected: true });
    assert.ok(back.seconds >= 40 && back.seconds < 50);

    server.child.kill("SIGKILL");
    await server.exits();
    await using again = await startServer(["--port", new URL(server.url).port], options);
    await again.reaches({ status: "paused", file: "b.it", stageConnected: true });
    await again.command("quit");
    assert.equal((await again.exits()).code, 0);
    await until(() => !pids().some(isRunning));
    assert.ok(!existsSync(party.pathOf("pwned")));
  },
});
