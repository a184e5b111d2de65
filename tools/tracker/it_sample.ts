import { cp437, inRange, quantise, textField, u16, u32, zeros } from "./bytes.ts";
import type { Sample } from "./song.ts";

const HEADER_SIZE = 80;
const HAS_DATA = 0x01;
const SIXTEEN_BIT = 0x02;
const LOOPS = 0x10;
const SIGNED = 0x01;

/** A sample's header and then its data, for storing at `offset` in an .it file. */
export function itSample({ name = "", data, rate, loop }: Sample, offset: number): number[] {
  if (loop) inRange("loop start", loop.start, 0, inRange("loop end", loop.end, 1, data.length) - 1);
  const header = [
    cp437("IMPS"),
    zeros(13), // DOS file name
    64, // global volume
    (data.length ? HAS_DATA | SIXTEEN_BIT : 0) | (loop ? LOOPS : 0),
    64, // default volume
    textField(name, 26),
    SIGNED,
    32, // pan, unused without bit 7
    u32(data.length),
    u32(loop?.start ?? 0),
    u32(loop?.end ?? 0),
    u32(inRange("rate", rate, 256, 9_999_999)),
    zeros(8), // sustain loop
    u32(offset + HEADER_SIZE),
    zeros(4), // automatic vibrato
  ].flat();
  return header.concat(Array.from(data).flatMap((level) => u16(quantise(level, 16))));
}
