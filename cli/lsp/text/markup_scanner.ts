/** Finds the tags and fields of a template. Unlike the compiler's parser, it takes any text, however unfinished. */
import { TEXT_ONLY, VOID } from "../../../core/compiler/html_tags.ts";
import { scanExpression } from "./expression_scanner.ts";

interface Extent {
  at: number;
  end: number;
  /** Whether it has its `>`, its `}` or its second quote. */
  isClosed: boolean;
}

/** An attribute of a start tag. */
export interface ScannedAttribute extends Extent {
  name: string;
  /** Where the value lies, without its quotes. */
  value?: { at: number; end: number; quote: string };
}

/** A start tag. */
export interface StartTag extends Extent {
  kind: "start";
  name: string;
  attributes: ScannedAttribute[];
  parent?: StartTag;
  /** The offset of its end tag. */
  endTagAt?: number;
}

/** All of a template but its plain text. */
export type Piece = StartTag | Extent & { kind: "field" | "comment" | "end"; parent?: StartTag };

const NEXT = /<!--|<\/|<(?=[a-z]|$)|\{\{|\{/gi;
const TAG_NAME = /[^\s/<>]*/y;
const SEPARATOR = /(?:[\s,]|\/(?!>))*/y;
const ATTRIBUTE_NAME = /(?:\[[^=<>\n]*?\](?=[\s=>/,]|$)|[^\s=<>/,])+/y;
const EQUALS = /\s*=\s*/y;
const UNQUOTED = /[^\s>]*/y;
/** Where a value probably ends whose second quote is missing. */
const REST_OF_VALUE = /(?:[^>\n]|(?<=[= ])>(?= |=))*/y;

/** The pieces of a template, in their order. */
export function scanMarkup(text: string): Piece[] {
  const pieces: Piece[] = [];
  let parent: StartTag | undefined;
  for (let from = 0;;) {
    NEXT.lastIndex = from;
    const found = NEXT.exec(text);
    if (!found) return pieces;
    const { 0: start, index: at } = found, piece = pieceAt(text, at, start, parent);
    from = piece?.end ?? at + start.length;
    if (!piece) continue;
    pieces.push(piece);
    if (piece.kind === "end") {
      const name = match(TAG_NAME, text, at + 2).toLowerCase();
      const opened = withParents(parent).find((tag) => tag.name.toLowerCase() === name);
      if (opened) [opened.endTagAt, parent] = [at, opened.parent];
    } else if (piece.kind === "start" && text[piece.end - 2] !== "/" && !VOID.has(piece.name.toLowerCase())) {
      parent = piece;
    }
  }
}

/** Whether the value of an attribute of that name is an expression. */
export function holdsExpression(name: string): boolean {
  return /^[[({$*]/.test(name);
}

function withParents(tag: StartTag | undefined): StartTag[] {
  const tags = [];
  for (; tag; tag = tag.parent) tags.push(tag);
  return tags;
}

function match(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

function pieceAt(text: string, at: number, start: string, parent: StartTag | undefined): Piece | undefined {
  if (start === "{{") return undefined;
  if (start === "{") {
    const isRaw = withParents(parent).some((tag) => tag.attributes.some(({ name }) => name === "*_raw"));
    if (isRaw) return undefined;
    const { end } = scanExpression(text, at + 1, text.length, true), isClosed = text[end] === "}";
    return { kind: "field", at, end: end + Number(isClosed), isClosed, parent };
  }
  if (start === "</") {
    const written = match(/[^<>]*>?/y, text, at + 2);
    return { kind: "end", at, end: at + 2 + written.length, isClosed: written.endsWith(">"), parent };
  }
  if (TEXT_ONLY.has(parent?.name.toLowerCase() ?? "")) return undefined;
  if (start === "<") return startTagAt(text, at, parent);
  const close = text.indexOf("-->", at + 2);
  return { kind: "comment", at, end: close < 0 ? text.length : close + 3, isClosed: close >= 0, parent };
}

function startTagAt(text: string, at: number, parent: StartTag | undefined): StartTag {
  const name = match(TAG_NAME, text, at + 1), attributes: ScannedAttribute[] = [];
  for (let end = at + 1 + name.length;; end = attributes.at(-1)!.end) {
    end += match(SEPARATOR, text, end).length;
    const close = match(/\/?>/y, text, end);
    if (close || end === text.length || text[end] === "<") {
      return { kind: "start", at, end: end + close.length, isClosed: !!close, name, attributes, parent };
    }
    attributes.push(attributeAt(text, end));
  }
}

function attributeAt(text: string, at: number): ScannedAttribute {
  const name = match(ATTRIBUTE_NAME, text, at), equals = match(EQUALS, text, at + name.length);
  const after = at + name.length + equals.length, quote = match(/["']/y, text, after), from = after + quote.length;
  if (!equals) return { at, end: after, isClosed: true, name };
  const close = quote ? text.indexOf(quote, from) : from + match(UNQUOTED, text, from).length;
  // A quote that is followed by more than the tag can have opens a later value.
  const isClosed = close >= 0 && (!quote || /^([\s>,]|\/>|\/?$)/.test(text.slice(close + 1, close + 3)));
  const end = isClosed
    ? close
    : close < 0 && !text.includes("</", from)
    ? text.length
    : from + match(REST_OF_VALUE, text, from).length;
  return { at, end: end + (isClosed ? quote.length : 0), isClosed, name, value: { at: from, end, quote } };
}
