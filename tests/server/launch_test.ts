import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../core/settings/table.ts";
import { planLaunch } from "../../server/browser/launch_plan.ts";
import { startServer } from "../support/program.ts";
import { until } from "../support/until.ts";

const ENVIRONMENT = {
  "ProgramFiles": "C:\\Program Files",
  "ProgramFiles(x86)": "C:\\Program Files (x86)",
  "HOME": "/Users/orga",
  "PATH": "/usr/local/bin:/usr/bin",
  "DISPLAY": ":0",
};

function plan(os, installed, request = {}, environment = ENVIRONMENT) {
  const machine = { os, env: (name) => environment[name], isFile: (path) => installed.includes(path) };
  const window = { ...DEFAULT_SETTINGS, url: "http://127.0.0.1:8669/", profileFolder: "profile", asRoot: false };
  return planLaunch({ ...window, ...request }, machine);
}

Deno.test("Chrome, Chromium or Edge is found on each system, ahead of Firefox and the default browser", () => {
  const systems = [
    [
      "windows",
      "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
      "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
      "rundll32",
    ],
    [
      "darwin",
      "/Users/orga/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "open",
    ],
    ["linux", "/usr/bin/google-chrome", "/usr/bin/firefox-esr", "xdg-open"],
  ];
  for (const [os, chrome, firefox, opener] of systems) {
    assert.deepEqual([[firefox, chrome], [firefox], []].map((installed) => plan(os, installed).program), [
      chrome,
      firefox,
      opener,
    ]);
    assert.ok(plan(os, [firefox]).args.includes("--profile"));
    assert.equal(plan(os, [chrome], { browser: "mine" }).program, "mine");
  }
});

Deno.test("the window follows the settings, and only root goes without the sandbox", () => {
  const argsFor = (request) => plan("linux", ["/usr/bin/chromium"], request).args;
  assert.ok(argsFor({ "window width": 800, "window height": 600 }).includes("--window-size=800,600"));
  assert.ok(argsFor({ fullscreen: true }).includes("--kiosk"));
  assert.ok(argsFor({ asRoot: true }).includes("--no-sandbox"));
  assert.doesNotMatch(argsFor({}).join(" "), /--kiosk|sandbox|swiftshader/);
  assert.equal(plan("linux", ["/usr/bin/chromium"], {}, {}), undefined);
});

Deno.test("a browser that is not there is reported, and the show is still served", async () => {
  await using server = await startServer(["+browser=no-such-browser"], { open: true, env: { DISPLAY: ":none" } });
  await until(
    () => server.output.stderr,
    (text) => /Cannot start no-such-browser: it is not installed\. Open http/.test(text),
  );
  assert.equal((await server.state()).httpStatus, 200);
});
