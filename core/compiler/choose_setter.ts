/**
 * Chooses the narrowest function that does a binding's job, so that a bundle holds only those that its templates need.
 * The general one must give the same result, and serves wherever there is doubt.
 */
import { isPlainAttribute, KEYWORDS } from "../language/attribute_names.ts";
import { foreignName } from "../language/foreign_names.ts";
import type { RuntimeName } from "./code.ts";
import { staticValue, type Tag } from "./tree.ts";

/** Boolean properties, and the tags that have them. */
const FLAGS = new Map([
  ["disabled", /^(button|fieldset|input|optgroup|option|select|textarea)$/],
  ["required", /^(input|select|textarea)$/],
  ["readOnly", /^(input|textarea)$/],
  ["open", /^(details|dialog)$/],
  ["checked", /^input$/],
  ["selected", /^option$/],
]);
/** Names that are an attribute on every built-in element. */
const ATTRIBUTES = new RegExp(
  "-|^(id|title|alt|placeholder|role|tabindex|for|lang|dir|name|rel|target|colspan|rowspan|width|height|label|" +
    "datetime|d|[cr]?[xy]|[xy][12]|r|fill|stroke|opacity|transform|points|viewBox)$",
);
/** What `setProperty` treats in a way of its own on every element, a custom one too. */
const OF_EVERY_ELEMENT = new RegExp(
  "^(inert|readonly|(form)?novalidate|ismap|playsinline|itemscope|" +
    "tabIndex|accessKey|inputMode|enterKeyHint|nodeValue|textContent|htmlFor|httpEquiv|acceptCharset|relList)$|" +
    "^(auto|aria[A-Z]|class[A-Z]|scroll|inner|outer|content[A-Z]|allowfull|disable[pr]|writing|virtual|edit[A-Z]|" +
    "element[A-Z]|focus|heading[A-Z])",
);

/** A function of the runtime that sets a value, and the name to give it. */
export type Setter = [setter: RuntimeName, name: string];

/** The setter for `[attr.name]`. */
export function attributeSetter({ namespace }: Tag, written: string): Setter {
  const name = namespace === "html" ? written : foreignName(written);
  if (/^(href|src)$/.test(name)) return ["setUrl", name];
  return [isPlainAttribute(name) ? "setPlainAttribute" : "setAttribute", name];
}

/** The setter for `[name]`, where that is no input of a component. */
export function propertySetter(element: Tag, written: string, mayBeChild: boolean): Setter {
  const { tag, namespace } = element, name = namespace === "html" ? written : foreignName(written);
  if (Object.hasOwn(KEYWORDS, name)) return ["setKeyword", name];
  if (mayBeChild || tag.includes("-")) {
    const isOwn = tag.includes("-") && isPlainAttribute(name) && !OF_EVERY_ELEMENT.test(name);
    return [isOwn ? "setCustomProperty" : "setProperty", name];
  }
  if (namespace === "html" && FLAGS.get(name)?.test(tag)) return ["setFlag", name];
  if (name === "multiple" && tag === "select") return ["setMultiple", name];
  if (name === "value" && /^(input|textarea|select|option)$/.test(tag)) return ["setValue", name];
  return ATTRIBUTES.test(name) || /^(href|src)$/.test(name) ? attributeSetter(element, name) : ["setProperty", name];
}

/** What finds the kind of a native control, or undefined if the element is none. */
export function controlKind(element: Tag): RuntimeName | undefined {
  const { tag, directives: { properties, calls, references } } = element;
  if (tag === "select") return "selectKind";
  if (tag === "textarea") return "typedKind";
  if (tag !== "input") return;
  const isHandedOut = references.length || calls.some(({ name }) => !name.startsWith("_"));
  if (isHandedOut || properties.some(({ name }) => /^(attr\.)?type$/i.test(name))) return "nativeKind";
  const type = staticValue(element, "type")?.toLowerCase();
  return type === "checkbox" || type === "radio" || type === "file" ? `${type}Kind` : "typedKind";
}
