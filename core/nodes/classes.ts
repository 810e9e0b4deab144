/** Writes classes. Several bindings may name one class, which is there for as long as any of them holds it. */
import { whenNamed } from "../../observable/flags.ts";
import { native } from "./dom.ts";
import { NOTHING, type Write } from "./watch.ts";

/** Whether a class can have another source than a template's `[class.name]`: in code, or by a part of a template. */
const HAS_SHARED_CLASSES: boolean = /* @__PURE__ */ whenNamed(
  "html",
  "svg",
  "_class",
  "_set",
  "_attr",
  "_control",
  "_form",
  "classes",
  "setAttribute",
  "setProperty",
  /^routerlinkactive$/i,
);

/** The watch that writes. A writer that is called on its own, with a value that never changes, has none. */
export type Source = { readonly disposed: boolean };

const HOLDERS: unique symbol = /* @__PURE__ */ Symbol();
/** Holds a class that the HTML or other code has given. */
const FIXED: Source = { disposed: false };

type Classed = Element & { [HOLDERS]?: Map<string, Source[]> };

function holdersOf(element: Classed, name: string): Source[] {
  return element[HOLDERS]?.get(name)?.filter((holder) => !holder.disposed) ?? [];
}

function hold(element: Classed, name: string, holders: Source[]): void {
  const byName = element[HOLDERS] ??= new Map();
  if (native(element).classList.toggle(name, holders.length > 0)) byName.set(name, holders);
  else byName.delete(name);
}

/** Writes one class. While it is false, a fixed class of that name is off too. */
export function classWriter(name: string): Write {
  return function (this: Source | undefined, element: Classed, value, previous): void {
    if (HAS_SHARED_CLASSES && ((value && this) || element[HOLDERS])) {
      const others = holdersOf(element, name).filter((holder) => holder !== this && holder !== FIXED);
      hold(element, name, value ? [...others, this ?? FIXED] : others);
    } else if (value || previous !== NOTHING || native(element).hasAttribute("class")) {
      // Most rows start without the class, and need not pay for a classList.
      native(element).classList.toggle(name, Boolean(value));
    }
  };
}

/** The class names in a string, an array, or the keys with true values of an object or a Map. */
export function classNames(value: unknown): string[] {
  if (typeof value !== "object" || !value) return value ? String(value).split(/\s+/).filter(Boolean) : [];
  if (Symbol.iterator in value && !(value instanceof Map)) return [...value as Iterable<unknown>].flatMap(classNames);
  return (value instanceof Map ? [...value] : Object.entries(value)).flatMap(([name, on]) =>
    on ? classNames(name) : []
  );
}

/** Adds classes that no `[class]` takes away. */
export function addClasses(element: Classed, names: string[]): void {
  for (const name of names) {
    if (element[HOLDERS]) hold(element, name, [...new Set(holdersOf(element, name)).add(FIXED)]);
    else native(element).classList.add(name);
  }
}

/** Puts back the classes that bindings hold, after the whole attribute has been written. */
export function restoreClasses(element: Classed): void {
  for (const name of element[HOLDERS]?.keys() ?? []) {
    const holders = holdersOf(element, name).filter((holder) => holder !== FIXED);
    if (holders.length) hold(element, name, holders);
    else element[HOLDERS]!.delete(name);
  }
}

/** Writes `[class]` for one element. It takes away only the classes that it alone has held. */
export function classesWriter(): Write {
  let held: string[] = [];
  return function (this: Source | undefined, element: Classed, value): void {
    const wanted = classNames(value);
    if (!this) return addClasses(element, wanted);
    for (const name of new Set([...held, ...wanted])) {
      const isThere = native(element).classList.contains(name);
      const holders = !isThere || element[HOLDERS]?.has(name) ? holdersOf(element, name) : [FIXED];
      const others = holders.filter((holder) => holder !== this && (isThere || holder !== FIXED));
      hold(element, name, wanted.includes(name) ? [...others, this] : others);
    }
    held = wanted;
  };
}
