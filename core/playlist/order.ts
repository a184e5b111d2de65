import type { Entry } from "../entry.ts";

/** A move through the running order. */
export type Step = "next" | "previous" | "first" | "last";

/** Lexicographic and ignoring case, the same on every machine whatever its locale. */
export function compareNames(a: string, b: string): number {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  if (lowerA !== lowerB) return lowerA < lowerB ? -1 : 1;
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Where a step leads, if anywhere. An entry that has gone from the list still has its place by name. */
export function stepFrom(entries: readonly Entry[], current: Entry | undefined, step: Step): Entry | undefined {
  if (step === "last") return entries.at(-1);
  if (step === "first" || !current) return entries[0];
  const { place = -1 } = current;
  const index = entries[place]?.file === current.file ? place : entries.findIndex(({ file }) => file === current.file);
  if (index >= 0) return entries[step === "next" ? index + 1 : index - 1];
  return step === "next"
    ? entries.find(({ file }) => compareNames(file, current.file) > 0)
    : entries.findLast(({ file }) => compareNames(file, current.file) < 0);
}
