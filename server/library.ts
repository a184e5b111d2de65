import { basename, dirname } from "node:path";
import { type Entry, entryFor } from "../core/entry.ts";
import { MAX_BYTES } from "../core/limits.ts";
import { compareNames } from "../core/playlist/order.ts";
import { isModuleName, withoutSidecarSuffix } from "../core/playlist/playable.ts";
import { UsageError } from "./cli/usage_error.ts";
import { isFolder } from "./files/disk.ts";
import { DiskFolder } from "./files/disk_folder.ts";
import { FileError, missingFile, toFileError } from "./files/file_error.ts";
import type { FileFacts, Folder } from "./files/folder.ts";

/** An opened folder: its running order and the bytes of its entries, and of nothing else. */
export class Library {
  readonly folder: Folder;
  /** The file that was opened, if it was not the whole folder. It is an entry whatever its name. */
  readonly openedFile: string | undefined;

  constructor(folder: Folder, openedFile?: string) {
    this.folder = folder;
    this.openedFile = openedFile;
  }

  /** Opens a folder, or a file with its folder. A sidecar stands for the module beside it. */
  static async open(typedPath: string): Promise<Library> {
    if (await isFolder(typedPath)) return new Library(new DiskFolder(typedPath));
    const path = withoutSidecarSuffix(typedPath);
    await Deno.stat(path).catch((error) => {
      const { fault, message } = toFileError(error);
      throw new UsageError(`cannot open ${path}: ${fault === "missing" ? "there is no such file or folder" : message}`);
    });
    return new Library(new DiskFolder(dirname(path)), basename(path));
  }

  /** The running order, read afresh so that late entries appear. */
  async entries(): Promise<Entry[]> {
    const items = await this.folder.list("");
    const names = items.filter((item) => !item.isFolder && this.#isEntry(item.name)).map(({ name }) => name);
    return names.sort(compareNames).map(entryFor);
  }

  /** What a command works on: the opened file alone, or all entries of an opened folder. */
  async selection(): Promise<Entry[]> {
    return this.openedFile === undefined ? await this.entries() : [entryFor(this.openedFile)];
  }

  async facts(file: string): Promise<FileFacts> {
    this.checkIsEntry(file);
    const facts = await this.folder.facts(file);
    if (facts) return facts;
    // Deno lists such a name with this sign for each bad byte, and then cannot open it.
    throw file.includes("\ufffd")
      ? new FileError("failed", "its name is not valid UTF-8; rename the file")
      : missingFile();
  }

  async read(file: string): Promise<Uint8Array<ArrayBuffer>> {
    const before = await this.facts(file);
    const bytes = await this.folder.read(file, MAX_BYTES.module);
    if ((await this.facts(file)).version === before.version) return bytes;
    throw new FileError("failed", "the file is still being copied; load it again when that is done");
  }

  /** Throws unless the name is one that an entry of this folder could have. */
  checkIsEntry(file: string): void {
    if (file.includes("/") || !this.#isEntry(file)) {
      throw new FileError("refused", "the file is not an entry of the opened folder");
    }
  }

  #isEntry(name: string): boolean {
    return name === this.openedFile || isModuleName(name);
  }
}
