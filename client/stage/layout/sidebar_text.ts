import type { Song } from "../../../core/song.ts";
import { clamp } from "../geometry.ts";
import { columnsOf, truncate, wrap } from "../text/characters.ts";
import type { Span } from "../text/text_block.ts";
import type { Screen } from "./screen.ts";

/** A section of the sidebar, as the spans of each line. */
export type Section = readonly (readonly Span[])[];

/** The message, the instrument names and the sample names: those that are wanted and not blank. */
export function sidebarSections(screen: Screen, song: Song, mostColumns: number): Section[] {
  const { settings } = screen;
  const names = [
    nameSection(screen, "Instrument Names:", settings["meta show instrument names"] ? song.instrumentNames : []),
    nameSection(screen, "Sample Names:", settings["meta show sample names"] ? song.sampleNames : []),
  ].map((section) => section.map((spans) => truncateSpans(spans, mostColumns)));
  const wanted = names.flat().reduce(
    (widest, spans) => Math.max(widest, columnsOf(spans.map(([text]) => text).join(""))),
    settings["meta message width"],
  );
  const lines = settings["meta show message"] ? wrap(song.message, clamp(wanted, 1, mostColumns)) : [];
  const colour = screen.colour("meta text color");
  const message = linesToKeep(lines).map((index): Span[] => [[lines[index], colour]]);
  return [message, ...names].filter((section) => section.length > 0);
}

function nameSection(screen: Screen, heading: string, rawNames: readonly string[]): Section {
  const names = rawNames.map((name) => truncate(name, Infinity).trimEnd());
  const kept = linesToKeep(names);
  if (kept.length === 0) return [];
  const digits = Math.max(2, (kept[kept.length - 1] + 1).toString(16).length);
  return [
    [[heading, screen.colour("meta heading color")]],
    ...kept.map((index): Span[] => [
      [(index + 1).toString(16).toUpperCase().padStart(digits, "0"), screen.colour("meta index color")],
      [":", screen.colour("meta colon color")],
      [names[index], screen.colour("meta text color")],
    ]),
  ];
}

/** The indices left when each run of empty lines becomes one, and the run at the end none. */
function linesToKeep(lines: readonly string[]): number[] {
  const last = lines.findLastIndex((line) => line !== "");
  return [...lines.keys()].filter((index) => index <= last && (lines[index] !== "" || lines[index - 1] !== ""));
}

function truncateSpans(spans: readonly Span[], columns: number): Span[] {
  return spans.map(([text, colour]) => {
    const kept = truncate(text, columns);
    columns -= columnsOf(kept);
    return [kept, colour];
  });
}
