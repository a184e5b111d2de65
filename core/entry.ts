import { WUHU_FOLDER, WUHU_REUPLOAD } from "./playlist/wuhu.ts";

/** One item of the running order. */
export interface Entry {
  /** Its path from the opened folder, with `/` between parts. */
  readonly file: string;
  /** The track number, if it has one. */
  readonly number: number | null;
  /** The file's name without folder and track number. */
  readonly name: string;
  /** Its index in a playlist, which may list a file more than once. */
  readonly place?: number;
}

/** The folder part of a file's path, with its last `/`; "" at the top. */
export function folderPart(file: string): string {
  return file.slice(0, file.lastIndexOf("/") + 1);
}

export function fileNameOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

export function isInWuhuFolder(file: string): boolean {
  return WUHU_FOLDER.test(fileNameOf(folderPart(file).slice(0, -1)));
}

/** Whether two files are uploads of one entry in a Wuhu export. */
export function isSameWuhuEntry(a: string, b: string): boolean {
  return isInWuhuFolder(a) && folderPart(a) === folderPart(b);
}

/** Exactly two digits and then a space, `-` or `_` are a track number, and so is the name of one of Wuhu's folders. */
export function entryFor(file: string): Entry {
  const fileName = fileNameOf(file);
  if (isInWuhuFolder(file)) {
    return { file, number: Number(folderPart(file).slice(-4, -1)), name: fileName.replace(WUHU_REUPLOAD, "") };
  }
  const numbered = /^(\d\d)[ _-](.+)$/s.exec(fileName);
  return numbered ? { file, number: Number(numbered[1]), name: numbered[2] } : { file, number: null, name: fileName };
}

/** A name without its Amiga-style `mod.` prefix or, failing that, its extension. */
export function withoutFileType(name: string): string {
  return /^mod\../is.test(name) ? name.slice("mod.".length) : name.replace(/(?<=.)\.[^.]*$/s, "");
}

/** A track number as the audience sees it: at least two digits. */
export function formatTrackNumber(number: number): string {
  return String(number).padStart(2, "0");
}
