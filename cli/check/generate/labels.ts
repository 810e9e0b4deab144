/** How to spell an expression, and where to point at it. */
import { Lexer } from "../../../core/compiler/lexer.ts";
import type { Expression } from "../../../core/compiler/syntax.ts";
import { attempt, failIn } from "../syntax/markup.ts";

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** A member access. */
export function dot(name: string, isOptional = false): string {
  return NAME.test(name) ? `${isOptional ? "?." : "."}${name}` : `${isOptional ? "?." : ""}[${JSON.stringify(name)}]`;
}

/** The name of a member, unless it is computed. */
export function keyOf({ key }: Extract<Expression, { type: "member" }>): string | undefined {
  return key.type === "literal" && typeof key.value === "string" ? key.value : undefined;
}

/** Where an expression begins. Its own offset is that of its operator or its last name. */
export function startOf(expression: Expression): number {
  const first = expression.type === "member"
    ? expression.object
    : expression.type === "call"
    ? expression.callee
    : expression.type === "binary"
    ? expression.left
    : expression.type === "pipe"
    ? expression.input
    : expression.type === "assign"
    ? expression.target
    : undefined;
  return first ? Math.min(startOf(first), expression.at) : expression.at;
}

/** Where an expression ends in the text of its template. */
export function endOf(expression: Expression, text: string): number {
  const end = (inner: Expression): number => endOf(inner, text);
  const closed = (bracket: string, last: Expression | undefined, from = expression.at + 1): number =>
    text.indexOf(bracket, last ? end(last) : from) + 1 || text.length;
  const called = (args: Expression[], from: number): number =>
    /^\s*\(/.test(text.slice(from, from + 80)) ? closed(")", args.at(-1), from) : from;
  switch (expression.type) {
    case "string":
      return closed("`", expression.values.at(-1));
    case "array":
      return closed("]", expression.items.at(-1));
    case "object":
      return closed("}", expression.entries.at(-1)?.value);
    case "group":
      return closed(")", expression.value);
    case "member":
      return expression.at === expression.key.at ? end(expression.key) : closed("]", expression.key);
    case "call":
      return closed(")", expression.args.at(-1) ?? expression.callee);
    case "new":
      return called(expression.args, end(expression.callee));
    case "pipe":
      return called(expression.args, expression.at + expression.name.length);
    case "assign":
      if (expression.postfix) return text.indexOf(expression.operator, end(expression.target)) + 2;
      return end(expression.value.at === expression.at ? expression.target : expression.value);
    case "spread":
      return end(expression.value);
    case "unary":
      return end(expression.operand);
    case "binary":
      return end(expression.right);
    case "conditional":
      return end(expression.otherwise);
    case "arrow":
      return end(expression.body);
    case "sequence":
      return end(expression.steps.at(-1)!);
    default:
      return attempt(() => new Lexer(text, text.length, failIn(text)).tokenAt(expression.at).end) ?? expression.at + 1;
  }
}

/** A short form of a name, a member or a call, for messages. */
export function labelOf(expression: Expression): string | undefined {
  if (expression.type === "name") return expression.name;
  if (expression.type === "this") return "this";
  if (expression.type === "group") return labelOf(expression.value)?.replace(/^.* \| .*/, "($&)");
  if (expression.type === "pipe") return labelOf(expression.input)?.concat(" | ", expression.name);
  if (expression.type === "call") return labelOf(expression.callee)?.concat(expression.args.length ? "(…)" : "()");
  if (expression.type !== "member") return undefined;
  const key = keyOf(expression);
  return labelOf(expression.object)?.concat(key === undefined ? "[…]" : dot(key, expression.optional));
}
