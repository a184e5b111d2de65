/** One item of the running order. */
export interface Entry {
  /** Its path from the opened folder, with `/` between parts. */
  readonly file: string;
  /** The track number, if it has one. */
  readonly number: number | null;
  /** The file's name without folder and track number. */
  readonly name: string;
}

/** The entry for a file. Exactly two digits and then a space, `-` or `_` are its track number. */
export function entryFor(file: string): Entry {
  const fileName = file.slice(file.lastIndexOf("/") + 1);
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
