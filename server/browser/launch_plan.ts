import { basename } from "node:path";
import type { Settings } from "../../core/settings/table.ts";
import { findChromium, findFirefox, type Machine } from "./find.ts";

/** What the stage's window should be like. */
export interface WindowRequest extends Pick<Settings, "browser" | "fullscreen" | "window width" | "window height"> {
  readonly url: string;
  readonly profileFolder: string;
  readonly asRoot: boolean;
}

/** How to start a browser. */
export interface LaunchPlan {
  readonly program: string;
  readonly args: readonly string[];
  /** Files to write into the private profile first. Absent for the default browser, which is not ours to manage. */
  readonly profileFiles?: Readonly<Record<string, string>>;
}

const CHROMIUM_FLAGS = [
  "--autoplay-policy=no-user-gesture-required",
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
  "--disable-features=Translate,MediaRouter,CalculateNativeWinOcclusion,IntensiveWakeUpThrottling",
  "--no-first-run",
  "--no-default-browser-check",
  "--noerrdialogs",
  "--hide-crash-restore-bubble",
  "--disable-search-engine-choice-screen",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-pinch",
  // Without these two, a new profile asks for the keyring's password.
  "--password-store=basic",
  "--use-mock-keychain",
];

const FIREFOX_PREFERENCES = {
  "media.autoplay.default": 0,
  "media.autoplay.block-webaudio": false,
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.sessionstore.resume_from_crash": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.translations.enable": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "termsofuse.bypassNotification": true,
  "dom.allow_scripts_to_close_windows": true,
  "full-screen-api.warning.timeout": 0,
  "toolkit.startup.max_resumed_crashes": -1,
};

function chromiumPlan(program: string, request: WindowRequest): LaunchPlan {
  const allowed = { [`${new URL(request.url).origin},*`]: { setting: 1 } };
  const preferences = {
    translate: { enabled: false },
    // Chromium names the sound outputs only to a page that may use the microphone. We never open it.
    profile: { exit_type: "Normal", content_settings: { exceptions: { media_stream_mic: allowed } } },
  };
  return {
    program,
    args: [
      `--user-data-dir=${request.profileFolder}`,
      ...CHROMIUM_FLAGS,
      ...(request.asRoot ? ["--no-sandbox", "--test-type"] : []),
      request.fullscreen ? "--kiosk" : `--window-size=${request["window width"]},${request["window height"]}`,
      `--app=${request.url}`,
    ],
    profileFiles: { "Default/Preferences": JSON.stringify(preferences) },
  };
}

function firefoxPlan(program: string, request: WindowRequest): LaunchPlan {
  const size = ["--width", String(request["window width"]), "--height", String(request["window height"])];
  const lines = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => {
    return `user_pref("${name}", ${JSON.stringify(value)});\n`;
  });
  return {
    program,
    args: [
      "--profile",
      request.profileFolder,
      "--no-remote",
      ...(request.fullscreen ? ["--kiosk"] : size),
      request.url,
    ],
    profileFiles: { "user.js": lines.join("") },
  };
}

function defaultBrowserPlan(url: string, os: string): LaunchPlan {
  if (os === "windows") return { program: "rundll32", args: ["url.dll,FileProtocolHandler", url] };
  return { program: os === "darwin" ? "open" : "xdg-open", args: [url] };
}

/** Chooses the browser and its arguments. `undefined` when there is no display to open it on. */
export function planLaunch(request: WindowRequest, machine: Machine): LaunchPlan | undefined {
  const needsDisplay = machine.os !== "windows" && machine.os !== "darwin";
  if (needsDisplay && !machine.env("DISPLAY") && !machine.env("WAYLAND_DISPLAY")) return undefined;
  const named = request.browser.replace(/^"(.*)"$/, "$1");
  const program = named || (findChromium(machine) ?? findFirefox(machine));
  if (!program) return defaultBrowserPlan(request.url, machine.os);
  return /firefox|librewolf/i.test(basename(program)) ? firefoxPlan(program, request) : chromiumPlan(program, request);
}
