import { unwrap } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { formatValue } from "../../format/value.ts";
import { Message } from "./message.ts";
import { type FieldPart, keyOf, readNote } from "./syntax.ts";

const messages = /* @__PURE__ */ new Map<string, Message>();

/** The message for a source text and a meaning, made on first use. */
export function messageFor(source: string, meaning?: string): Message {
  const key = keyOf({ source, meaning });
  if (!messages.has(key)) messages.set(key, new Message(source, meaning));
  return messages.get(key)!;
}

/**
 * Translates `source` into the current locale, or keeps it where there is no translation. `values` fill its
 * placeholders, and may be bindings. `note` is for translators: `meaning|description`. A template or a computed value
 * that calls it follows the locale.
 *
 * @example
 * ```ts
 * import { t } from "antylar";
 * import assert from "node:assert/strict";
 *
 * assert.equal(t("Hello, {name}!", { name: "Ada" }), "Hello, Ada!");
 * assert.equal(t("{count, plural, one {# card} other {# cards}}", { count: 3 }), "3 cards");
 * ```
 */
export function t(source: string, values: object = {}, note?: string): string {
  const valueOf = (name: string): unknown => {
    if (!(name in values) || (name in {} && !Object.hasOwn(values, name))) {
      throw new TypeError(`No value for {${name}} in "${source}".${DEV ? ` Pass { ${name}: … } after it.` : ""}`);
    }
    return unwrap((values as Record<string, unknown>)[name]);
  };
  const parts = messageFor(String(source ?? ""), note && readNote(note).meaning).choose(valueOf);
  return (parts as (string | FieldPart)[])
    .map((part) => typeof part === "string" ? part : formatValue(valueOf(part.name), part.spec ?? ""))
    .join("");
}
