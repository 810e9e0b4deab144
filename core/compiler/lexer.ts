import type { Fail } from "./syntax.ts";

export interface Token {
  kind: "name" | "value" | "operator" | "end";
  text: string;
  value?: string | number | bigint;
  at: number;
  end: number;
}

const ENTITY = /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,7})|#x([\da-f]{1,6}));/iy;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\xa0" };
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const NUMBER = /0[xob][\da-f_]+n?|\d[\d_]*n|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy;
const OPERATOR = /^(?:\.\.\.|[=!]==|(?:\*\*|&&|\|\||\?\?)=?|>>>|<<|>>|=>|\+\+|--|\?\.(?!\d)|[-+*/%<>=!]=|[^])/;
const ESCAPE = /x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{(10[\da-fA-F]{4}|[\da-fA-F]{1,5})\}/y;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f", v: "\v", 0: "\0", "\n": "" };

/** Reads an expression's tokens one at a time, straight from the template, in which `&lt;` stands for `<`. */
export class Lexer {
  readonly #source: string;
  readonly #limit: number;
  readonly #fail: Fail;

  constructor(source: string, limit: number, fail: Fail) {
    this.#source = source;
    this.#limit = limit;
    this.#fail = fail;
  }

  /** The token at or after `at`. */
  tokenAt(at: number): Token {
    while (at < this.#limit && /\s/.test(this.#source[at])) at++;
    if (at >= this.#limit) return { kind: "end", text: "", at, end: at };
    const name = this.#match(NAME, at)?.[0];
    if (name) return { kind: "name", text: name, at, end: at + name.length };
    const number = this.#match(NUMBER, at)?.[0];
    if (number) return { kind: "value", text: number, value: this.#numberOf(number, at), at, end: at + number.length };

    const [quote, inside] = this.#characterAt(at);
    if (quote === '"' || quote === "'") {
      const { text, end } = this.readText(inside, quote);
      return { kind: "value", text: this.#source.slice(at, end), value: text, at, end };
    }
    let ahead = "";
    const ends: number[] = [];
    for (let next = at; next < this.#limit && ends.length < 3; ends.push(next)) {
      const [character, end] = this.#characterAt(next);
      ahead += character[0];
      next = end;
    }
    const text = OPERATOR.exec(ahead)![0];
    return { kind: "operator", text, at, end: ends[text.length - 1] };
  }

  /** Reads a string's inside up to `quote` or, in a template string, up to a `${`, in which case it is `open`. */
  readText(start: number, quote: string): { text: string; end: number; open: boolean } {
    let text = "";
    for (let at = start; at < this.#limit;) {
      let [character, end] = this.#characterAt(at);
      if (character === quote) return { text, end, open: false };
      if (quote === "`" && character === "$" && this.#source[end] === "{") return { text, end: end + 1, open: true };
      if (character === "\\") [character, end] = this.#escapeAt(end);
      text += character;
      at = end;
    }
    return this.#fail(start - 1, `This string never ends. Close it with ${quote}.`);
  }

  #escapeAt(at: number): [character: string, end: number] {
    const code = this.#match(ESCAPE, at);
    if (code) return [String.fromCodePoint(parseInt(code[1] ?? code[2] ?? code[3], 16)), at + code[0].length];
    const [character, end] = this.#characterAt(at);
    if (/[xu]/.test(character)) this.#fail(at - 1, "This escape is incomplete. Write \\x41, \\u0041 or \\u{41}.");
    return [ESCAPES[character] ?? character, end];
  }

  #characterAt(at: number): [character: string, end: number] {
    const entity = this.#source[at] === "&" ? this.#match(ENTITY, at) : null;
    if (!entity) return [this.#source[at] ?? "", at + 1];
    const code = entity[2] ? Number(entity[2]) : parseInt(entity[3], 16);
    const character = entity[1]
      ? ENTITIES[entity[1].toLowerCase()]
      : String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
    return [character, at + entity[0].length];
  }

  #numberOf(text: string, at: number): number | bigint {
    const digits = text.replaceAll("_", "").replace(/n$/i, "");
    if (isNaN(Number(digits))) this.#fail(at, `"${text}" is not a number. Check its digits.`);
    return /n$/i.test(text) ? BigInt(digits) : Number(digits);
  }

  #match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(this.#source);
    return match && pattern.lastIndex <= this.#limit ? match : null;
  }
}
