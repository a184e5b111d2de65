import type { Entry } from "../../core/entry.ts";
import { Library } from "../library.ts";
import { userPath } from "../places.ts";
import { warn } from "../terminal.ts";
import type { Invocation } from "./arguments.ts";

/** The entries that a command's PATH stands for. */
export async function openSelection({ path = "." }: Invocation): Promise<{ library: Library; entries: Entry[] }> {
  const library = await Library.open(userPath(path));
  const entries = await library.selection();
  if (entries.length === 0) warn(`There are no entries in ${userPath(path)}.`);
  return { library, entries };
}
