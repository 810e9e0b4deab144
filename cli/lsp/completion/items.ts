/** Puts offers into the protocol's form. Types and JSDoc are looked up only for the item that the user looks at. */
import type { StaticText } from "../../source/static_text.ts";
import { lsp } from "../protocol.ts";
import { rangeIn } from "../text/positions.ts";
import type { Offer, Offers } from "./offer.ts";

/** Holds the offers of the last completion. */
export class CompletionItems {
  takesSnippets = false;
  #last: Offer[] = [];

  /** The items for the offers at a place in a template. */
  list({ at, end, offers }: Offers, source: StaticText): lsp.CompletionItem[] {
    const { range } = rangeIn(source, at, end);
    // In a module, the template may stand in double quotes itself.
    const opening = source.placeAt(0), isInQuotes = opening.sourceLine?.[opening.column! - 2] === '"';
    const value = isInQuotes ? "='$1'" : '="$1"';
    this.#last = offers;
    return offers.map(({ label, kind, isCommon, needsValue }, index) => {
      const isSnippet = needsValue && this.takesSnippets;
      return {
        label,
        kind,
        sortText: `${isCommon ? 1 : 0}${label}`,
        textEdit: { range, newText: isSnippet ? label.replaceAll("$", "\\$") + value : label },
        insertTextFormat: isSnippet ? lsp.InsertTextFormat.Snippet : undefined,
        data: index,
      };
    });
  }

  /** An item with its type and its JSDoc. */
  resolve(item: lsp.CompletionItem): lsp.CompletionItem {
    const offer = this.#last[item.data],
      { detail, documentation } = offer?.label === item.label && offer.describe?.() || {};
    return { ...item, detail, documentation: documentation ? { kind: "markdown", value: documentation } : undefined };
  }
}
