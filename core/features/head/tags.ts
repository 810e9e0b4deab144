/** Turns what a caller of `head` gives into descriptions of elements, by the key of their entry. */
import { describe } from "../../../observable/arguments.ts";
import { isPlainObject } from "../../../observable/plain_object.ts";
import { checkKeys } from "../../../observable/suggest.ts";
import type { HeadEntries, HeadLink } from "./types.ts";

/** An element of the head. */
export interface Tag {
  name: string;
  attributes: Record<string, string>;
  /** The JSON of a script of structured data. */
  json?: string;
}

/** Open Graph and its kin read `property`, where HTML and Twitter read `name`. */
const PROPERTY = /^(og|article|book|profile|music|video|product|fb|al):/;
/** Links that fetch something. A page may want many of one `rel`, so each address is an entry of its own. */
const FETCHING = /\b(stylesheet|preload|modulepreload|prefetch|preconnect)\b/i;

/** Elements with the same key are one entry, and replace each other. Anything that `head` cannot give has none. */
export function keyOf(name: string, attribute: (name: string) => string | null | undefined): string | undefined {
  if (name === "script") return attribute("type") === "application/ld+json" ? name : undefined;
  if (name === "meta") return `meta ${attribute("name") ?? attribute("property") ?? ""}`.toLowerCase();
  if (name !== "link") return;
  const rel = attribute("rel")?.toLowerCase().replace("shortcut ", "") ?? "";
  const telling = FETCHING.test(rel) ? ["href"] : rel === "alternate" ? ["hreflang", "type", "media"] : [];
  return JSON.stringify([rel, ...telling.map((name) => attribute(name) ?? "")]);
}

/** The tags of each entry but the title. An entry with none hides those further out. */
export function tagsOf({ meta, links, jsonLd }: HeadEntries): Map<string, Tag[]> {
  const entries = new Map<string, Tag[]>();
  const add = (tag: Tag, isShown: boolean): void => {
    const key = keyOf(tag.name, (name) => tag.attributes[name])!;
    if (!entries.has(key)) entries.set(key, []);
    if (isShown) entries.get(key)!.push(tag);
  };
  for (const [name, contents] of Object.entries(meta ?? {})) {
    for (const content of [contents].flat()) {
      const attributes = { [PROPERTY.test(name) ? "property" : "name"]: name, content: String(content) };
      if (content !== undefined) add({ name: "meta", attributes }, content !== null);
    }
  }
  for (const link of links ?? []) {
    if (link.href !== undefined) add({ name: "link", attributes: attributesOf(link) }, link.href !== null);
  }
  if (jsonLd !== undefined) {
    // With no "<", the text cannot end its element, also where the page is saved as HTML.
    const json = JSON.stringify(jsonLd).replaceAll("<", "\\u003c");
    add({ name: "script", attributes: { type: "application/ld+json" }, json }, jsonLd !== null);
  }
  return entries;
}

function attributesOf(link: HeadLink): Record<string, string> {
  const given = Object.entries(link).filter(([, value]) => value != null && value !== false);
  return Object.fromEntries(given.map(([name, value]) => {
    if (!/^(?!on)[a-z][\w-]*$/i.test(name)) throw new TypeError(`head(): a link cannot have the attribute "${name}".`);
    return [name.toLowerCase(), value === true ? "" : String(value)];
  }));
}

/** Throws if `entries` is not what `head` takes. For development. */
export function checkEntries(entries: HeadEntries): void {
  const refuse = (what: string, value: unknown, form: string): never => {
    throw new TypeError(`head(): ${what} is ${value instanceof Promise ? "a promise" : describe(value)}. ${form}`);
  };
  if (!isPlainObject(entries as unknown)) refuse("the result", entries, "Give an object at once: () => ({ title }).");
  checkKeys(entries, ["title", "meta", "links", "jsonLd"], "head()");
  const { title, meta = {}, links = [] } = entries;
  if (meta !== null && !isPlainObject(meta)) refuse("meta", meta, `Write meta: { description: "…" }.`);
  const texts = Object.entries(meta ?? {}).flatMap(([name, value]) => [value].flat().map((item) => [name, item]));
  for (const [name, text] of [["title", title], ...texts]) {
    if (Object(text) === text && !((text as unknown) instanceof URL)) refuse(`"${name}"`, text, "Give its text.");
  }
  if (links !== null && !(Array.isArray(links) && links.every((link) => typeof link?.rel === "string"))) {
    refuse("links", links, `Write links: [{ rel: "canonical", href: "…" }].`);
  }
}
