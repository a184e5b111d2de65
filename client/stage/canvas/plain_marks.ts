import { colourOf, cssColour } from "../colour.ts";
import { MARK_LENGTH, type MarksLayer, SHAPES } from "../layers.ts";

/** Draws the traces, lines and boxes of a layer in flat colour, and leaves out the shapes that need its shader. */
export function drawPlainMarks(context: CanvasRenderingContext2D, { data, alpha }: MarksLayer): void {
  // A run of marks with one pen is one path, which is far quicker than a stroke for each.
  const continues = (at: number): boolean => {
    for (let part = 8; part < 14; part++) if (data[at + part] !== data[at + part - MARK_LENGTH]) return false;
    return true;
  };
  context.lineJoin = "bevel";
  for (let at = 0; at < data.length;) {
    const shape = data[at + 13];
    context.globalAlpha = Math.min(1, alpha * data[at + 11]);
    context.fillStyle = context.strokeStyle = cssColour(colourOf([data[at + 8], data[at + 9], data[at + 10]]));
    context.beginPath();
    let penX = NaN;
    do {
      const x = data[at];
      if (shape === SHAPES.box) {
        context.rect(x, data[at + 1], data[at + 2], data[at + 3]);
      } else if (shape === SHAPES.line) {
        context.moveTo(x, data[at + 1]);
        context.lineTo(data[at + 2], data[at + 3]);
      } else if (shape === SHAPES.trace) {
        if (!(Math.abs(x - penX) < 0.1)) context.moveTo(x, data[at + 5]);
        context.lineTo(penX = x + data[at + 1], data[at + 6]);
      }
      at += MARK_LENGTH;
    } while (at < data.length && continues(at));
    context.lineWidth = data[at - MARK_LENGTH + (shape === SHAPES.line ? 4 : 2)];
    if (shape === SHAPES.box) context.fill();
    else context.stroke();
  }
}
