import type { Rect } from "../geometry.ts";
import { cellColumn, type PatternForm } from "./pattern_form.ts";

/** A range of channels shown side by side. Most songs need only one. */
export interface Bank {
  readonly form: PatternForm;
  readonly firstChannel: number;
  readonly channelCount: number;
  /** Its share of the pattern's area. */
  readonly area: Rect;
  /** The text of the current row. */
  readonly currentRow: Rect;
}

/** The left edge of the cells of a bank's `slot`th channel. */
export function cellX({ form, currentRow }: Bank, slot: number): number {
  return currentRow.x + cellColumn(form, slot) * form.style.advance;
}
