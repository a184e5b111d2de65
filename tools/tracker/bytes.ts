const CP437_UPPER_HALF = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** Returns `value`, or throws a `RangeError` naming `field` unless it is a whole number from `min` to `max`. */
export function inRange(field: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${field} must be a whole number from ${min} to ${max}, not ${value}`);
}

/** `text` in code page 437, the character set of DOS trackers. Characters it lacks become `?`. */
export function cp437(text: string): number[] {
  return Array.from(text, (character) => {
    if (character < "\x80") return character.charCodeAt(0);
    const index = CP437_UPPER_HALF.indexOf(character);
    return index < 0 ? "?".charCodeAt(0) : 0x80 + index;
  });
}

/** A text field of `size` bytes that always ends in a zero. */
export function textField(text: string, size: number): number[] {
  const bytes = cp437(text).slice(0, size - 1);
  return [...bytes, ...zeros(size - bytes.length)];
}

/** `count` zero bytes. */
export function zeros(count: number): number[] {
  return new Array<number>(count).fill(0);
}

/** Two bytes, little-endian. */
export function u16(value: number): number[] {
  return [value & 0xff, (value >> 8) & 0xff];
}

/** Four bytes, little-endian. */
export function u32(value: number): number[] {
  return [...u16(value), ...u16(value >>> 16)];
}

/** A level from -1 to 1 as a signed integer of `bits` bits. Louder levels are clipped. */
export function quantise(level: number, bits: number): number {
  return Math.round(Math.max(-1, Math.min(1, level)) * (2 ** (bits - 1) - 1));
}
