import { cp437, inRange, textField, u16, zeros } from "./bytes.ts";
import { type Envelope, type Instrument, MIDDLE_C } from "./song.ts";

const NEW_NOTE_ACTIONS = { cut: 0, continue: 1, off: 2, fade: 3 };
const NOTE_COUNT = 120;
const ENVELOPE_SIZE = 82;
const ENVELOPE_ON = 0x01;
const ENVELOPE_SUSTAINS = 0x04;
const USE_CHANNEL_PAN = 0x80 | 32;

/** An instrument as an .it file stores it, with every key mapped to its one sample. */
export function itInstrument(instrument: Instrument, sampleCount: number): number[] {
  const sample = inRange("sample", instrument.sample, 1, sampleCount);
  return [
    cp437("IMPI"),
    zeros(13), // DOS file name
    NEW_NOTE_ACTIONS[instrument.newNoteAction ?? "cut"],
    zeros(2), // duplicate note check
    u16(inRange("fadeOut", instrument.fadeOut ?? 0, 0, 256)),
    [0, MIDDLE_C], // pitch-pan separation and its centre
    128, // global volume
    USE_CHANNEL_PAN,
    zeros(6), // random variation, and fields for stand-alone instrument files
    textField(instrument.name ?? "", 26),
    zeros(3), // filter and MIDI channel
    [0xff, 0xff, 0xff], // no MIDI program or bank
    Array.from({ length: NOTE_COUNT }, (_, note) => [note, sample]).flat(),
    instrument.envelope ? itEnvelope(instrument.envelope) : zeros(ENVELOPE_SIZE),
    zeros(2 * ENVELOPE_SIZE + 4), // pan and pitch envelopes, and padding
  ].flat();
}

function itEnvelope({ points, sustain }: Envelope): number[] {
  const held = inRange("envelope sustain", sustain ?? 0, 0, inRange("envelope points", points.length, 2, 25) - 1);
  const bytes = [
    ENVELOPE_ON | (sustain === undefined ? 0 : ENVELOPE_SUSTAINS),
    points.length,
    zeros(2), // loop
    [held, held],
    ...points.map(([tick, volume]) => [
      inRange("envelope volume", volume, 0, 64),
      ...u16(inRange("envelope tick", tick, 0, 9999)),
    ]),
  ].flat();
  return bytes.concat(zeros(ENVELOPE_SIZE - bytes.length));
}
