/**
 * Finds expressions where a template takes them for text: `{{ name }}`, `title="{name}"`, `onclick="save()"`. All of
 * that is legal, so it counts as a mistake only if each name in it would resolve.
 */
import { ExpressionParser } from "../../../core/compiler/expression_parser.ts";
import { isBuiltIn } from "../../../core/compiler/html_tags.ts";
import type { Expression } from "../../../core/compiler/syntax.ts";
import { cached } from "../program/cached.ts";
import { attempt, elementsIn, failIn, namesUsedBy, textNodesByOffset } from "./markup.ts";

/** What looks like an expression, and will not be evaluated. */
export interface Unevaluated {
  at: number;
  names: string[];
  message: string;
}

const DOUBLE_BRACES = /(?<!\{)\{\{([^{}]+)\}\}/dg;
const ANY_BRACES = /(?<!\{)\{+([^{}]+)\}/dg;
const ESCAPE = "If the braces are meant, write each { as &#123;.";

/** The candidates in a template, by the offset of the text node or element that has them. */
export function unevaluatedIn(text: string): Map<number, Unevaluated[]> {
  const unevaluated = new Map<number, Unevaluated[]>(), textNodes = textNodesByOffset(text);
  const consider = (holder: number, at: number, [from, to]: number[], message: string): void => {
    const expression = expressionIn(text, from, to);
    if (expression) cached(unevaluated, holder, () => []).push({ at, names: namesUsedBy(expression), message });
  };
  for (const { index, indices, 1: inside } of text.matchAll(DOUBLE_BRACES)) {
    const holder = textNodes[index];
    const message = `This shows as text, since {{ is a brace. For the value, write {${inside.trim()}}. ${ESCAPE}`;
    if (holder) consider(holder.at, index, indices![1]!, message);
  }
  for (const { at: holder, tag, attributes } of elementsIn(text)) {
    for (const { at, name, value = "", valueAt } of attributes.filter(({ name }) => /^(?!i18n)[a-z]/i.test(name))) {
      if (/^on[a-z]+$/i.test(name) && isBuiltIn(tag)) {
        const [from, to] = /^\{.*\}$/.test(value) ? [1, value.length - 1] : [0, value.length];
        const message = `${name} cannot see the component. Write (${name.slice(2).toLowerCase()})="…".`;
        consider(holder, at, [valueAt + from, valueAt + to], message);
        continue;
      }
      // These may well be given a format string, or a regular expression.
      const takesBraces = !isBuiltIn(tag) || /^(pattern$|data-)/i.test(name);
      for (const { index, indices } of value.matchAll(takesBraces ? DOUBLE_BRACES : ANY_BRACES)) {
        const message = `Fields work in text only. Write [${name}]="…", with a template string if need be. ${ESCAPE}`;
        consider(holder, valueAt + index, indices![1]!.map((offset) => valueAt + offset), message);
      }
    }
  }
  return unevaluated;
}

function expressionIn(text: string, from: number, to: number): Expression | undefined {
  return attempt(() => {
    const parser = new ExpressionParser(text, from, to, failIn(text)), expression = parser.expression();
    // Angular puts a pipe's arguments after a colon.
    if (expression.type !== "pipe" || text[parser.token.at] !== ":") parser.finish();
    return expression;
  });
}
