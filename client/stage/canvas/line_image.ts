import { type Atlas, SPRITE_LENGTH } from "../raster/atlas.ts";
import { GLYPH_LENGTH, type TextBlock } from "../text/text_block.ts";

/**
 * One line of a block as pixels, with a border of `atlas.overhang`. Copying ink by hand is several times quicker
 * than a canvas call for each glyph, and a canvas cannot tint what it copies.
 */
export function composeLine(block: TextBlock, line: number, atlas: Atlas): ImageData {
  const { glyphs, lineStarts } = block;
  const { sprites, scale, overhang, image: { data: ink, width: atlasWidth } } = atlas;
  const image = new ImageData(block.width + 2 * overhang, block.alphabet.style.size + 2 * overhang);
  const { data: pixels, width: imageWidth } = image;

  for (
    let glyph = lineStarts[line] * GLYPH_LENGTH;
    glyph < lineStarts[line + 1] * GLYPH_LENGTH;
    glyph += GLYPH_LENGTH
  ) {
    const sprite = glyphs[glyph + 2] * SPRITE_LENGTH;
    const width = sprites[sprite + 2] * scale;
    const height = sprites[sprite + 3] * scale;
    const left = overhang + glyphs[glyph] + sprites[sprite + 4] * scale;
    const top = overhang + sprites[sprite + 5] * scale;
    const colour = glyphs[glyph + 3];
    const red = (colour & 0xff) / 255;
    const green = (colour >>> 8 & 0xff) / 255;
    const blue = (colour >>> 16 & 0xff) / 255;
    const opacity = (colour >>> 24) / 255;

    for (let y = 0; y < height; y++) {
      const inkRow = (sprites[sprite + 1] + (y / scale | 0)) * atlasWidth + sprites[sprite];
      for (let x = 0, to = ((top + y) * imageWidth + left) * 4; x < width; x++, to += 4) {
        const from = (inkRow + (scale === 1 ? x : x / scale | 0)) * 4;
        const alpha = ink[from + 3] * opacity;
        // Neighbours overlap only at their faint edges, where keeping the stronger one is as good as blending.
        if (alpha <= pixels[to + 3]) continue;
        pixels[to] = ink[from] * red;
        pixels[to + 1] = ink[from + 1] * green;
        pixels[to + 2] = ink[from + 2] * blue;
        pixels[to + 3] = alpha;
      }
    }
  }
  return image;
}
