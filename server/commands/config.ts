import { basename, dirname } from "node:path";
import { withoutSidecarSuffix } from "../../core/playlist/playable.ts";
import { decidingAssignment, describeOrigin, settingsFrom } from "../../core/settings/layers.ts";
import { SETTING_KEYS } from "../../core/settings/table.ts";
import { formatValue } from "../../core/settings/values.ts";
import type { Invocation } from "../cli/arguments.ts";
import { isFolder } from "../files/disk.ts";
import { DiskFolder } from "../files/disk_folder.ts";
import { userPath } from "../places.ts";
import { openSettingsStore } from "../settings/open_store.ts";
import { reportProblems } from "../settings/problem_log.ts";
import { print, printJson } from "../terminal.ts";

/** `compodeck config FILE`. For a folder it prints what holds for all of its entries. */
export async function run({ path: typed = ".", options, settings: commandLine }: Invocation): Promise<number> {
  const path = userPath(typed);
  const store = openSettingsStore(commandLine);
  const { assignments, problems } = await isFolder(path)
    ? await store.resolve(new DiskFolder(path))
    : await store.resolve(new DiskFolder(dirname(path)), withoutSidecarSuffix(basename(path)));
  reportProblems(problems);
  const settings = settingsFrom(assignments);
  if (options.json) printJson(settings);
  else {
    print(...SETTING_KEYS.map((key) => {
      const setting = `${key} = ${formatValue(settings[key])}`;
      return `${setting.padEnd(44)} ; ${describeOrigin(decidingAssignment(assignments, key))}`;
    }));
  }
  return 0;
}
