/** Writes values to attributes, properties, classes and styles, and refuses those that would run as code. */
import { DEV } from "../../observable/dev.ts";
import { isMarkup, trusted } from "./markup.ts";
import { isScriptUrl } from "./script_url.ts";
import { textOf } from "./text.ts";
import { NOTHING, type Write } from "./watch.ts";

/** The key under which an option, radio button or checkbox keeps a bound value with its type. */
export const VALUE: unique symbol = /* @__PURE__ */ Symbol();
/** The key of what makes a control show its model again, for when its choices or limits have changed. */
export const SYNC: unique symbol = /* @__PURE__ */ Symbol();

export type Control = Node & { [VALUE]?: unknown; [SYNC]?: () => void };

const URL_NAMES = /^(href|src|action|formaction|data|xlink:href|protocol|to|from|values)$/i;
const MARKUP_NAMES = /^(srcdoc|innerhtml|outerhtml)$/i;
/** Attributes whose "false" is a value, unlike `disabled`, which is off only when absent. */
const SPELLED_BOOLEANS = /^(aria-|data-|contenteditable$|draggable$|spellcheck$)/i;

/** Tells the selects and forms around `parent` that their options or fields have changed. */
export function choicesChanged(parent: Control | null): void {
  for (; parent; parent = parent.parentNode) parent[SYNC]?.();
}

function refuse(element: Element, name: string, remedy: string): never {
  element.removeAttribute(name);
  throw new TypeError(`Refused to bind "${name}" of <${element.localName}>${DEV ? `: ${remedy}` : ""}`);
}

function checkSafe(element: Element, name: string, value: unknown): void {
  if (MARKUP_NAMES.test(name)) refuse(element, name, DEV ? "text is never markup. Wrap it in unsafeHtml()." : "");
  if (!URL_NAMES.test(name)) return;
  // A `protocol` needs no colon, and the `values` of an SVG animation are a list.
  const text = textOf(value) + (name === "protocol" ? ":" : "");
  if ((name === "values" ? text.split(";") : [text]).some(isScriptUrl)) {
    refuse(element, name, DEV ? "a javascript: URL would run as code. Listen for (click) instead." : "");
  }
}

function checkNoHandler(element: Element, name: string): void {
  if (/^on/i.test(name)) refuse(element, name, DEV ? `it would run as code. Listen with (${name.slice(2)}).` : "");
}

/** Sets an attribute. Null, undefined and false remove it. */
export function setAttribute(element: Element, name: string, value: unknown): void {
  checkNoHandler(element, name);
  if (typeof value === "boolean" && !SPELLED_BOOLEANS.test(name)) value = value ? "" : null;
  if (value == null) element.removeAttribute(name);
  else {
    const text = String(value);
    checkSafe(element, name, text);
    if (name.startsWith("xlink:")) element.setAttributeNS("http://www.w3.org/1999/xlink", name, text);
    else element.setAttribute(name, text);
  }
  // A slider has cut its value down to the limits that it had.
  if (/^(min|max|step)$/.test(name)) (element as Control)[SYNC]?.();
}

/** Sets the property `name` where an attribute would not do, and otherwise the attribute. */
export function setProperty(element: Element, name: string, value: unknown): void {
  const properties = element as unknown as Record<string, unknown>;
  if (name === "value" && /^(input|textarea|select|option)$/.test(element.localName)) return setValue(element, value);
  if (/^(innerHTML|srcdoc)$/.test(name) && (value == null || isMarkup(value))) {
    properties[name] = trusted(value?.html ?? "");
    return;
  }
  const isObject = Object(value) === value;
  // What a custom element inherits from every element is treated as on any other. A name such as `online` is safe
  // only as a property, since elements do not show all the handlers that they take as attributes.
  const isOwn = element.localName.includes("-") && !(name in document.body);
  if (isOwn && (name in element || isObject || /[A-Z]|^on/.test(name))) {
    checkSafe(element, name, isObject && !(value instanceof URL) ? "" : value);
    properties[name] = value;
    return;
  }
  const current = properties[name];
  if (typeof current === "boolean") {
    properties[name] = Boolean(value) && !(value === "false" && SPELLED_BOOLEANS.test(name));
  } else if (name in element && /[A-Z]|^volume$/.test(name) && !(current && typeof current === "object" && !isObject)) {
    checkNoHandler(element, name);
    checkSafe(element, name, value);
    // Null would make a limit such as maxLength zero, and is no value for contentEditable.
    if (value == null && (typeof current === "number" || SPELLED_BOOLEANS.test(name))) element.removeAttribute(name);
    else properties[name] = typeof current === "string" ? textOf(value) : value;
  } else {
    setAttribute(element, name, value);
  }
}

function setValue(element: Element & Control, value: unknown): void {
  const control = element as HTMLInputElement & Control;
  const text = textOf(value);
  const show = (): void => {
    if (control.value !== text) control.value = text;
  };
  if (element.localName === "select" || control.type === "range") {
    (control[SYNC] = show)();
  } else if (element.localName === "option" || /^(radio|checkbox)$/.test(control.type)) {
    control[VALUE] = value;
    control.setAttribute("value", text);
    choicesChanged(element.localName === "option" ? element.parentNode : element);
  } else {
    show();
  }
}

/** Writes one class. */
export function classWriter(name: string): Write {
  return (element, value, previous) => {
    // Most rows start without the class, and need not pay for a classList.
    if (value || previous !== NOTHING || element.hasAttribute("class")) element.classList.toggle(name, Boolean(value));
  };
}

/** Sets one style. Null, undefined and false remove it. */
export function setStyle(element: Element, name: string, value: unknown): void {
  const { style } = element as HTMLElement;
  const property = name.startsWith("--") ? name : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (value == null || value === false || value === "") style.removeProperty(property);
  else {
    const [text, priority] = String(value).split(/!\s*(important)\s*$/);
    style.setProperty(property, text.trim(), priority);
  }
}

/** The class names in a string, an array, or an object's keys with true values. */
export function classNames(value: unknown): string[] {
  if (typeof value !== "object" || !value) return value ? String(value).split(/\s+/).filter(Boolean) : [];
  if (Symbol.iterator in value) return [...value as Iterable<unknown>].flatMap(classNames);
  return Object.entries(value).flatMap(([name, on]) => on ? classNames(name) : []);
}

/** Writes `[class]` for one element. It takes away only the classes that it added. */
export function classesWriter(): Write {
  let added: string[] = [];
  return ({ classList }, value) => {
    const wanted = classNames(value);
    for (const name of added) if (!wanted.includes(name)) classList.remove(name);
    added = wanted.filter((name) => added.includes(name) || !classList.contains(name));
    for (const name of added) classList.add(name);
  };
}

/** Writes `[style]`, a string or an object, for one element. It takes away only the styles that it set. */
export function stylesWriter(): Write {
  let written: Record<string, unknown> = {};
  return (element, value) => {
    const wanted = typeof value === "string" ? parseStyles(value) : { ...value as object };
    for (const name in written) if (!(name in wanted)) setStyle(element, name, null);
    for (const name in written = wanted) setStyle(element, name, written[name]);
  };
}

function parseStyles(text: string): Record<string, string> {
  // A semicolon in quotes or parentheses, as in a data: URL, ends nothing.
  const declarations = text.match(/(?:"[^"]*"|'[^']*'|\([^()]*\)|[^;])+/g) ?? [];
  return Object.fromEntries(
    declarations.filter((item) => item.includes(":")).map((item) => {
      const colon = item.indexOf(":");
      return [item.slice(0, colon).trim(), item.slice(colon + 1).trim()];
    }),
  );
}

/** What writes `[name]` for one element, in each of its forms: `class.on`, `style.width.px`, `attr.role`, `href`. */
export function writerFor(name: string): Write {
  if (name === "class") return classesWriter();
  if (name === "style") return stylesWriter();
  const [kind, property, unit = ""] = name.split(".");
  const rest = name.slice(kind.length + 1);
  if (rest && kind === "class") return classWriter(rest);
  if (rest && kind === "attr") return (element, value) => setAttribute(element, rest, value);
  if (rest && kind === "style") return styleWriter(property, unit);
  return (element, value) => setProperty(element, name, value);
}

/** Writes one style, with a unit after its value. */
export function styleWriter(property: string, unit: string): Write {
  return (element, value) => setStyle(element, property, unit && (value || value === 0) ? value + unit : value);
}
