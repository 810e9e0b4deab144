/** A piece of CSS text. A bracket or function holds what is inside it. */
export interface Token {
  kind: "space" | "comment" | "string" | "url" | "word" | "sign" | "block";
  /** As written. For a block, its opening, such as `{` or `rgb(`. */
  text: string;
  /** The same without escapes and in lower case, for comparing. A string or URL has its content, case kept. */
  value: string;
  offset: number;
  children: Token[];
}

/** Throws an error for that place in the sheet. */
export type Fail = (offset: number, reason: string) => never;

/** How deep brackets of any kind may nest. */
const MAX_DEPTH = 64;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

// Each pattern stops where it can go no further, closed or not. One that could fail would backtrack.
const ESCAPE = /\\(?:([\da-f]{1,6})[ \t\n]?|([^]))/gi;
const TOKEN = /([ \t\n]+)|(\/\*)|(["'])|([@#]?(?:[-\w\x80-\uffff]+|\\(?:[\da-f]{1,6}[ \t\n]?|[^\n]))+\(?)|[^]/iy;
const STRING_BODIES: Record<string, RegExp> = {
  '"': /(?:[^"\\\n]+|\\(?:[\da-f]{1,6}\n|[^]))*/iy,
  "'": /(?:[^'\\\n]+|\\(?:[\da-f]{1,6}\n|[^]))*/iy,
};
const QUOTE_AHEAD = /[ \t\n]*["']/y;
const URL_BODY = /[ \t\n]*((?:[^"'()\\ \t\n]+|\\(?:[\da-f]{1,6}[ \t\n]?|[^\n]))*)[ \t\n]*/iy;

/** Reads a sheet, whose lines end in \n, into a tree that `print` turns back into the same text. */
export function tokenize(source: string, fail: Fail): Token[] {
  const sheet: Token[] = [];
  const open: Token[] = [];
  let at = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  }

  while (at < source.length) {
    const offset = at;
    const [start, space, comment, quote, word] = take(TOKEN)!;
    const parent = open.at(-1);
    let kind: Token["kind"] = space ? "space" : word ? "word" : "sign";
    let value = word ? unescape(word).toLowerCase() : start;
    // A name that ends in an escaped bracket must never compare equal to a function's opening.
    if (word && value.endsWith("(") && !isCall(word)) value += "\\";
    if (comment) {
      kind = "comment";
      at = source.indexOf("*/", at) + 2;
      if (at === 1) fail(offset, "This comment never ends. Close it with */.");
    } else if (quote) {
      kind = "string";
      value = unescape(take(STRING_BODIES[quote])![0]);
      if (source[at++] !== quote) fail(offset, `This string does not end on its line. Close it with ${quote}.`);
    } else if (word && isCall(word) && value === "url(" && !lookAhead(QUOTE_AHEAD, source, at)) {
      kind = "url";
      value = unescape(take(URL_BODY)![1]);
      if (source[at++] !== ")") fail(offset, `This url() is malformed. Put the address in quotes: url("…").`);
    } else if (word ? isCall(word) : start in CLOSERS) {
      kind = "block";
      if (open.length === MAX_DEPTH) fail(offset, `Brackets nest more than ${MAX_DEPTH} deep. Flatten the rules.`);
    } else if (kind === "sign" && ")]}".includes(start)) {
      if (!parent) fail(offset, `This ${start} closes nothing. Remove it.`);
      if (closerOf(parent) !== start) break;
      open.pop();
      continue;
    } else if (start === "\\") {
      fail(offset, "This backslash escapes nothing. Remove it.");
    }
    const token: Token = { kind, text: source.slice(offset, at), value, offset, children: [] };
    (parent?.children ?? sheet).push(token);
    if (kind === "block") open.push(token);
  }
  const unclosed = open.at(-1);
  if (unclosed) fail(unclosed.offset, `This ${unclosed.text.at(-1)} is never closed. Add ${closerOf(unclosed)}.`);
  return sheet;
}

/** The text of `tokens`. */
export function print(tokens: Token[]): string {
  return tokens.map((token) => token.kind === "block" ? wrap(token, print(token.children)) : token.text).join("");
}

/** The text of a block with other content. */
export function wrap(block: Token, content: string): string {
  return block.text + content + closerOf(block);
}

/** Whether `token` is that sign, or the opening of that block. A string with the same content is not. */
export function is(token: Token | undefined, value: string): boolean {
  return token?.value === value && (token.kind === "sign" || token.kind === "block");
}

/** Whether `token` is white space or a comment. */
export function isBlank(token: Token): boolean {
  return token.kind === "space" || token.kind === "comment";
}

/** The parts of a list, between its commas. */
export function splitList(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (is(token, ",")) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
}

/** `text` with its escapes resolved. */
export function unescape(text: string): string {
  return text.replace(ESCAPE, (_, hex?: string, character?: string) => {
    if (!hex) return character === "\n" ? "" : character!;
    const code = parseInt(hex, 16);
    return String.fromCodePoint(code && code <= 0x10ffff ? code : 0xfffd);
  });
}

/** Whether a word ends in a bracket that is not escaped, as it is in the class `.w-\(`. */
function isCall(word: string): boolean {
  return word.endsWith("(") && word.replace(ESCAPE, "").endsWith("(");
}

function lookAhead(pattern: RegExp, source: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(source);
}

function closerOf(block: Token): string {
  return CLOSERS[block.text.at(-1)!];
}
