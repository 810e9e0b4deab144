/**
 * Says what an expression means: where a binding stands for its value, what a member is read from, and what a handler
 * calls. `lower.ts` turns the answer into code that runs, and the `check` command into code that is type-checked.
 */
import { Observable } from "../../observable/observable.ts";
import { PIPES } from "../language/template_names.ts";
import type { Expression } from "./syntax.ts";

/** The globals that a template can name, unless the component has a member of that name. */
export const GLOBALS: readonly string[] = ["Math", "JSON", "Number", "String", "Date"];

/**
 * How an expression uses one of its parts.
 *
 * - `written`: as it is, so a binding stays a binding.
 * - `value`: a binding stands for its value.
 * - `operand`: the same, and any other observable is a mistake.
 * - `key`: its value names a member.
 * - `stream`: it is subscribed to.
 */
export type Use = "written" | "value" | "operand" | "key" | "stream";

/** An expression inside another. */
export interface Part {
  expression: Expression;
  use: Use;
}

/** One level of an expression, with the use of each of its parts. */
export type Operation =
  & { at: number }
  & (
    | Extract<Expression, { type: "literal" | "name" | "this" }>
    | { type: "string"; texts: string[]; values: Part[] }
    | { type: "group" | "spread"; value: Part }
    | { type: "array"; items: Part[] }
    | { type: "object"; entries: { key: Part | undefined; value: Part }[] }
    | { type: "member"; object: Part; key: Part; optional: boolean }
    | { type: "call"; callee: Part; args: Part[]; optional: boolean }
    | { type: "new"; callee: Part; args: Part[] }
    | { type: "unary"; operator: string; operand: Part }
    | { type: "binary"; operator: string; left: Part; right: Part }
    | { type: "conditional"; test: Part; then: Part; otherwise: Part }
    | { type: "sequence"; steps: Part[] }
    | { type: "arrow"; parameters: string[]; body: Part }
    | { type: "async"; input: Part }
    | { type: "pipe"; name: string; builtIn: typeof PIPES[number] | undefined; args: Part[] }
    | { type: "assign"; target: Expression; operator: string; value: Part; postfix: boolean }
  );

/** The operations of one type. */
export type OperationOf<Type> = Operation & { type: Type };

const usedAs = (use: Use) => (expression: Expression): Part => ({ expression, use });

/** The meaning of the outermost level of an expression. */
export function analyze<Given extends Expression>(
  expression: Given,
): OperationOf<Given["type"] | ("pipe" extends Given["type"] ? "async" : never)>;
export function analyze(it: Expression): Operation {
  const written = usedAs("written"), value = usedAs("value"), operand = usedAs("operand"), key = usedAs("key");
  switch (it.type) {
    case "literal":
    case "name":
    case "this":
      return it;
    case "string":
      return { ...it, values: it.values.map(value) };
    case "group":
      return { ...it, value: written(it.value) };
    case "spread":
      return { ...it, value: value(it.value) };
    case "array":
      return { ...it, items: it.items.map(value) };
    case "object":
      return { ...it, entries: it.entries.map((one) => ({ key: one.key && key(one.key), value: value(one.value) })) };
    case "member": {
      const isOfBinding = it.key.type === "literal" && isBindingMember(String(it.key.value));
      return { ...it, object: (isOfBinding ? written : value)(it.object), key: key(it.key) };
    }
    case "call":
      return { ...it, callee: written(it.callee), args: it.args.map(written) };
    case "new":
      return { ...it, callee: written(it.callee), args: it.args.map(value) };
    case "unary":
      return { ...it, operand: operand(it.operand) };
    case "binary":
      return { ...it, left: operand(it.left), right: operand(it.right) };
    case "conditional":
      return { ...it, test: operand(it.test), then: written(it.then), otherwise: written(it.otherwise) };
    case "sequence":
      return { ...it, steps: it.steps.map(written) };
    case "arrow":
      return { ...it, body: value(it.body) };
    case "pipe": {
      if (it.name === "async") return { type: "async", at: it.at, input: usedAs("stream")(it.input) };
      const builtIn = PIPES.find((pipe) => pipe === it.name);
      return { type: "pipe", at: it.at, name: it.name, builtIn, args: [operand(it.input), ...it.args.map(value)] };
    }
    case "assign": {
      if (it.value.at !== it.at) return { ...it, value: value(it.value) };
      // `a++` is `a -= -1`, which makes a number of `a` first. `a += 1` would not.
      const step: Expression = { type: "literal", at: it.at, value: it.operator === "+" ? -1 : 1 };
      return { ...it, operator: "-", value: value(step) };
    }
  }
}

/** Whether the result of an expression may be a binding. */
export function mayBeBinding(expression: Expression): boolean {
  if (expression.type === "group") return mayBeBinding(expression.value);
  return /^(name|member|call|conditional|pipe|sequence)$/.test(expression.type);
}

/** Whether `binding.key` means a member of the binding, such as an operator or a pointer, and not one of its value. */
export function isBindingMember(key: string): boolean {
  return key.endsWith("_") || key === "value" || (key in Observable.prototype && !(key in Object.prototype));
}

/** How a handler runs. One that is only a name, a member or a function is called. */
export function handlerKind({ type }: Expression, passEvent: boolean): "statements" | "call" | "call with event" {
  if (type !== "name" && type !== "member" && type !== "arrow") return "statements";
  return passEvent || type === "arrow" ? "call with event" : "call";
}
