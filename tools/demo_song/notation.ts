import { type Cell, MIDDLE_C } from "../tracker/song.ts";
import { type InstrumentName, instrumentNumber } from "./instruments.ts";

/** Rows in a bar: one for each sixteenth note. */
export const BAR_ROWS = 16;

/** What one channel does, row by row. An empty row is `undefined`. */
export type Track = (Omit<Cell, "row" | "channel"> | undefined)[];

const SEMITONES = ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];
const VIBRATO = "H53";
const GLIDE = "G30";

/** The number of a note written like `C-5` or `G#6`. */
export function pitch(name: string): number {
  const semitone = SEMITONES.indexOf(name.slice(0, 2));
  if (semitone < 0 || !/^..\d$/.test(name)) throw new SyntaxError(`${name} is not a note`);
  return 12 * Number(name[2]) + semitone;
}

/** Cuts bars, one to a line, into steps. A miscounted bar would shift everything after it, so that throws. */
export function steps(bars: string, separator: " " | ""): string[] {
  return bars.trim().split(/\s*\n\s*/).flatMap((bar) => {
    const parts = bar.split(separator);
    if (parts.length !== BAR_ROWS) throw new SyntaxError(`"${bar}" has ${parts.length} steps, not ${BAR_ROWS}`);
    return parts;
  });
}

/** Reads a tune: `E-6` plays a note, `E/6` glides to it, `...` holds, `~~~` holds with vibrato and `===` releases. */
export function melody(bars: string, name: InstrumentName, volume: number): Track {
  return steps(bars, " ").map((step) => {
    if (step === "...") return undefined;
    if (step === "~~~") return { effect: VIBRATO };
    if (step === "===") return { note: "off" };
    if (step[1] === "/") return { note: pitch(step.replace("/", "-")), volume, effect: GLIDE };
    return { note: pitch(step), instrument: instrumentNumber(name), volume };
  });
}

/** What each letter of a drum line strikes, and at what volume. */
const STROKES: Record<string, readonly [InstrumentName, number]> = {
  K: ["kick", 60],
  k: ["kick", 40],
  S: ["snare", 46],
  s: ["snare", 27],
  g: ["snare", 12],
  H: ["closedHat", 27],
  h: ["closedHat", 14],
  O: ["openHat", 21],
  C: ["crash", 26],
  R: ["riser", 22],
};

/** Reads a drum line, with one letter or `.` for each row. */
export function rhythm(bars: string): Track {
  return steps(bars, "").map((step) => {
    if (step === ".") return undefined;
    if (!STROKES[step]) throw new SyntaxError(`${step} is not a drum stroke`);
    const [name, volume] = STROKES[step];
    return { note: MIDDLE_C, instrument: instrumentNumber(name), volume };
  });
}

/** `track` again, `rows` later and quieter by the factor `gain`. */
export function echo(track: Track, rows: number, gain: number): Track {
  return track.map((_, row) => {
    const cell = track[row - rows];
    return cell?.volume === undefined ? cell : { ...cell, volume: Math.round(cell.volume * gain) };
  });
}
