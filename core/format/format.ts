import { isPlainObject } from "../../observable/plain_object.ts";
import { parseFormat, renderParts } from "./fields.ts";

/**
 * Fills the fields of `template` by Python's format mini-language. A last plain object supplies the named fields.
 * A whole number counts as an int unless the spec asks for a float; null and undefined show as nothing.
 *
 * @example
 * ```ts
 * import { format } from "antylar";
 * import assert from "node:assert/strict";
 *
 * assert.equal(format("{:>5} costs {price:,.2f}", "tea", { price: 1234.5 }), "  tea costs 1,234.50");
 * ```
 */
export function format(template: string, ...args: unknown[]): string {
  const last = args.at(-1);
  return renderParts(parseFormat(template), args, isPlainObject(last) ? last : {});
}
