import type { Entry } from "../../core/entry.ts";
import type { Library } from "../library/library.ts";
import { openLibrary } from "../library/open.ts";
import { userPath } from "../places.ts";
import { warn } from "../terminal.ts";
import type { Invocation } from "./arguments.ts";

/** The entries that a command's PATH stands for. */
export async function openSelection(
  { path = ".", settings }: Invocation,
): Promise<{ library: Library; entries: Entry[] }> {
  const library = await openLibrary(path, settings);
  const entries = await library.selection();
  if (entries.length === 0) warn(`There are no entries in ${userPath(path)}.`);
  return { library, entries };
}
