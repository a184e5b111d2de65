import { compareNames } from "../../core/playlist/order.ts";
import { isEntryName } from "../../core/playlist/playable.ts";
import { newestUpload, WUHU_FOLDER } from "../../core/playlist/wuhu.ts";
import type { Folder } from "../files/folder.ts";

interface Contents {
  readonly playable: string[];
  readonly subfolders: string[];
}

async function contentsOf(folder: Folder, subfolder: string): Promise<Contents> {
  const items = (await folder.list(subfolder)).filter(({ name }) => !name.startsWith("."));
  return {
    playable: items.filter(({ name, isFolder }) => !isFolder && isEntryName(name)).map(({ name }) => name),
    subfolders: items.filter(({ isFolder }) => isFolder).map(({ name }) => name),
  };
}

/** A folder that cannot be read must not hide the others. */
function contentsOrNothing(folder: Folder, subfolder: string): Promise<Contents> {
  return contentsOf(folder, subfolder).catch(() => ({ playable: [], subfolders: [] }));
}

/** Every playable file in a subfolder and those below it, in no order. */
export async function filesBelow(folder: Folder, subfolder: string = ""): Promise<string[]> {
  const { playable, subfolders } = await contentsOrNothing(folder, subfolder);
  const below = await Promise.all(subfolders.map((name) => filesBelow(folder, `${subfolder}${name}/`)));
  return [playable.map((name) => subfolder + name), ...below].flat();
}

/** The running order of a subfolder: its playable files, and the newest upload in each of Wuhu's folders. */
export async function filesInOrder(folder: Folder, subfolder: string, recursive: boolean): Promise<string[]> {
  const { playable, subfolders } = await contentsOf(folder, subfolder);
  // Beside loose modules, a folder called 303 or 808 is more likely just a folder.
  const isWuhu = playable.length === 0 || subfolders.includes("001");
  const below = await Promise.all(subfolders.map(async (name) => {
    const path = `${subfolder}${name}/`;
    if (!isWuhu || !WUHU_FOLDER.test(name)) {
      return recursive ? await filesInOrder(folder, path, true).catch(() => []) : [];
    }
    const newest = newestUpload((await contentsOrNothing(folder, path)).playable);
    return newest ? [path + newest] : [];
  }));
  return [playable.map((name) => subfolder + name), ...below].flat().sort(compareNames);
}
