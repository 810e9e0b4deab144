/** Splits an expression into tokens. Unlike the compiler's lexer, it takes any text, however unfinished. */

/** A piece of an expression. The text parts of a template string are strings. */
export interface ExpressionToken {
  kind: "name" | "number" | "string" | "operator" | "format";
  at: number;
  end: number;
}

/** An expression, as far as it goes. */
export interface ScannedExpression {
  tokens: ExpressionToken[];
  /** What would close each bracket, string and conditional that is open at its end, the innermost last. */
  closers: string[];
  end: number;
}

const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const NUMBER = /\.?\d[\w.]*/y;
const OPERATOR = /&#?\w+;|\?\.(?!\d)|\?\?|\|\||\.\.\.|=>|[^]/uy;
const QUOTED = /"(?:[^"\\\n]|\\.)*("?)|'(?:[^'\\\n]|\\.)*('?)/y;
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{|)/y;
const FORMAT = /(?::|![rsa](?=[:}]))(?:[^{}\n]|\{[^{}\n]*\})*/y;
/** No expression has these, so a field that is still open ends before them. */
const MARKUP = /<\/|(?<=\n[ \t]*)<[a-z!]/iy;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "?": ":0" };

/** Scans up to `to`. The inside of a field may end sooner: at its `}`, or where markup begins. */
export function scanExpression(whole: string, from: number, to: number, isField = false): ScannedExpression {
  const text = whole.slice(0, to), tokens: ExpressionToken[] = [], closers: string[] = [];
  let at = from;
  const take = (kind: ExpressionToken["kind"], pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) tokens.push({ kind, at, end: at += found[0].length });
    return found;
  };
  while (at < text.length) {
    const character = text[at];
    MARKUP.lastIndex = at;
    if (isField && (character === "<" && MARKUP.test(text) || character === "}" && !closers.some(isBrace))) break;
    if (/\s/.test(character)) at++;
    else if (character === "`" || character === "}" && closers.at(-1) === "}`") {
      if (character === "}") closers.pop();
      const [, ending] = take("string", TEMPLATE_TEXT)!;
      if (ending !== "`") closers.push(ending ? "}`" : "`");
    } else if (character === '"' || character === "'") {
      const [, double, single] = take("string", QUOTED)!;
      if (!double && !single) closers.push(character);
    } else if (
      !(take("name", NAME) ?? take("number", NUMBER) ?? (isField && !closers.length && take("format", FORMAT)))
    ) {
      const [operator] = take("operator", OPERATOR)!;
      if (CLOSERS[operator]) closers.push(CLOSERS[operator]);
      else if (closers.at(-1)?.[0] === operator) closers.pop();
    }
  }
  return { tokens, closers, end: at };
}

function isBrace(closer: string): boolean {
  return closer[0] === "}";
}
