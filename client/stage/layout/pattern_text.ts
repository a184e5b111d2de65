import { CELL_LENGTH, type Pattern } from "../../../core/song.ts";
import type { Colour } from "../colour.ts";
import { type Alphabet, alphabetOf, GLYPH_LENGTH, type TextBlock } from "../text/text_block.ts";
import type { Bank } from "./bank.ts";
import { cellColumn, NOTE_LENGTH, type PatternForm, rowColumns } from "./pattern_form.ts";
import type { ColourKey, Screen } from "./screen.ts";

const SPACE = " ".charCodeAt(0);
const DOT = ".".charCodeAt(0);
const TILDE = "~".charCodeAt(0);

/** Where the volume command and the effect start in a full cell. */
const VOLUME_START = 6;
const EFFECT_START = 10;

/** Printable ASCII and then the separator. One alphabet serves all patterns, so a new one needs no new atlas. */
const CHARACTERS = [
  ...Array.from({ length: TILDE - SPACE + 1 }, (_, index) => String.fromCharCode(SPACE + index)),
  "│",
];
const SEPARATOR = CHARACTERS.length - 1;

const HIGHLIGHT_COLOURS: Readonly<Record<string, ColourKey>> = {
  ".": "pattern dot color",
  "n": "pattern note color",
  "m": "pattern special color",
  "i": "pattern instrument color",
  "u": "pattern vol effect color",
  "v": "pattern vol param color",
  "e": "pattern effect color",
  "f": "pattern effect param color",
};

/** Turns patterns into text blocks. It runs within a frame, so it writes straight into a typed array. */
export class PatternTypesetter {
  readonly #screen: Screen;
  readonly #form: PatternForm;
  readonly #pitch: number;
  readonly #alphabet: Alphabet;
  readonly #palette: Uint32Array;

  /** @param pitch Pixels from one row to the next. */
  constructor(screen: Screen, form: PatternForm, pitch: number) {
    this.#screen = screen;
    this.#form = form;
    this.#pitch = pitch;
    this.#alphabet = alphabetOf(form.style, CHARACTERS);
    this.#palette = new Uint32Array(256).fill(screen.colour("pattern text color"));
    for (const [kind, key] of Object.entries(HIGHLIGHT_COLOURS)) this.#palette[kind.charCodeAt(0)] = screen.colour(key);
  }

  /** All rows of a pattern for the channels of a bank, with the order and pattern number in `numbers`. */
  typeset(pattern: Pattern, numbers: { order: number; pattern: number }, bank: Bank): TextBlock {
    const { position, cellLength, gap, style: { advance } } = this.#form;
    const { rowCount, text, highlight } = pattern;
    const palette = this.#palette;
    const rowLength = text.length / rowCount;
    const columns = rowColumns(this.#form, bank.channelCount);
    const firstCellX = cellColumn(this.#form, 0) * advance;
    const separatorOffset = Math.round((gap + 1) * advance / 2);
    const separatorColour = this.#screen.colour("pattern sep color");
    const markColour = this.#screen.colour("pattern pos dot color");
    const fieldColours = position.map(({ name }) => this.#screen.colour(`pattern pos ${name} color`));

    const glyphs = new Uint32Array(rowCount * columns * GLYPH_LENGTH);
    const lineTops = new Int32Array(rowCount);
    const lineStarts = new Uint32Array(rowCount + 1);
    let end = 0;
    const put = (x: number, y: number, character: number, colour: Colour): void => {
      glyphs[end++] = x;
      glyphs[end++] = y;
      glyphs[end++] = character;
      glyphs[end++] = colour;
    };

    for (let row = 0; row < rowCount; row++) {
      const y = lineTops[row] = row * this.#pitch;
      let x = 0;
      for (const [index, { name, digits, mark }] of position.entries()) {
        const label = String(name === "row" ? row : numbers[name]).padStart(digits, "0").slice(-digits) + mark;
        for (let at = 0; at < label.length; at++, x += advance) {
          put(x, y, label.charCodeAt(at) - SPACE, at < digits ? fieldColours[index] : markColour);
        }
      }
      for (let slot = 0; slot < bank.channelCount; slot++) {
        x = firstCellX + slot * (cellLength + gap) * advance;
        if (x > 0) put(x - separatorOffset, y, SEPARATOR, separatorColour);
        const cell = row * rowLength + (bank.firstChannel + slot) * CELL_LENGTH;
        const tailAt = cellLength - NOTE_LENGTH;
        const tail = tailSource(highlight, cell, tailAt);
        for (let at = 0; at < cellLength; at++, x += advance) {
          const source = at < tailAt ? cell + at : tail + at - tailAt;
          const code = text[source];
          if (code > SPACE && code <= TILDE) put(x, y, code - SPACE, palette[highlight[source]]);
        }
      }
      lineStarts[row + 1] = end / GLYPH_LENGTH;
    }
    return {
      alphabet: this.#alphabet,
      glyphs: glyphs.subarray(0, end),
      lineTops,
      lineStarts,
      width: columns * advance,
    };
  }
}

/** Where a cell's last three characters come from: if they are empty, a command that the form has no room for. */
function tailSource(highlight: Uint8Array, cell: number, tailAt: number): number {
  if (isFilled(highlight, cell + tailAt)) return cell + tailAt;
  if (isFilled(highlight, cell + EFFECT_START)) return cell + EFFECT_START;
  if (tailAt === 0 && isFilled(highlight, cell + VOLUME_START)) return cell + VOLUME_START;
  return cell + tailAt;
}

/** Both classes of emptiness, space and dot, sort below all the letters. */
function isFilled(highlight: Uint8Array, start: number): boolean {
  return highlight[start] > DOT || highlight[start + 1] > DOT || highlight[start + 2] > DOT;
}
