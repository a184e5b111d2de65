import type { Pair } from "../../core/settings/pair.ts";
import { DiskFolder } from "../files/disk_folder.ts";
import { PROGRAM_FOLDER } from "../places.ts";
import { SettingsStore } from "./store.ts";

/** The settings of this run: the program folder's, under those of the command line. */
export function openSettingsStore(commandLine: readonly Pair[]): SettingsStore {
  return new SettingsStore(new DiskFolder(PROGRAM_FOLDER), commandLine);
}
