import { cp437, inRange, quantise, textField, u16, zeros } from "./bytes.ts";
import { type Cell, MIDDLE_C, type Sample } from "./song.ts";

/** A cell with a note from `C-4` (48) to `B-6` (83) and an effect of three hexadecimal digits, such as `C20`. */
export type ModCell = Omit<Cell, "note" | "volume"> & { readonly note?: number };

/** A four-channel ProTracker module. Channels 0 and 3 are on the left. */
export interface ModSong {
  readonly title?: string;
  readonly orders: readonly number[];
  /** The order that playback returns to after the last one. */
  readonly restart?: number;
  /** Every pattern has 64 rows; the effect `D00` leaves one early. */
  readonly patterns: readonly (readonly ModCell[])[];
  /** Up to 31. All play at {@link MOD_RATE}, and their lengths and loop points must be even. */
  readonly samples: readonly Omit<Sample, "rate">[];
}

const MIDDLE_C_PERIOD = 428;
const PAL_CLOCK = 3_546_895;
const CHANNELS = 4;
const ROWS = 64;
const SAMPLE_SLOTS = 31;
const ORDER_SLOTS = 128;
const NO_RESTART = 127;

/** Frames a second at which a PAL Amiga plays {@link MIDDLE_C}. */
export const MOD_RATE = PAL_CLOCK / MIDDLE_C_PERIOD;

/**
 * Encodes `song` as a ProTracker (.mod) file.
 *
 * @throws {RangeError} If a value does not fit the format. The message names the field.
 */
export function writeMod({ title = "", orders, restart, patterns, samples }: ModSong): Uint8Array<ArrayBuffer> {
  inRange("sample count", samples.length, 0, SAMPLE_SLOTS);
  // Readers count the patterns by the highest one in the order list.
  const stored = patterns.slice(0, Math.max(...orders) + 1);
  return Uint8Array.from([
    textField(title, 20),
    zeros(SAMPLE_SLOTS).flatMap((_, slot) => sampleHeader(samples[slot] ?? { data: new Float32Array() })),
    inRange("order count", orders.length, 1, ORDER_SLOTS),
    restart === undefined ? NO_RESTART : inRange("restart", restart, 0, orders.length - 1),
    orders.map((order) => inRange("order", order, 0, Math.min(patterns.length - 1, 63))),
    zeros(ORDER_SLOTS - orders.length),
    cp437("M.K."),
    ...stored.map(modPattern),
    ...samples.map(({ data }) => Array.from(data, (level) => quantise(level, 8))),
  ].flat());
}

function sampleHeader({ name = "", data, loop }: Omit<Sample, "rate">): number[] {
  const words = (field: string, frames: number): number[] =>
    u16(inRange(`half the ${field}`, frames / 2, 0, 0xffff)).reverse();
  return [
    textField(name, 22),
    words("sample length", data.length),
    [0, data.length ? 64 : 0], // finetune and volume
    words("loop start", loop?.start ?? 0),
    words("loop length", loop ? loop.end - loop.start : 2), // one word means no loop
  ].flat();
}

function modPattern(cells: readonly ModCell[]): number[] {
  const bytes = zeros(ROWS * CHANNELS * 4);
  for (const { row, channel, note, instrument = 0, effect = "000" } of cells) {
    if (!/^[0-9A-F]{3}$/.test(effect)) throw new RangeError(`effect must look like C20, not ${effect}`);
    inRange("instrument", instrument, 0, SAMPLE_SLOTS);
    const period = note === undefined
      ? 0
      : Math.round(MIDDLE_C_PERIOD * 2 ** ((MIDDLE_C - inRange("note", note, 48, 83)) / 12));
    const command = parseInt(effect, 16);
    const cell = inRange("row", row, 0, ROWS - 1) * CHANNELS + inRange("channel", channel, 0, CHANNELS - 1);
    bytes[4 * cell] = (instrument & 0x10) | period >> 8;
    bytes[4 * cell + 1] = period & 0xff;
    bytes[4 * cell + 2] = (instrument & 0x0f) << 4 | command >> 8;
    bytes[4 * cell + 3] = command & 0xff;
  }
  return bytes;
}
