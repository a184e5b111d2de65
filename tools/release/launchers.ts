import { BUNDLED } from "./bundle_program.ts";
import { PERMISSION_FLAGS } from "./permissions.ts";

/** A script that starts the program. */
export interface Launcher {
  readonly name: string;
  readonly text: string;
}

function shellScript(...lines: string[]): Launcher {
  return { name: "compodeck", text: ["#!/bin/sh", "unset INIT_CWD", ...lines, ""].join("\n") };
}

function batchFile(...lines: string[]): Launcher {
  // Code page 65001 lets the script hold a path with accents.
  const start = ["@echo off", "chcp 65001 >nul", "setlocal", "set INIT_CWD="];
  return { name: "compodeck.cmd", text: [...start, ...lines, ""].join("\r\n") };
}

function shellQuoted(words: readonly string[]): string {
  return words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
}

function batchQuoted(words: readonly string[]): string {
  return words.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ");
}

/** The launcher at the top of a package. The folder that it is in is the program folder. */
export function packageLauncher(windows: boolean): Launcher {
  const run = ["run", "--quiet", "--no-config", "--no-lock", "--no-remote", "--no-npm", ...PERMISSION_FLAGS];
  return windows
    ? batchFile(
      "set DENO_NO_UPDATE_CHECK=1",
      'set "COMPODECK_HOME=%~dp0"',
      `"%~dp0app\\deno.exe" ${batchQuoted(run)} "%~dp0app/${BUNDLED.main}" %*`,
    )
    : shellScript(
      'COMPODECK_HOME=$(dirname "$(readlink -f "$0" 2>/dev/null || echo "$0")")',
      "export COMPODECK_HOME DENO_NO_UPDATE_CHECK=1",
      `exec "$COMPODECK_HOME/app/deno" ${shellQuoted(run)} "$COMPODECK_HOME/app/${BUNDLED.main}" "$@"`,
    );
}

/** A launcher that runs a checkout from any folder. */
export function checkoutLauncher(windows: boolean, deno: string, config: string, main: string): Launcher {
  const command = [deno, "run", "--quiet", "--no-prompt", "--permission-set=program", "--config", config, main];
  return windows ? batchFile(`${batchQuoted(command)} %*`) : shellScript(`exec ${shellQuoted(command)} "$@"`);
}
