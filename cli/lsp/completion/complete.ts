/** Finds out what the cursor is in, from the text before it, and asks for the offers there. */
import type { Cursor } from "../open_template.ts";
import { lsp } from "../protocol.ts";
import { scanExpression } from "../text/expression_scanner.ts";
import { holdsExpression, scanMarkup, type ScannedAttribute, type StartTag } from "../text/markup_scanner.ts";
import { offersFor } from "./expressions.ts";
import { attributeOffers, childOf, componentOffers, modifierOffers, tagOffers } from "./markup.ts";
import { type Offer, type Offers, pathOffers, wordOffers } from "./offer.ts";

const WORD = /[\p{ID_Continue}$]/u;

/** What could be written at the cursor. Of offers with one label, the first counts. */
export async function complete(cursor: Cursor): Promise<Offers | undefined> {
  const found = await offersAt(cursor), labels = new Set<string>();
  return found && { ...found, offers: found.offers.filter(({ label }) => !labels.has(label) && labels.add(label)) };
}

async function offersAt(cursor: Cursor): Promise<Offers | undefined> {
  const { offset, source: { text }, analysis, declared } = cursor, piece = scanMarkup(text.slice(0, offset)).at(-1);
  if (!piece || piece.isClosed || piece.end < offset) return undefined;
  // The whole text tells where the piece ends, unless it is unfinished.
  const whole = scanMarkup(text).find(({ at }) => at === piece.at);
  if (piece.kind === "field") {
    return await inExpression(cursor, piece.at + 1, `}${text.slice(whole?.isClosed ? whole.end : offset)}`);
  }
  if (piece.kind === "end" && piece.parent) {
    return around(cursor, /[^\s</>]/, wordOffers([piece.parent.name], lsp.CompletionItemKind.Class));
  }
  if (piece.kind !== "start") return undefined;
  const context = analysis.contextOf(declared), attribute = piece.attributes.at(-1);
  if (offset === piece.at + 1 + piece.name.length) return around(cursor, /[^\s</>]/, tagOffers(context));
  const tag = whole?.kind === "start" ? whole : piece, isInside = attribute?.end === offset;
  if (isInside && attribute.value) {
    return attribute.isClosed && attribute.value.quote ? undefined : await inValue(cursor, attribute, tag);
  }
  const typed = isInside ? attribute.name : "", event = /^[($](?:\w+:)?([^.]+)\./.exec(typed)?.[1];
  if (event) return around(cursor, WORD, modifierOffers(event));
  const written = isInside ? tag.attributes.find(({ at }) => at === attribute.at) : undefined;
  const others = new Set(tag.attributes.filter((it) => it !== written).map(({ name }) => name));
  const offers = attributeOffers(typed, tag.name, childOf(tag, text, context), context)
    .filter(({ label }) => !others.has(label)).map((offer) => written?.value ? { ...offer, needsValue: false } : offer);
  return { at: offset - typed.length, end: Math.max(offset, written ? written.at + written.name.length : 0), offers };
}

/** Offers that replace the run of such characters that the cursor is in. */
function around({ offset, source: { text } }: Cursor, character: RegExp, offers: Offer[] = []): Offers {
  let at = offset, end = offset;
  while (at > 0 && character.test(text[at - 1])) at--;
  while (end < text.length && character.test(text[end])) end++;
  return { at, end, offers };
}

async function inValue(
  cursor: Cursor,
  { at, name, value }: ScannedAttribute,
  tag: StartTag,
): Promise<Offers | undefined> {
  const { offset, source: { text }, analysis, declared } = cursor, context = analysis.contextOf(declared);
  const written = tag.attributes.find((attribute) => attribute.at === at);
  const from = Math.max(offset, written?.isClosed ? written.end : offset);
  const rest = written?.isClosed && tag.isClosed
    ? value!.quote + text.slice(from)
    : `${value!.quote}>${text.slice(Math.max(from, tag.end))}`;
  if (holdsExpression(name)) return await inExpression(cursor, value!.at, rest, name);
  const whole = (offers: Offer[]): Offers => around(cursor, /[^\s"'<>=?#;]/, offers);
  if (/^routerlink$/i.test(name)) return whole(pathOffers(context));
  if (name === "is") return whole(componentOffers(context));
  if (name === "name") {
    const word = around(cursor, /[^\s"'<>=.]/);
    return { ...word, offers: await offersFor(cursor, word.at, [rest]) };
  }
  const host = name === "slot" && childOf(tag.parent, text, context);
  return host ? whole(wordOffers(context.views.slotsOf(host) ?? [], lsp.CompletionItemKind.Value)) : undefined;
}

/** `rest` is the template from the end of the expression on. Without an attribute, the expression is a field's. */
async function inExpression(
  cursor: Cursor,
  from: number,
  rest: string,
  attribute?: string,
): Promise<Offers | undefined> {
  const { offset, source: { text }, analysis, declared } = cursor;
  const { tokens, closers } = scanExpression(text, from, offset, !attribute), last = tokens.at(-1);
  if (/^["'`]$/.test(closers.at(-1) ?? "")) {
    const before = text.slice(from, last!.at);
    const isLink = /^\[routerlink\]$/i.test(attribute ?? "")
      ? !before.includes(",")
      : /\brouteTo\(\s*\[?\s*$/.test(before);
    return isLink ? around(cursor, /[^\s"'`<>?#;]/, pathOffers(analysis.contextOf(declared))) : undefined;
  }
  if (last?.end === offset && (last.kind === "format" || last.kind === "number")) return undefined;
  const word = around(cursor, WORD), closed = closers.toReversed().join("");
  // Some directives take two arguments.
  const endings = [closed, `${closed}, 0`].map((ending) => ending + rest);
  return { ...word, offers: await offersFor(cursor, word.at, endings) };
}
