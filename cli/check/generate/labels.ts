/** How to spell an expression, and where to point at it. */
import type { Expression } from "../../../core/compiler/syntax.ts";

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
