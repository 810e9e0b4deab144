/** Keeps one document's head in step with all the callers of `head`. */
import type { Owner } from "../../../observable/owner.ts";
import { whenSettled } from "../../../observable/scheduler.ts";
import { nearestComponent } from "../../component/parking.ts";
import { native } from "../../nodes/dom.ts";
import { parseMarkup } from "../../nodes/markup.ts";
import { keyOf, type Tag } from "./tags.ts";

/** What one caller wants now. */
export interface Claim {
  /** How far in the caller is. Among equals, the later one wins. */
  rank: number;
  title?: string | null;
  tags?: Map<string, Tag[]>;
}

/** The elements of one entry. */
interface Entry {
  /** Those that are in the head, each with its description as JSON. */
  shown: Map<Element, string>;
  /** The HTML page's own, which come back when no caller has the entry. */
  replaced: Element[];
}

/** The rank of a claim that `owner` makes: the number of components at and above it. */
export function rankOf(owner: Owner | undefined): number {
  const component = nearestComponent(owner);
  return component ? rankOf(component.parent) + 1 : 0;
}

const heads = /* @__PURE__ */ new WeakMap<Document, DocumentHead>();

/** The one head of a document, which all the apps in it share. */
export function headOf(page: Document): DocumentHead {
  if (!heads.has(page)) heads.set(page, new DocumentHead(page));
  return heads.get(page)!;
}

export class DocumentHead {
  /** Call `update` after a change to these. */
  readonly claims = new Set<Claim>();
  /** Called after each update in which the claim that has the title, or its text, has changed. */
  readonly titleListeners = new Set<() => void>();
  /** The claim whose title shows. */
  titleClaim: Claim | undefined;
  /** Claims below this rank lose the title, to the one that the router has set. */
  leastTitleRank = 0;
  readonly #page: Document;
  readonly #entries = new Map<string, Entry>();
  /** The title from before, while a claim has replaced it. */
  #replacedTitle: string | undefined;
  #title: string | null | undefined;
  #isDue = false;

  constructor(page: Document) {
    this.#page = page;
  }

  /** Shows what the innermost claims want, once the present render or change is complete. */
  update(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    // A second round lets the page that comes make its claim, so that what it shares with the one before stays.
    whenSettled(undefined, () => whenSettled(undefined, () => this.#apply()));
  }

  /** Tells it that other code has set the document's title, which then shows whenever no claim has one. */
  titleWasSet(): void {
    this.titleClaim = this.#title = this.#replacedTitle = undefined;
    this.update();
  }

  #apply(): void {
    this.#isDue = false;
    const claims = [...this.claims].sort((a, b) => a.rank - b.rank);
    this.#showTitle(claims.findLast(({ title, rank }) => title !== undefined && rank >= this.leastTitleRank));
    const wanted = new Map(claims.flatMap(({ tags }) => [...tags ?? []]));
    for (const key of this.#entries.keys()) if (!wanted.has(key)) this.#release(key);
    for (const [key, tags] of wanted) this.#show(key, tags);
  }

  #showTitle(claim: Claim | undefined): void {
    const title = claim?.title;
    if (claim === this.titleClaim && title === this.#title) return;
    this.titleClaim = claim;
    this.#title = title;
    const page = native(this.#page), text = title ?? this.#replacedTitle;
    this.#replacedTitle = title == null ? undefined : this.#replacedTitle ?? page.title;
    if (text !== undefined && text !== page.title) page.title = text;
    for (const listener of this.titleListeners) listener();
  }

  #show(key: string, tags: Tag[]): void {
    const { head } = native(this.#page);
    const entry = this.#entries.get(key) ?? this.#take(key);
    const unused = entry.shown;
    entry.shown = new Map();
    // The entry keeps its place and its order, since `og:image:width` describes the `og:image` before it.
    let next: Node | null = [...unused.keys()].find((element) => element.parentNode === head) ?? null;
    for (const tag of tags) {
      const description = JSON.stringify(tag);
      // An element that is still wanted stays, so that a sheet or an icon is not loaded again.
      const [element = this.#create(tag)] = [...unused].find(([, shown]) => shown === description) ?? [];
      unused.delete(element);
      entry.shown.set(element, description);
      if (element === next) next = element.nextSibling;
      else head.insertBefore(element, next);
    }
    for (const element of unused.keys()) element.remove();
  }

  #take(key: string): Entry {
    const replaced = [...native(this.#page).head.children].filter((element) =>
      // Taking a sheet of the page away would show the page without it until the same one has loaded again.
      keyOf(element.localName, (name) => element.getAttribute(name)) === key && !key.includes("stylesheet")
    );
    for (const element of replaced) element.remove();
    const entry = { shown: new Map(), replaced };
    this.#entries.set(key, entry);
    return entry;
  }

  #release(key: string): void {
    const { shown, replaced } = this.#entries.get(key)!;
    this.#entries.delete(key);
    for (const element of shown.keys()) element.remove();
    native(this.#page).head.append(...replaced);
  }

  #create({ name, attributes, json }: Tag): Element {
    // Trusted Types refuse text for any script, even one of data, but take it from the parser. It has no "<".
    const element = json === undefined
      ? native(this.#page).createElement(name)
      : parseMarkup(`<script type="application/ld+json">${json}</script>`).firstElementChild!;
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
    return element;
  }
}
