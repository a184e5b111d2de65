import assert from "node:assert/strict";

/** Fails unless `actual` is within `tolerance` of `expected`. */
export function assertNear(actual: number, expected: number, tolerance = 0.005): void {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
