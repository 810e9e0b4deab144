/** The `state` of `routeTo`, as a history entry keeps it. */
import { DEV } from "../observable/dev.ts";
import { whenNamed } from "../observable/flags.ts";
import { CELLS, valuesOf } from "../observable/model.ts";

export const HAS_STATE: boolean = /* @__PURE__ */ whenNamed("state");

/** A copy by `structuredClone`, in which each model is a plain object of its values. Without that it would be empty. */
export function cloneState(state: unknown): unknown {
  try {
    return structuredClone(withPlainModels(state, new Map()));
  } catch (cause) {
    if (!DEV) throw cause;
    const remedy = "Give data, with no functions, elements or observables.";
    throw new TypeError(`routeTo: the history cannot keep this state. ${remedy} (${cause})`, { cause });
  }
}

function withPlainModels(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (copies.has(value)) return copies.get(value);
  const convert = (item: unknown): unknown => withPlainModels(item, copies);
  // Each copy is noted before it is filled, since a value may contain itself.
  const noted = <Copy>(copy: Copy): Copy => (copies.set(value, copy), copy);
  if (value instanceof Map) {
    return [...value].reduce((map, [key, item]) => map.set(convert(key), convert(item)), noted(new Map()));
  }
  if (value instanceof Set) return [...value].reduce((set, item) => set.add(convert(item)), noted(new Set()));
  const isArray = Array.isArray(value);
  if (!isArray && Object.prototype.toString.call(value) !== "[object Object]") return value;
  const object = value as object, copy = noted(isArray ? new Array(value.length) : Object.create(null));
  for (const [name, item] of Object.entries({ ...object, ...CELLS in object && valuesOf(object) })) {
    copy[name] = convert(item);
  }
  return copy;
}
