import { dirname, join } from "node:path";
import { checkSize, FileError, toFileError, withFileErrors } from "./file_error.ts";

const ANY_WRITE_PERMISSION = 0o222;

export function isFolder(path: string): Promise<boolean> {
  return Deno.stat(path).then((info) => info.isDirectory, () => false);
}

/** A text that changes whenever the file does. A copy may keep size and time, but not the time of the change. */
export function versionOf({ size, mtime, ctime }: Deno.FileInfo): string {
  return [size, mtime?.getTime(), ctime?.getTime()].join("-");
}

/** Refuses a file that is past the limit, and a pipe or device, which might never end. */
export async function checkReadable(path: string, maxBytes: number): Promise<void> {
  const { isFile, size } = await withFileErrors(() => Deno.stat(path));
  if (!isFile) throw new FileError("refused", "it is not an ordinary file");
  checkSize(size, maxBytes);
}

/** Reads a whole file, if `checkReadable` allows it. */
export async function readLimited(path: string, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  await checkReadable(path, maxBytes);
  return await withFileErrors(() => Deno.readFile(path));
}

function isReadOnly(info: Deno.FileInfo | undefined): boolean {
  return Deno.build.os !== "windows" && typeof info?.mode === "number" && !(info.mode & ANY_WRITE_PERMISSION);
}

/**
 * Has `create` make a hidden file beside `path`, then renames it into place. A failure or a kill leaves the old
 * file.
 */
export async function replaceAtomically(path: string, create: (temporary: string) => Promise<void>): Promise<void> {
  const old = await Deno.stat(path).catch(() => undefined);
  // Renaming would get past a protected file, and root past a protected folder.
  if (isReadOnly(old)) throw new FileError("refused", "the file is read-only");
  const folder = await Deno.stat(dirname(path)).catch(() => undefined);
  if (!folder) throw new FileError("missing", "its folder is not there");
  if (isReadOnly(folder)) throw new FileError("refused", "the folder is read-only");
  const temporary = join(dirname(path), `.compodeck-${crypto.randomUUID()}.tmp`);
  try {
    await create(temporary);
    // FAT sticks have no modes to keep.
    if (old?.mode) await Deno.chmod(temporary, old.mode & 0o777).catch(() => {});
    await Deno.rename(temporary, path);
  } catch (error) {
    await Deno.remove(temporary).catch(() => {});
    throw toFileError(error);
  }
}

/** Writes a whole file, or nothing. */
export function writeAtomically(path: string, bytes: Uint8Array): Promise<void> {
  return replaceAtomically(path, async (temporary) => {
    using file = await Deno.open(temporary, { write: true, createNew: true });
    for (let done = 0; done < bytes.length;) done += await file.write(bytes.subarray(done));
    await file.sync();
  });
}
