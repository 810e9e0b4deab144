/**
 * Writes values to attributes, and refuses those that would run as code. `setAttribute` takes any name. The narrower
 * setters do the same for the names that the compiler chooses them for, and keep the rest out of a bundle.
 */
import { DEV } from "../../observable/dev.ts";
import { CONTROL_NAMES, FOREIGN_BOOLEANS, MARKUP_NAMES, URL_NAMES } from "../language/attribute_names.ts";
import { restoreClasses } from "./classes.ts";
import { native } from "./dom.ts";
import { foreignName } from "../language/foreign_names.ts";
import { RESTYLE, type Styled } from "./inline_styles.ts";
import { isScriptUrl } from "./script_url.ts";
import { textOf } from "./text.ts";

/** The key under which a control keeps a bound value with its type. */
export const VALUE: unique symbol = /* @__PURE__ */ Symbol();
/** The key of what makes a control show its model again, for when its type, choices or limits have changed. */
export const SYNC: unique symbol = /* @__PURE__ */ Symbol();

export type Control = Node & { [VALUE]?: unknown; [SYNC]?: () => void };

export type Setter = (element: Element, name: string, value: unknown) => void;

/** Attributes whose "false" is a value, unlike `disabled`, which is off only when absent. */
const SPELLED_BOOLEANS = /^(aria-|data-|(contenteditable|draggable|spellcheck|writingsuggestions)$)/i;

/** Tells the selects and forms around `parent` that their options or fields have changed. */
export function choicesChanged(parent: Control | null): void {
  for (; parent; parent = native(parent).parentNode) parent[SYNC]?.();
}

function refuse(element: Element, name: string, remedy: string): never {
  native(element).removeAttribute(name);
  throw new TypeError(`Refused to bind "${name}" of <${native(element).localName}>${DEV ? `: ${remedy}` : ""}`);
}

function checkUrl(element: Element, name: string, url: string): void {
  if (isScriptUrl(url)) {
    refuse(element, name, DEV ? "a javascript: URL would run as code. Listen for (click) instead." : "");
  }
}

/** Throws if `value` would be markup or a script under that name. */
export function checkSafe(element: Element, name: string, value: unknown): void {
  if (MARKUP_NAMES.test(name)) refuse(element, name, DEV ? "text is never markup. Wrap it in unsafeHtml()." : "");
  if (!URL_NAMES.test(name)) return;
  // A `protocol` needs no colon, and the `values` of an SVG animation are a list.
  const text = textOf(value) + (name === "protocol" ? ":" : "");
  for (const url of name === "values" ? text.split(";") : [text]) checkUrl(element, name, url);
}

/** The text of an attribute with that value, or null where it is to be absent. */
function attributeText(name: string, value: unknown): string | null {
  if (typeof value === "boolean" && !SPELLED_BOOLEANS.test(name)) return value ? "" : null;
  return value == null ? null : String(value);
}

/** Sets an attribute that is only text, such as `title`. */
export function setPlainAttribute(element: Element, name: string, value: unknown): void {
  const text = attributeText(name, value);
  if (text === null) native(element).removeAttribute(name);
  else native(element).setAttribute(name, text);
}

/** Sets `href` or `src`. */
export function setUrl(element: Element, name: string, value: unknown): void {
  const text = attributeText(name, value);
  if (text) checkUrl(element, name, text);
  setPlainAttribute(element, name, text);
}

/** Sets any attribute. Null, undefined and false remove it. */
export function setAttribute(element: Element, name: string, value: unknown): void {
  if (/^on/i.test(name)) refuse(element, name, DEV ? `it would run as code. Listen with (${name.slice(2)}).` : "");
  if (/(svg|MathML)$/.test(native(element).namespaceURI!)) {
    name = foreignName(name);
    if (typeof value === "boolean" && FOREIGN_BOOLEANS.test(name)) value = String(value);
  }
  const text = attributeText(name, value);
  if (text !== null) checkSafe(element, name, text);
  if (text === null) native(element).removeAttribute(name);
  else if (name.startsWith("xlink:")) element.setAttributeNS("http://www.w3.org/1999/xlink", name, text);
  else if (name.startsWith("xml:")) element.setAttributeNS("http://www.w3.org/XML/1998/namespace", name, text);
  // A content policy refuses the attribute, and allows this.
  else if (name === "style") native(element as HTMLElement).style.cssText = text;
  else native(element).setAttribute(name, text);
  if (name === "class") restoreClasses(element);
  else if (name === "style") (element as Styled)[RESTYLE]?.();
  else if (CONTROL_NAMES.test(name)) {
    const input = element as HTMLInputElement & Control;
    // A slider has cut the value of its HTML down to the limits that it had. One that has been moved ignores this.
    if (input.type === "range" && input.defaultValue) input.setAttribute("value", input.defaultValue);
    input[SYNC]?.();
  }
}
