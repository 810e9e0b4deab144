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

type Styled = Element & { style?: CSSStyleDeclaration; [LAYERS]?: Layers };

/** As a `display`, whatever the layers below give, unless that is `none`. */
export const SHOWN = "\0";

function cssName(name: string): string {
  return name.startsWith("--") ? name : name.replace(/[A-Z]|^w(?=ebkit)/g, "-$&").toLowerCase();
}

const isGiven = (value: unknown): boolean => value != null && value !== false && value !== "";

function put(style: CSSStyleDeclaration, name: string, value: string): void {
  const [text, priority] = value.split(/!\s*(important)\s*$/);
  if (value !== SHOWN) style.setProperty(name, text.trim(), priority);
  else if (style.getPropertyValue(name) === "none") style.removeProperty(name);
}

function parse(text: string): Declarations {
  // A semicolon in quotes or parentheses, as in a data: URL, ends nothing.
  const items = text.match(/(?:"[^"]*"|'[^']*'|\([^()]*\)|[^;])+/g) ?? [], declarations: Declarations = new Map();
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
  if (fixed) noteFixed(fixed, style, property);
}

function noteFixed(fixed: Declarations, style: CSSStyleDeclaration, name: string): void {
  const value = style.getPropertyValue(name);
  if (value) fixed.set(name, style.getPropertyPriority(name) ? `${value}!important` : value);
  else fixed.delete(name);
}

/** Makes `wanted` the layer of `source`. Styles that other code has written meanwhile stay as they are. */
function declare(element: Styled, rank: 1 | 2, source: Source, wanted: Declarations): void {
  const style = native(element).style!, layers = element[LAYERS] ??= [parse(style.cssText), new Map(), new Map()];
  const had = layers[rank].get(source);
  const changed = [...had?.keys() ?? [], ...wanted.keys()].filter((name) => had?.get(name) !== wanted.get(name));
  const bound = (): [string, string][] => [...layers[1].values(), ...layers[2].values()].flatMap((one) => [...one]);
  // Which properties overlap, as `margin` and `margin-left` do, shows in the values that a write disturbs.
  const values = new Map([...layers[0], ...bound()].map(([name]) => [name, style.getPropertyValue(name)]));
  const isDisturbed = (name: string): boolean => style.getPropertyValue(name) !== (values.get(name) || null);
  for (const name of new Set(changed)) {
    const fixed = new Map(layers[0]);
    noteFixed(fixed, style, name);
    style.removeProperty(name);
    if (!bound().some(([other]) => other === name || isDisturbed(other))) layers[0] = fixed;
    for (const [other, declarations] of layers[rank]) {
      if (other.disposed && declarations.delete(name) && !declarations.size) layers[rank].delete(other);
    }
  }
  layers[rank].set(source, wanted);
  const written = new Set(changed);
  for (const [name, value] of [...layers[0], ...bound()]) {
    if (written.has(name) || isDisturbed(name)) put(style, name, value), written.add(name);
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

/** Writes `[style]`: a string or an object. */
export function writeStyles(this: Source | void, element: Element, value: unknown): void {
  const entries = typeof value === "string" ? [...parse(value)] : Object.entries(value ?? {});
  if (!this) return entries.forEach(([name, member]) => setStyle(element, name, member));
  const given = entries.filter(([, member]) => isGiven(member));
  declare(element, 1, this, new Map(given.map(([name, member]) => [cssName(name), String(member)])));
}
