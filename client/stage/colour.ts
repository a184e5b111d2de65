/** Red in the lowest byte and straight alpha in the highest: the layout of `ImageData` and of `unorm8x4`. */
export type Colour = number;

/** Packs a setting's `#rrggbb` or `#rrggbbaa`. */
export function parseColour(text: string): Colour {
  const digits = text.padEnd(9, "f");
  return packColour((channel) => parseInt(digits.slice(1 + 2 * channel, 3 + 2 * channel), 16));
}

/** One channel, from 0 to 255: 0 is red and 3 is alpha. */
export function channelOf(colour: Colour, channel: number): number {
  return (colour >>> 8 * channel) & 0xff;
}

/** The colour that lies `amount` of the way from one to another. */
export function mixColours(from: Colour, to: Colour, amount: number): Colour {
  return packColour((channel) => Math.round(channelOf(from, channel) * (1 - amount) + channelOf(to, channel) * amount));
}

/** The same hue with no opacity, for the far end of a gradient. */
export function transparent(colour: Colour): Colour {
  return colour & 0xffffff;
}

/** The colour as a canvas style. */
export function cssColour(colour: Colour): string {
  return `rgb(${channelOf(colour, 0)} ${channelOf(colour, 1)} ${channelOf(colour, 2)} / ${channelOf(colour, 3) / 255})`;
}

function packColour(valueOf: (channel: number) => number): Colour {
  return (valueOf(0) | valueOf(1) << 8 | valueOf(2) << 16 | valueOf(3) << 24) >>> 0;
}
