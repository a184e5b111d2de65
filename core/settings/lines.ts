import { simplifyName } from "./names.ts";

const GLOBAL_SECTIONS = ["tm", "trackmeister", "compodeck"];

/** Invisible leftovers: byte-order marks of joined files, zero-width spaces, zero padding and DOS's end-of-file sign. */
// deno-lint-ignore no-control-regex
const LEFTOVERS = /[\ufeff\u200b\x00\x1a]/g;

/** One line of a settings file, taken apart. */
export interface SettingsLine {
  readonly kind: "blank" | "header" | "pair";
  /** What stands before the comment, trimmed. */
  readonly content: string;
  readonly comment?: string;
  /** The file-name pattern of the section that the line is in or opens. Absent in global sections. */
  readonly pattern?: string;
}

/** Sorts lines into blanks, section headers and settings, and notes the section of each. */
export function classifyLines(lines: readonly string[]): SettingsLine[] {
  let pattern: string | undefined;
  return lines.map((text) => {
    const semicolon = text.indexOf(";");
    const content = (semicolon < 0 ? text : text.slice(0, semicolon)).replace(LEFTOVERS, "").trim();
    const comment = semicolon < 0 ? undefined : text.slice(semicolon + 1).trim();
    // No key starts with # or //, so such a line can only be meant as a comment.
    if (/^(#|\/\/|$)/.test(content)) return { kind: "blank", content, pattern };
    if (!content.startsWith("[")) return { kind: "pair", content, comment, pattern };
    // A header that lacks its ] still opens a section, or its lines would land in the one above.
    const name = content.slice(1, content.endsWith("]") ? -1 : undefined).trim();
    pattern = GLOBAL_SECTIONS.includes(simplifyName(name)) ? undefined : name;
    return { kind: "header", content, pattern };
  });
}
