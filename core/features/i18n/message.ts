/** Finds a message's translation, and chooses among its plural forms. */
import { Cell } from "../../../observable/graph.ts";
import { report } from "../../../observable/owner.ts";
import { date, number } from "../../template/pipes.ts";
import { currentLocale } from "../../format/locale.ts";
import { native } from "../../nodes/dom.ts";
import type { Catalog } from "./messages.ts";
import {
  type ChoicePart,
  type ElementPart,
  type Elements,
  type FieldPart,
  keyOf,
  type MessagePart,
  parseMessage,
  parseTranslation,
} from "./syntax.ts";

/** The translations of the current locale. */
export const catalog: Cell<Catalog | undefined> = /* @__PURE__ */ new Cell<Catalog | undefined>(undefined, "messages");

/** A part of a message whose choices are made. */
export type Chosen = string | FieldPart | ElementPart<Chosen>;

let pageLocale: string | undefined;

/** The language of the source texts: the page's own, as it was before the first switch. */
export function sourceLocale(): string {
  try {
    return pageLocale ??= Intl.getCanonicalLocales(native(document).documentElement.getAttribute("lang")!)[0];
  } catch {
    // There is no page, or it names no language.
    return pageLocale = "en";
  }
}

const pluralRules = /* @__PURE__ */ new Map<string, Intl.PluralRules>();

function caseFor({ type, offset, cases }: ChoicePart, value: unknown, locale: string): MessagePart[] {
  if (type === "select") return cases.get(String(value)) ?? cases.get("other")!;
  const count = Number(value ?? NaN), key = type + locale;
  if (!pluralRules.has(key)) {
    pluralRules.set(key, new Intl.PluralRules(locale, { type: type === "plural" ? "cardinal" : "ordinal" }));
  }
  return cases.get(`=${count}`) ?? cases.get(pluralRules.get(key)!.select(count - offset)) ?? cases.get("other")!;
}

/** One source text. It is parsed once, and so is its translation for each switch of the locale. */
export class Message {
  readonly #source: string;
  readonly #key: string;
  readonly #parts: MessagePart[];
  readonly #elements: Elements | undefined;
  #catalog: Catalog | undefined;
  #translation: MessagePart[] | undefined;

  constructor(source: string, meaning?: string, elements?: Elements) {
    this.#source = source;
    this.#key = keyOf({ source, meaning });
    this.#elements = elements;
    try {
      this.#parts = parseMessage(source, elements);
    } catch (error) {
      throw new SyntaxError(`Bad message "${source}". ${(error as Error).message}`);
    }
  }

  /** What to show now. The running template or computed value follows the locale, and the values that choose. */
  choose(valueOf: (name: string) => unknown): Chosen[] {
    const translation = this.#translated();
    // An English text that stands in for a Russian one still has English plurals.
    const locale = translation ? currentLocale()! : sourceLocale();
    const choose = (parts: MessagePart[]): Chosen[] =>
      parts.flatMap((part): Chosen | Chosen[] => {
        if (typeof part === "string" || part.type === "field") return part;
        if (part.type === "element") return { ...part, parts: choose(part.parts) };
        const value = valueOf(part.name) as number;
        if (part.type === "count") return number(part.offset && value != null ? Number(value) - part.offset : value);
        if ("options" in part) return (part.type === "number" ? number : date)(value, part.options);
        return choose(caseFor(part, value, locale));
      });
    return choose(translation ?? this.#parts);
  }

  #translated(): MessagePart[] | undefined {
    const current = catalog.get();
    if (current !== this.#catalog) {
      this.#catalog = current;
      this.#translation = undefined;
      const text = current?.get(this.#key);
      try {
        if (text) this.#translation = parseTranslation(text, this.#parts, this.#elements);
      } catch (error) {
        const reason = (error as Error).message;
        report(new SyntaxError(`Bad translation of "${this.#source}" for ${currentLocale()}. ${reason}`));
      }
    }
    return this.#translation;
  }
}
