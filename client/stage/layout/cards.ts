import { formatTrackNumber } from "../../../core/entry.ts";
import type { Credit } from "../../../core/show/credits.ts";
import { type Layer, type Picture, textLayer } from "../layers.ts";
import { columnsOf, shorten } from "../text/characters.ts";
import { fittedLine } from "../text/fitted_line.ts";
import { styleNear, type TextStyle } from "../text/fonts.ts";
import { type Line, typeset } from "../text/text_block.ts";
import { centred, centredColumn, paragraph, TEXT_WIDTH } from "./column.ts";
import { layOutCover } from "./pictures.ts";
import type { Screen } from "./screen.ts";

/** Line heights, as shares of the screen's height. */
const SIZE = { heading: 0.06, number: 0.3, title: 0.13, artist: 0.075, comment: 0.04, listed: 0.07 };
/** Where the closing card's list starts and ends, as shares of the screen's height. */
const LIST = { top: 0.17, bottom: 0.95 };
/** Where the title card's cover starts, and the most room that it takes, as shares of the screen. */
const COVER = { left: 0.06, width: 0.34, height: 0.6 };
const LINE_PITCH = 1.15;
const MOST_LIST_COLUMNS = 5;
/** A longer line is shortened, so that one entry does not make all the others small. */
const LONGEST_LISTED = 56;
const GUTTER = 3;

function sized(screen: Screen, pixels: number): TextStyle {
  const { font, gamma } = screen.style("info text size");
  return styleNear(font, Math.floor(pixels), gamma);
}

function heading(screen: Screen, text: string): Layer {
  const { rect } = screen;
  const style = sized(screen, SIZE.heading * rect.height);
  return centred(rect, fittedLine(style, text, screen.colour("info key color"), rect.width * TEXT_WIDTH), style.size);
}

/** What the hall reads before an entry plays, beside its cover art if it has any. */
export function layOutTitleCard(screen: Screen, { number, title, artist }: Credit, cover?: Picture): Layer[] {
  const { rect: whole, settings } = screen;
  const side = Math.min(COVER.height * whole.height, COVER.width * whole.width);
  const art = layOutCover(screen, cover, {
    x: COVER.left * whole.width,
    y: (whole.height - side) / 2,
    width: side,
    height: side,
  });
  const x = art.length > 0 ? Math.round(COVER.left * whole.width + side) : 0;
  const rect = { ...whole, x, width: whole.width - x };
  const width = rect.width * TEXT_WIDTH;
  const style = (part: keyof typeof SIZE): TextStyle => sized(screen, SIZE[part] * rect.height);
  const accent = screen.colour("info track color");
  const quiet = screen.colour("info details color");
  const column = [
    number !== null && fittedLine(style("number"), formatTrackNumber(number), accent, width),
    fittedLine(style("title"), title, screen.colour("info value color"), width),
    artist !== "" && fittedLine(style("artist"), `by ${artist}`, quiet, width),
    settings.comment !== "" && { style: style("artist"), colour: accent },
    settings.comment !== "" && paragraph(style("comment"), settings.comment, quiet, width, rect.height / 6),
  ].filter((item) => item !== false);
  return [heading(screen, settings["compo name"]), ...art, ...centredColumn(rect, column)];
}

/** Every entry, for voting: in as many columns as make the text largest. */
export function layOutClosingCard(screen: Screen, credits: readonly Credit[]): Layer[] {
  const { rect, settings } = screen;
  const [width, height] = [rect.width * TEXT_WIDTH, rect.height * (LIST.bottom - LIST.top)];
  const numberWidth = Math.max(
    0,
    ...credits.map(({ number }) => number === null ? 0 : formatTrackNumber(number).length + 1),
  );
  const texts = credits.map(({ number, title, artist }) => {
    const by = artist &&
      shorten(` by ${artist}`, Math.max(LONGEST_LISTED / 2, LONGEST_LISTED - columnsOf(title)), "...");
    const label = (number === null ? "" : formatTrackNumber(number)).padEnd(numberWidth);
    return [label, shorten(title, LONGEST_LISTED - columnsOf(by), "..."), by];
  });
  const columnWidth = Math.max(1, ...texts.map((parts) => columnsOf(parts.join("")))) + GUTTER;
  const { rows, columns, size } = Array.from({ length: MOST_LIST_COLUMNS }, (_, index) => {
    const [columns, rows] = [index + 1, Math.max(1, Math.ceil(texts.length / (index + 1)))];
    // No font is wider than half its line height.
    const size = Math.min(
      SIZE.listed * rect.height,
      height / rows / LINE_PITCH,
      2 * width / (columns * columnWidth - GUTTER),
    );
    return { rows, columns, size };
  }).reduce((best, other) => other.size > best.size ? other : best);

  const style = sized(screen, size);
  const pitch = Math.max(style.size, Math.floor(size * LINE_PITCH));
  const colours = [
    screen.colour("info track color"),
    screen.colour("info value color"),
    screen.colour("info details color"),
  ];
  const left = Math.round((rect.width - (columns * columnWidth - GUTTER) * style.advance) / 2);
  const top = Math.round(LIST.top * rect.height + (height - rows * pitch) * 0.4);
  const lists = Array.from({ length: Math.ceil(texts.length / rows) }, (_, column) => {
    const lines = texts.slice(column * rows, (column + 1) * rows).map((parts, row): Line => {
      return { top: row * pitch, spans: parts.map((part, index) => [part, colours[index]]) };
    });
    return textLayer(typeset(style, lines), left + column * columnWidth * style.advance, top, rect);
  });
  return [heading(screen, settings["compo name"] || "All entries"), ...lists];
}
