import { describe } from "../../../observable/arguments.ts";
import { DEV } from "../../../observable/dev.ts";

/**
 * Names an answer, from the general to the particular: `["article", slug]`.
 *
 * @internal
 */
export type Key = readonly unknown[];

/** Equal keys give equal text, and the text of a prefix is a prefix of the text. */
export function textOfKey(key: Key): string {
  if (!Array.isArray(key)) {
    throw new TypeError(`A key is an array${DEV ? `, such as ["article", slug], but this is ${describe(key)}.` : ""}`);
  }
  return key.map((part) => `${textOf(part)},`).join("");
}

function textOf(part: unknown): string {
  if (typeof part === "string") return JSON.stringify(part);
  if (Object(part) !== part && typeof part !== "symbol") return String(part);
  const object = part as { toJSON?(): unknown; [Symbol.toStringTag]?: string };
  // A binding, a model, a date or a URL.
  if (object.toJSON) return textOf(object.toJSON());
  if (part instanceof Set || part instanceof Map) return `<${[...part].map(textOf).sort()}>`;
  if (part instanceof RegExp) return `/${textOf(`${part}`)}`;
  if (Array.isArray(part) || part instanceof URLSearchParams) return `[${[...part].map(textOf)}]`;
  if (typeof part !== "object" || object[Symbol.toStringTag]) {
    const remedy = DEV ? ", since it cannot be compared by value. Use text, numbers, arrays and plain objects." : "";
    throw new TypeError(`A key cannot hold this ${object[Symbol.toStringTag] ?? typeof part}${remedy}`);
  }
  return `{${Object.entries(object).filter(([, value]) => value !== undefined).map(textOf).sort()}}`;
}
