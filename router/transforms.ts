/**
 * A param's transform for a whole number. It throws on any other text, so that the route does not match.
 *
 * @example
 * ```ts
 * import { int } from "antylar";
 * import assert from "node:assert/strict";
 *
 * assert.equal(int("13"), 13);
 * assert.throws(() => int("13th"));
 * ```
 */
export function int(text: string): number {
  if (/^[+-]?\d+$/.test(text) && Number.isSafeInteger(+text)) return +text;
  throw new TypeError(`"${text}" is no integer.`);
}

/** A param's transform for a decimal number. It throws on any other text, so that the route does not match. */
export function float(text: string): number {
  if (/^[\d.e+-]+$/i.test(text) && isFinite(+text)) return +text;
  throw new TypeError(`"${text}" is no number.`);
}
