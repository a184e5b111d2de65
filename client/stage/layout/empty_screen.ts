import { type Entry, formatTrackNumber } from "../../../core/entry.ts";
import type { Colour } from "../colour.ts";
import { clamp, intersect, place } from "../geometry.ts";
import { boxLayer, type Layer, solidBox, textLayer } from "../layers.ts";
import { columnsOf, wrap } from "../text/characters.ts";
import { fittedLine } from "../text/fitted_line.ts";
import type { TextStyle } from "../text/fonts.ts";
import { type TextBlock, typeset } from "../text/text_block.ts";
import { layOutLogo, type Logo } from "./pictures.ts";
import type { Screen } from "./screen.ts";

/** The share of the screen's width that text may take. */
const TEXT_WIDTH = 0.9;

/** Longer lines are hard to follow from a distance. */
const MOST_COLUMNS = 72;

/** The logo and a line of text, for when nothing is loaded. */
export function layOutEmptyScreen(screen: Screen, text: string, logo?: Logo): Layer[] {
  const { rect } = screen;
  const block = paragraph(screen, text, rect.height / 2);
  const height = heightOf(block);
  const top = clamp(screen.length("empty text pos Y") - Math.round(height / 2), 0, rect.height - height);
  const centre = screen.length("empty logo pos Y");
  // The logo stops short of the text, unless the text was put on its very centre.
  const toText = Math.max(top - centre, centre - top - height);
  const reach = Math.min(centre, rect.height - centre, toText > 0 ? toText : Infinity);
  const logoArea = { ...rect, y: centre - reach, height: 2 * reach };
  return [
    ...layOutLogo(screen, logo, logoArea, [0.5, 0.5], screen.colour("empty logo color")),
    centred(screen, block, top),
  ];
}

/** An entry that cannot be played: its number and name over a rule, and the reason below. */
export function layOutErrorScreen(screen: Screen, entry: Entry, reason: string): Layer[] {
  const { rect } = screen;
  const width = rect.width * TEXT_WIDTH;
  const accent = screen.colour("info track color");
  const nameStyle = screen.style("info text size", rect.height / 8);
  const headings = [fittedLine(nameStyle, entry.name, screen.colour("info value color"), width)];
  if (entry.number !== null) {
    const style = screen.style("info track text size", rect.height / 3);
    headings.unshift(fittedLine(style, formatTrackNumber(entry.number), accent, width));
  }
  const explanation = paragraph(screen, reason, rect.height / 3);
  const gap = { ...rect, height: Math.round(nameStyle.size * 1.25) };
  const height = [...headings, explanation].reduce((sum, block) => sum + heightOf(block), gap.height);

  const layers: Layer[] = [];
  // The number's line has room above its digits, so the true middle would look low.
  let y = Math.round((rect.height - height) * 0.44);
  for (const heading of headings) {
    layers.push(centred(screen, heading, y));
    y += heightOf(heading);
  }
  const rule = { width: 6 * nameStyle.advance, height: Math.ceil(nameStyle.size / 14) };
  layers.push(boxLayer([solidBox(intersect(place(rule, { ...gap, y }, 0.5, 0.5), rect), accent, rule.height)]));
  return [...layers, centred(screen, explanation, y + gap.height)];
}

function paragraph(screen: Screen, text: string, tallest: number): TextBlock {
  const style = screen.style("empty text size", tallest);
  const columns = clamp(Math.floor(screen.rect.width * TEXT_WIDTH / style.advance), 1, MOST_COLUMNS);
  const lines = wrap(text, columns);
  const mostLines = Math.max(1, Math.floor(tallest / style.size));
  if (lines.length > mostLines) lines.splice(Math.max(1, mostLines - 1), Infinity, ...(mostLines > 1 ? ["..."] : []));
  return centredLines(style, lines, screen.colour("empty text color"));
}

function centredLines(style: TextStyle, lines: readonly string[], colour: Colour): TextBlock {
  const widest = Math.max(...lines.map(columnsOf));
  return typeset(
    style,
    lines.map((line, index) => ({
      top: index * style.size,
      spans: [[line, colour]],
      starts: [Math.round((widest - columnsOf(line)) * style.advance / 2)],
    })),
  );
}

function heightOf(block: TextBlock): number {
  return block.lineTops.length * block.alphabet.style.size;
}

function centred({ rect }: Screen, block: TextBlock, y: number): Layer {
  return textLayer(block, Math.round((rect.width - block.width) / 2), y, rect);
}
