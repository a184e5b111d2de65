import { posix, win32 } from "node:path";

/** What the search needs to know about the computer. */
export interface Machine {
  readonly os: string;
  env(name: string): string | undefined;
  isFile(path: string): boolean;
}

interface Locations {
  /** Below Program Files or the user's local application data. */
  readonly windows: readonly string[];
  /** Below an Applications folder. */
  readonly darwin: readonly string[];
  /** On the PATH. */
  readonly linux: readonly string[];
}

const CHROMIUM: Locations = {
  windows: [
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
  ],
  darwin: ["Google Chrome", "Chromium", "Microsoft Edge"].map((name) => `${name}.app/Contents/MacOS/${name}`),
  linux: [
    "google-chrome",
    "google-chrome-stable",
    "chromium",
    "chromium-browser",
    "microsoft-edge",
    "microsoft-edge-stable",
  ],
};

const FIREFOX: Locations = {
  windows: ["Mozilla Firefox/firefox.exe"],
  darwin: ["Firefox.app/Contents/MacOS/firefox"],
  linux: ["firefox", "firefox-esr"],
};

/** The computer that we run on. */
export const THIS_MACHINE: Machine = {
  os: Deno.build.os,
  env: (name) => Deno.env.get(name),
  isFile(path) {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  },
};

function find(locations: Locations, machine: Machine): string | undefined {
  const firstFile = (folders: (string | undefined)[], names: readonly string[], join = posix.join) =>
    names.flatMap((name) => folders.flatMap((folder) => folder ? [join(folder, name)] : [])).find(machine.isFile);
  switch (machine.os) {
    case "windows":
      return firstFile(
        ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"].map(machine.env),
        locations.windows,
        win32.join,
      );
    case "darwin":
      return firstFile(["/Applications", `${machine.env("HOME")}/Applications`], locations.darwin);
    default:
      return firstFile(machine.env("PATH")?.split(":") ?? [], locations.linux);
  }
}

/** The path of an installed Chrome, Chromium or Edge. */
export function findChromium(machine: Machine = THIS_MACHINE): string | undefined {
  return find(CHROMIUM, machine);
}

/** The path of an installed Firefox. */
export function findFirefox(machine: Machine = THIS_MACHINE): string | undefined {
  return find(FIREFOX, machine);
}
