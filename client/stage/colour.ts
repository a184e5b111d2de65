/** Red in the lowest byte and straight alpha in the highest: the layout of `ImageData` and of `unorm8x4`. */
export type Colour = number;

/** Packs a setting's `#rrggbb` or `#rrggbbaa`. */
export function parseColour(text: string): Colour {
  const bytes = Uint8Array.from([1, 3, 5, 7], (at) => parseInt(text.slice(at, at + 2) || "ff", 16));
  return new DataView(bytes.buffer).getUint32(0, true);
}

/** One channel, from 0 to 255: 0 is red and 3 is alpha. */
export function channelOf(colour: Colour, channel: number): number {
  return (colour >>> 8 * channel) & 0xff;
}

/** The same hue with no opacity, for the far end of a gradient. */
export function transparent(colour: Colour): Colour {
  return colour & 0xffffff;
}

/** The colour as a canvas style. */
export function cssColour(colour: Colour): string {
  return `rgb(${channelOf(colour, 0)} ${channelOf(colour, 1)} ${channelOf(colour, 2)} / ${channelOf(colour, 3) / 255})`;
}
