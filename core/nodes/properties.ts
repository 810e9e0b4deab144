/** What `[name]` writes: a property where an attribute would not do, and otherwise the attribute. */
import { whenSettled } from "../../observable/scheduler.ts";
import { KEYWORDS } from "../language/attribute_names.ts";
import { native } from "./dom.ts";
import { isMarkup, trusted } from "./markup.ts";
import { checkSafe, choicesChanged, type Control, setAttribute, setPlainAttribute, SYNC, VALUE } from "./setters.ts";
import { textOf } from "./text.ts";

type Members = Record<string, unknown>;
export type Input = HTMLInputElement & Control;

/** Boolean attributes that have no property of the same spelling. */
const FLAGS =
  /^(readonly|(form)?novalidate|allowfullscreen|ismap|playsinline|itemscope|disable(pictureinpicture|remoteplayback))$/;
/** Properties that have no attribute. The user can change most, and to write one back would disturb that. */
const STATES =
  /^(text(Content)?$|innerText|(node|return|default)Value|valueAs|selection|scroll[LT]|currentTime|volume)/;
/** Properties whose attribute has another name. */
const ATTRIBUTES: Record<string, string | undefined> = {
  className: "class",
  classList: "class",
  relList: "rel",
  htmlFor: "for",
  httpEquiv: "http-equiv",
  acceptCharset: "accept-charset",
};

const isObject = (value: unknown): value is object => Object(value) === value;

function attributeOf(property: string): string {
  return ATTRIBUTES[property] ?? property.replace(/^aria[A-Z].*/, (name) => `aria-${name.slice(4).toLowerCase()}`);
}

/** Whether `name` is for a custom element to define, and is not one that every element has. */
function isCustom(element: Element, name: string): boolean {
  return native(element).localName.includes("-") && !(name in native(document).head);
}

/** Sets `disabled`, or another boolean property that the element is known to have. */
export function setFlag(element: Element, name: string, value: unknown): void {
  (element as unknown as Members)[name] = Boolean(value);
}

const boundSelects = /* @__PURE__ */ new WeakSet<Element>();

/** Sets `multiple` on a select of a template. It was parsed as a single one, where exactly one option is chosen. */
export function setMultiple(select: Element & Control, name: string, value: unknown): void {
  setFlag(select, name, value);
  if (value && !boundSelects.has(select)) {
    for (const option of select.querySelectorAll("option")) option.selected = option.hasAttribute("selected");
  }
  boundSelects.add(select);
  select[SYNC]?.();
}

/** Sets a name that means nothing in HTML on a custom element, or on the element of a component. */
export function setCustomProperty(element: Element, name: string, value: unknown): void {
  if (isCustom(element, name) && (name in element || isObject(value) || /[A-Z]/.test(name))) {
    setOwnProperty(element, name, value);
  } else setPlainAttribute(element, name, value);
}

function setOwnProperty(element: Element, name: string, value: unknown): void {
  // Until now it may have been text, and so an attribute.
  if (!(name in element)) element.removeAttribute(name);
  (element as unknown as Members)[name] = value;
}

/** Sets any name on any element. */
export function setProperty(element: Element, name: string, value: unknown): void {
  const members = native(element) as unknown as Members, isOff = value == null || value === false;
  if (name === "value" && /^(input|textarea|select|option|output)$/.test(element.localName)) {
    return setValue(element, name, value);
  }
  if (/^(innerHTML|srcdoc)$/.test(name) && (isOff || isMarkup(value))) {
    const html = isOff ? "" : value.html;
    if (isOff && name === "srcdoc") element.removeAttribute(name);
    else if (!html || members[name] !== html) members[name] = trusted(html);
    return;
  }
  if (Object.hasOwn(KEYWORDS, name)) return setKeyword(element, name, value);
  // A name such as `online` is safe only as a property: elements do not show all the handlers that they take.
  if (isCustom(element, name) && (name in element || isObject(value) || /[A-Z]|^on/.test(name))) {
    checkSafe(element, name, isObject(value) && !(value instanceof URL) ? "" : value);
    setOwnProperty(element, name, value);
    if (name === "value") (element as Control)[VALUE] = value;
    return;
  }
  if (FLAGS.test(name)) return setAttribute(element, name, value === "" || Boolean(value));
  const current = members[name];
  if (typeof current === "boolean") {
    members[name] = Boolean(value);
    if (name === "multiple") (element as Control)[SYNC]?.();
  } else if (STATES.test(name) && name in element) {
    const empty = name === "valueAsNumber" ? NaN : name === "valueAsDate" ? null : current;
    const next = typeof current === "string" ? textOf(value) : value ?? empty;
    if (!Object.is(current?.valueOf(), next?.valueOf())) members[name] = next;
    // Nothing scrolls before it is in the page, with its content.
    if (/^scroll/.test(name) && !members.isConnected) whenSettled(undefined, () => members[name] = next);
  } else if (
    !(name in element) || !/[A-Z]|^files$/.test(name) || /^(contentEditable|className)$/.test(name) ||
    isWrapper(current)
  ) {
    setAttribute(element, attributeOf(name), value);
  } else if (isOff && !isObject(current)) {
    // As a property, null would be an empty `formAction`, or a `maxLength` of zero.
    setAttribute(element, attributeOf(name).toLowerCase(), value);
  } else {
    checkSafe(element, name, value);
    members[name] = isOff ? null : value;
    // Its options may come later.
    if (name === "selectedIndex") (element as Control)[SYNC] = () => members[name] = value;
  }
}

/** Whether a property holds only a view of its attribute, as `viewBox` and `relList` do. */
function isWrapper(value: unknown): boolean {
  return isObject(value) && ("baseVal" in value || "toggle" in value);
}

/** Sets `hidden`, or another attribute that takes a boolean or a keyword. */
export function setKeyword(element: Element, name: string, value: unknown): void {
  const keywords = KEYWORDS[name]!, word = typeof value === "string" && value.toLowerCase();
  const isOn = value && !(word === "false" && keywords[0]);
  setPlainAttribute(
    element,
    name,
    value == null ? null : word && keywords.includes(word) ? word : keywords[isOn ? 1 : 0],
  );
}

/** Sets the `value` of a control or an option. */
export function setValue(element: Element, _name: string, value: unknown): void {
  const control = element as Input, isOption = element.localName === "option";
  control[VALUE] = value;
  showValue(control);
  if (isOption || /^(radio|checkbox)$/.test(control.type)) choicesChanged(isOption ? element.parentNode : element);
  if (!isOption) control[SYNC] ??= whenAltered(control, () => control.type === "file" || showValue(control));
}

function showValue(control: Input): void {
  const value = control[VALUE], text = textOf(value), shown = control.value;
  if (control.localName === "option" || /^(radio|checkbox)$/.test(control.type)) control.setAttribute("value", text);
  // "2.0" is 2 and "-" is NaN, and the user may be on the way to "2.05" or "-3".
  else if (control.type === "number" && Object.is(shown ? Number(shown) : NaN, value)) return;
  else if (shown !== text) control.value = text;
}

/** The `SYNC` of a control. It calls `show` only where the browser may have altered the value, so typed text stays. */
export function whenAltered(control: Input, show: () => void): () => void {
  let last = control.type;
  return () => {
    const { type } = control, isRetyped = type !== last && !/^(textpassword|passwordtext)$/.test(last + type);
    last = type;
    if (isRetyped || control.localName === "select" || /^(range|checkbox|radio)$/.test(type)) show();
  };
}
