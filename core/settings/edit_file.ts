import { TextFile } from "../text/text_file.ts";
import { classifyLines, commentStart, type SettingsLine } from "./lines.ts";
import { findKey } from "./names.ts";
import { separatorIndex } from "./pair.ts";
import { parseSettingsFile } from "./parse_file.ts";
import type { SettingKey } from "./table.ts";
import { parseValue, whyUnwritable } from "./values.ts";

/** A change to the global sections of a settings file. */
export interface Edit {
  readonly key: SettingKey;
  /** The value to write, or `null` to comment the setting out. */
  readonly text: string | null;
  /** Replaces the line's comment. Without it the old comment stays. */
  readonly comment?: string;
}

function setsKey({ kind, content, pattern }: SettingsLine, key: SettingKey): boolean {
  const separator = separatorIndex(content);
  return kind === "pair" && pattern === undefined && separator >= 0 && findKey(content.slice(0, separator)) === key;
}

function rewrite(line: string, value: string, comment: string | undefined): string {
  const valueFrom = separatorIndex(line) + 1;
  const valueTo = commentStart(line);
  const old = line.slice(valueFrom, valueTo);
  const before = old.trim() ? old.slice(0, old.length - old.trimStart().length) : " ";
  const after = comment === undefined ? old.slice(old.trimEnd().length) + line.slice(valueTo) : `  ; ${comment}`;
  return line.slice(0, valueFrom) + before + value + after;
}

/** Below the last global line. Without one, above the first section, where lines are global. */
function placeForNewLine(lines: readonly SettingsLine[]): number {
  if (!lines.some(({ kind }) => kind === "header")) return lines.length;
  return lines.findLastIndex(({ kind, pattern }) => kind !== "blank" && pattern === undefined) + 1;
}

function apply(file: TextFile, { key, text, comment }: Edit): void {
  const texts = file.lines;
  const lines = classifyLines(texts);
  const setting = lines.flatMap((line, index) => setsKey(line, key) ? [index] : []);
  const last = setting.at(-1);
  if (text === null) {
    // Every such line goes, or an earlier one would take over.
    for (const index of setting) file.replace(index, `; ${texts[index]}`);
  } else if (last === undefined) {
    file.insert(placeForNewLine(lines), rewrite(`${key} =`, text, comment));
  } else {
    file.replace(last, rewrite(texts[last], text, comment));
  }
}

/**
 * Applies edits and leaves every other byte as it was. Throws an error that names the cause if the file could not
 * give a value back.
 */
export function editSettingsFile(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const file = new TextFile(bytes);
  for (const edit of edits) {
    const refusal = whyUnwritable(edit.text ?? "");
    if (refusal) throw new RangeError(`${edit.key}: ${refusal}`);
    apply(file, edit);
  }
  const edited = file.bytes;
  const global = parseSettingsFile(edited).assignments.filter(({ pattern }) => pattern === undefined);
  for (const { key, text } of edits) {
    const readBack = global.findLast((assignment) => assignment.key === key)?.value;
    if (readBack !== (text === null ? undefined : parseValue(key, text))) {
      throw new RangeError(`${key}: the file's encoding cannot hold this value; save the file as UTF-8 first`);
    }
  }
  return edited;
}
