/**
 * Writes inline styles. They lie in layers: what is fixed, then each `[style]`, then each binding of one style. Where a
 * layer gives no value, the one below shows.
 */
import type { Source } from "./classes.ts";
import { native } from "./dom.ts";
import type { Write } from "./watch.ts";

/** Values by the CSS names of their properties. A value may end in `!important`. */
type Declarations = Map<string, string>;
type Layers = [fixed: Declarations, lists: Map<Source, Declarations>, singles: Map<Source, Declarations>];

const LAYERS: unique symbol = /* @__PURE__ */ Symbol();
/** The key of what puts back the bound styles, after the whole attribute has been written. */
export const RESTYLE: unique symbol = /* @__PURE__ */ Symbol();

export type Styled = Element & { style?: CSSStyleDeclaration; [LAYERS]?: Layers; [RESTYLE]?: () => void };

/** As a `display`, whatever the layers below give, unless that is `none`. */
export const SHOWN = "\0";

function cssName(name: string): string {
  return name.startsWith("--")
    ? name
    : (/[a-z]/.test(name) ? name.replace(/[A-Z]|^w(?=ebkit)/g, "-$&") : name).toLowerCase();
}

const isGiven = (value: unknown): boolean => value != null && value !== false && value !== "";

function put(style: CSSStyleDeclaration, name: string, value: string): void {
  const [text, priority] = value.split(/!\s*(important)\s*$/i);
  if (value !== SHOWN) style.setProperty(name, text.trim(), priority);
  else if (style.getPropertyValue(name) === "none") style.removeProperty(name);
}

function parse(text: string): Declarations {
  const uncommented = text.replace(/("[^"]*"|'[^']*'|url\([^()]*\))|\/\*[^]*?\*\//g, "$1");
  // A semicolon in quotes or parentheses, as in a data: URL, ends nothing.
  const items = uncommented.match(/(?:"[^"]*"|'[^']*'|\([^()]*\)|[^;])+/g) ?? [];
  const declarations: Declarations = new Map();
  for (const item of items) {
    const [name, value] = item.split(/:([^]*)/);
    if (value?.trim()) declarations.set(cssName(name.trim()), value.trim());
  }
  return declarations;
}

/** Sets one style for good. Null, undefined and false remove it. */
export function setStyle(element: Styled, name: string, value: unknown): void {
  const style = native(element).style!, property = cssName(name), fixed = element[LAYERS]?.[0];
  if (isGiven(value)) put(style, property, String(value));
  else style.removeProperty(property);
  if (fixed) setOrDelete(fixed, property, declared(style, property));
}

function declared(style: CSSStyleDeclaration, name: string): string {
  return style.getPropertyValue(name) + (style.getPropertyPriority(name) && "!important");
}

function setOrDelete(declarations: Declarations, name: string, value: string): void {
  if (value) declarations.set(name, value);
  else declarations.delete(name);
}

/** The bound declarations, from the lowest layer up. */
function boundIn([, lists, singles]: Layers): [name: string, value: string][] {
  return [...lists.values(), ...singles.values()].flatMap((declarations) => [...declarations]);
}

function layersOf(element: Styled, style: CSSStyleDeclaration): Layers {
  if (element[LAYERS]) return element[LAYERS];
  const layers: Layers = element[LAYERS] = [parse(style.cssText), new Map(), new Map()];
  element[RESTYLE] = () => {
    layers[0] = parse(style.cssText);
    for (const [name, value] of boundIn(layers)) put(style, name, value);
  };
  return layers;
}

function overlaps(name: string, other: string): boolean {
  const { style } = native(document).createElement("p");
  style.setProperty(name, "inherit");
  style.removeProperty(other);
  return !style.getPropertyValue(name);
}

/** Makes `wanted` the layer of `source`. Styles that other code has written meanwhile stay as they are. */
function declare(element: Styled, rank: 1 | 2, source: Source, wanted: Declarations): void {
  const style = native(element).style!, layers = layersOf(element, style), before = boundIn(layers);
  const had = layers[rank].get(source), names = [...had?.keys() ?? [], ...wanted.keys()];
  const changed = new Set(names.filter((name) => had?.get(name) !== wanted.get(name)));
  for (const [other, declarations] of layers[rank].set(source, wanted)) {
    if (!other.disposed) continue;
    for (const name of declarations.keys()) changed.add(name);
    layers[rank].delete(other);
  }
  // Which properties overlap, as `margin` and `margin-left` do, shows in the values that a write disturbs.
  const values = new Map([...layers[0], ...before].map(([name]) => [name, style.getPropertyValue(name)]));
  // One without a value has been removed by other code, or is a shorthand that is partly overridden.
  const isDisturbed = (name: string): boolean =>
    values.get(name)
      ? style.getPropertyValue(name) !== values.get(name)
      : [...changed].some((other) => overlaps(name, other));
  for (const name of changed) {
    const found = declared(style, name);
    style.removeProperty(name);
    // What no binding accounts for, other code has written.
    if (!before.some(([other]) => other === name || isDisturbed(other))) setOrDelete(layers[0], name, found);
  }
  for (const [name, value] of [...layers[0], ...boundIn(layers)]) {
    if (!changed.has(name) && !isDisturbed(name)) continue;
    put(style, name, value);
    changed.add(name);
  }
}

/** Writes one style, with a unit after its value. */
export function styleWriter(name: string, unit = ""): Write {
  const property = cssName(name);
  return function (this: Source | undefined, element, given): void {
    const value = unit && (given || given === 0) ? given + unit : given;
    if (this) declare(element, 2, this, new Map(isGiven(value) ? [[property, String(value)]] : []));
    else setStyle(element, property, value);
  };
}

function entriesOf(styles: unknown): [string, unknown][] {
  if (typeof styles === "string") return [...parse(styles)];
  if (Array.isArray(styles)) return styles.flatMap(entriesOf);
  return styles instanceof Map ? [...styles] : Object.entries(styles ?? {});
}

/** Writes `[style]`: a string, an object, a Map, or an array of these. */
export function writeStyles(this: Source | void, element: Element, value: unknown): void {
  const entries = entriesOf(value);
  if (!this) return entries.forEach(([name, member]) => setStyle(element, name, member));
  const given = entries.filter(([, member]) => isGiven(member));
  declare(element, 1, this, new Map(given.map(([name, member]) => [cssName(name), String(member)])));
}
