import { eastAsianWidth } from "get-east-asian-width";
import { COLUMNS, summaryOf } from "../../core/check/columns.ts";
import type { Problem, Report } from "../../core/check/report.ts";
import { excerpt } from "../../core/format.ts";
import { printable } from "../terminal.ts";

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].reduce(
    (width, character) => width + eastAsianWidth(character.codePointAt(0)!),
    0,
  );
}

function describe({ severity, code, message }: Problem): string {
  return `  ${severity} ${code}: ${message}`;
}

/** The check as lines for a terminal: the table, the problems of each file, and the summary. */
export function reportLines(report: Report): string[] {
  const rows = [
    COLUMNS.map(({ heading }) => heading),
    ...report.entries.map((entry) => COLUMNS.map(({ text }) => printable(excerpt(text(entry))))),
  ];
  const widths = COLUMNS.map((_, column) => rows.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0));
  const table = rows.map((row) =>
    row.map((cell, column) => {
      const padding = " ".repeat(widths[column] - widthOf(cell));
      return COLUMNS[column].numeric ? padding + cell : cell + padding;
    }).join("  ").trimEnd()
  );
  const sections = [...report.entries, { file: "The folder", problems: report.problems }]
    .filter(({ problems }) => problems.length > 0)
    .flatMap(({ file, problems }) => ["", file, ...problems.map(describe)]);
  return [...table, ...sections, "", summaryOf(report)];
}
