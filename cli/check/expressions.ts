/**
 * Writes a template's expressions as code for TypeScript, by the rules of `core/compiler/lower.ts`.
 *
 * Where a value is wanted, the first round asks a helper for it and probes the type of what it gave. Later rounds know
 * whether that is a binding, and write plain members, which are all that TypeScript narrows.
 */
import { GLOBALS, isBindingMember } from "../../core/compiler/lower.ts";
import { PIPES } from "../../core/template/operands.ts";
import type { Expression } from "../../core/compiler/syntax.ts";
import { didYouMean } from "../../observable/suggest.ts";
import { copyOf, type Draft, joined, js, noted } from "./draft.ts";
import { FOREIGN_PIPES } from "./habits.ts";
import { $ } from "./helpers.ts";
import { dot, keyOf, labelOf, startOf } from "./labels.ts";
import { looseKeyCheck } from "./loose_keys.ts";
import { unknownName } from "./messages.ts";
import { missingRef } from "./refs.ts";
import { guardedBy, type Scope, type Shape, withVariables } from "./scope.ts";
import { probed } from "./shapes.ts";
import type { Callable } from "./surroundings.ts";
import { ts } from "./typescript.ts";

type Of<Type> = Extract<Expression, { type: Type }>;

export const ANY = `${$}.any`;

/** The code for an expression as it is written. Its result may be a binding. */
export function written(expression: Expression, scope: Scope): Draft {
  return noted({ at: startOf(expression), label: labelOf(expression) }, translate(expression, scope));
}

/** The code for the value of an expression, which is never a binding. */
export function value(expression: Expression, scope: Scope): Draft {
  const note = { at: startOf(expression), label: labelOf(expression) };
  if (expression.type === "group") return noted(note, js`(${value(expression.value, scope)})`);
  if (expression.type === "conditional") return noted(note, conditional(expression, scope, value));
  if (!mayBeBinding(expression)) return written(expression, scope);
  const shape = scope.job.shapes.get(expression);
  if (shape?.binding === "never") return written(expression, scope);
  if (shape?.binding === "always") return noted(note, heldBy(expression, shape, scope));
  return noted(note, js`${$}.value(${probed(expression, written(expression, scope), scope)})`);
}

/** The code for what shows of an expression: its value, or the latest one of a stream. */
export function latest(expression: Expression, scope: Scope): Draft {
  const code = value(expression, scope);
  return mayStream(expression, scope) ? noted({ at: startOf(expression) }, js`${$}.latest(${code})`) : code;
}

/** The code that stores a value in what `target` stands for. */
export function assignment(target: Expression, operator: string, stored: Draft, scope: Scope, lead?: string): Draft {
  if (target.type === "group") return assignment(target.value, operator, stored, scope, lead);
  const shape = scope.job.shapes.get(target);
  if (!shape || shape.binding === "sometimes") return js`(${probed(target, written(target, scope), scope)}, ${stored})`;
  const place = shape.binding === "never"
    ? written(target, scope)
    : shape.isPaired
    ? heldBy(target, shape, scope)
    : js`${written(target, scope)}.value`;
  return js`(${noted({ at: startOf(target), label: labelOf(target), lead }, place)} ${operator}= ${stored})`;
}

/** The code for a pipe or a directive. One that is typed as just `Pipe` or `Directive` takes anything. */
export function declaredFunction(kind: "pipes" | "directives", name: string, found: Callable, { job }: Scope): string {
  const [first] = found.type.getCallSignatures()[0]?.parameters ?? [];
  const takesAnything = !first || job.around.checker.getTypeOfSymbol(first).flags & ts.TypeFlags.Never;
  return takesAnything ? ANY : job.callable(kind, name, found);
}

function translate(expression: Expression, scope: Scope): Draft {
  const values = (items: Expression[]): Draft => joined(items.map((item) => value(item, scope)));
  switch (expression.type) {
    case "literal":
      return literal(expression.value);
    case "string":
      return templateString(expression, scope);
    case "name":
      return name(expression, scope);
    case "this":
      return "this";
    case "group":
      return js`(${written(expression.value, scope)})`;
    case "array":
      return js`[${values(expression.items)}]`;
    case "spread":
      return js`...${value(expression.value, scope)}`;
    case "object":
      return js`({ ${
        joined(expression.entries.map((entry) => [entryKey(entry.key, scope), value(entry.value, scope)]))
      } })`;
    case "member":
      return member(expression, scope);
    case "call": {
      const args = joined(expression.args.map((argument) => written(argument, scope)));
      return js`${written(expression.callee, scope)}${expression.optional ? "?." : ""}(${args})`;
    }
    case "new":
      return js`new (${written(expression.callee, scope)})(${values(expression.args)})`;
    case "unary":
      return js`(${expression.operator} ${operand(expression.operand, scope)})`;
    case "binary":
      return binary(expression, scope);
    case "conditional":
      return conditional(expression, scope, written);
    case "sequence":
      return js`(${joined(expression.steps.map((step) => written(step, scope)))})`;
    case "arrow":
      return arrow(expression, scope);
    case "pipe":
      return pipe(expression, scope);
    case "assign":
      // `++` makes a number of its operand first, which is the same as taking something away.
      return assignment(
        expression.target,
        expression.value.at === expression.at ? "-" : expression.operator,
        value(expression.value, scope),
        scope,
      );
  }
}

function literal(given: Of<"literal">["value"]): string {
  if (typeof given === "string") return JSON.stringify(given);
  return typeof given === "bigint" ? `${given}n` : typeof given === "number" ? `(${given})` : String(given);
}

function templateString({ texts, values }: Of<"string">, scope: Scope): Draft {
  const parts = texts.map((text, index) => [
    JSON.stringify(text).slice(1, -1).replace(/[`$]/g, "\\$&"),
    values[index] ? ["${", value(values[index], scope), "}"] : "",
  ]);
  return ["`", parts, "`"];
}

function entryKey(key: Expression | undefined, scope: Scope): Draft {
  if (!key) return "";
  const code = key.type === "literal" ? JSON.stringify(String(key.value)) : js`[${value(key, scope)}]`;
  return [noted({ at: key.at }, code), ": "];
}

function name({ name, at }: Of<"name">, scope: Scope): Draft {
  const variable = scope.variables.get(name);
  if (variable) return variable;
  if (scope.isOpen && !scope.job.around.self.instance.getProperty(name)) return ANY;
  return ownMember(name, at, scope, true);
}

function ownMember(name: string, at: number, { job, variables }: Scope, isBare: boolean): Draft {
  const { instance } = job.around.self;
  if (instance.getProperty(name) || instance.getStringIndexType()) return `this${dot(name)}`;
  if (isBare && GLOBALS.includes(name)) return `${$}.globals.${name}`;
  job.mistakes.set(at, unknownName(name, job.around, isBare ? [...variables.keys(), ...GLOBALS] : []));
  return ANY;
}

function member(expression: Of<"member">, scope: Scope, key = keyOf(expression), isPointer = false): Draft {
  const { object } = expression;
  if (object.type === "this" && key !== undefined) return ownMember(key, expression.key.at, scope, false);
  const asWritten = !isPointer && key !== undefined && isBindingMember(keyOf(expression)!);
  // A helper around `a?.b` ends the chain, which at run time goes on.
  const breaksChain = !asWritten && scope.job.shapes.get(object)?.binding !== "never" && isOptionalChain(object);
  const isOptional = expression.optional || isPointer || breaksChain;
  const holder = asWritten ? written(object, scope) : value(object, scope);
  if (key === undefined) return js`${holder}${isOptional ? "?." : ""}[${value(expression.key, scope)}]`;
  const { at } = expression.key, { app, self, views } = scope.job.around, inspect = looseKeyCheck(key, app);
  const missing = isOwnRefs(object, scope) && missingRef(key, self, views);
  if (missing) scope.job.mistakes.set(at, missing);
  return [
    inspect ? noted({ at, inspect }, holder) : holder,
    noted({ at, label: labelOf(expression) }, dot(key, isOptional)),
  ];
}

function isOwnRefs(expression: Expression, { variables }: Scope): boolean {
  if (expression.type === "member") return expression.object.type === "this" && keyOf(expression) === "refs";
  return expression.type === "name" && expression.name === "refs" && !variables.has("refs");
}

function isOptionalChain(expression: Expression): boolean {
  if (expression.type !== "member" && expression.type !== "call") return false;
  return expression.optional || isOptionalChain(expression.type === "member" ? expression.object : expression.callee);
}

/** `user_` becomes `user`, and `user_.name_` becomes `user?.name`, so that a test of one spelling holds for both. */
function heldBy(expression: Expression, { isPaired }: Shape, scope: Scope): Draft {
  if (expression.type === "name" && isPaired) return `this${dot(expression.name.slice(0, -1))}`;
  const key = expression.type === "member" ? keyOf(expression) : undefined;
  if (expression.type === "member" && key?.endsWith("_")) {
    if (isPaired) return member(expression, scope, key.slice(0, -1));
    if (scope.job.shapes.get(expression.object)?.binding === "always") {
      return js`(${member(expression, scope, key.slice(0, -1), true)})`;
    }
  }
  return js`(${written(expression, scope)}?.value)`;
}

function mayBeBinding({ type }: Expression): boolean {
  return /^(name|member|call|pipe|sequence)$/.test(type);
}

function mayStream(expression: Expression, scope: Scope): boolean {
  const any = (...parts: Expression[]): boolean => parts.some((part) => mayStream(part, scope));
  if (expression.type === "group") return any(expression.value);
  if (expression.type === "conditional") return any(expression.then, expression.otherwise);
  if (expression.type === "binary") {
    // A condition must stay bare to narrow, and only a promise can come out of one.
    const streams = (part: Expression) => scope.job.shapes.get(part)?.streams;
    return /^(&&|\|\||\?\?)$/.test(expression.operator) && [expression.left, expression.right].some(streams);
  }
  return mayBeBinding(expression) && (scope.job.shapes.get(expression)?.streams ?? true);
}

function operand(expression: Expression, scope: Scope): Draft {
  if (expression.type === "group") {
    return noted({ at: expression.at, label: labelOf(expression) }, js`(${operand(expression.value, scope)})`);
  }
  if (!scope.job.shapes.get(expression)?.needsAsync) return value(expression, scope);
  const label = labelOf(expression) ?? "it";
  scope.job.mistakes.set(
    startOf(expression),
    `"${label}" is an observable but no binding, so it has no value to work on. Write (${label} | async).`,
  );
  return js`(${written(expression, scope)}, ${ANY})`;
}

function binary({ left, operator, right }: Of<"binary">, scope: Scope): Draft {
  const first = operand(left, scope);
  const guard = operator === "&&" ? first : operator === "||" ? js`!${first}` : undefined;
  return js`(${first} ${operator} ${operand(right, guard ? guardedBy(scope, guard) : scope)})`;
}

function conditional({ test, then, otherwise }: Of<"conditional">, scope: Scope, branch: typeof value): Draft {
  const condition = operand(test, scope);
  const [yes, no] = [guardedBy(scope, condition), guardedBy(scope, js`!${condition}`)];
  return js`(${condition} ? ${branch(then, yes)} : ${branch(otherwise, no)})`;
}

// TypeScript forgets inside a function what it knew about members, so the conditions around it are stated again.
function arrow({ parameters, body }: Of<"arrow">, scope: Scope): Draft {
  const names = parameters.map((parameter) => [parameter, scope.job.fresh(parameter)] as const);
  const guard = scope.guards.length ? copyOf(js`if (!(${joined(scope.guards, " && ")})) throw 0; `) : "";
  const result = value(body, withVariables(scope, names));
  return js`((${names.map(([, code]) => code).join(", ")}) => { ${guard}return ${result}; })`;
}

function pipe({ name, at, input, args }: Of<"pipe">, scope: Scope): Draft {
  if (name === "async") return js`${$}.async(${value(input, scope)})`;
  const { pipes } = scope.job.around, found = pipes.get(name), isBuiltIn = PIPES.some((known) => known === name);
  if (!found && !isBuiltIn && !pipes.isOpen) {
    const remedy = FOREIGN_PIPES.get(name) ??
      didYouMean(name, [...pipes.keys(), ...PIPES, "async"], `Declare it: pipes: { ${name} }.`);
    scope.job.mistakes.set(at, `Unknown pipe "${name}". ${remedy}`);
  }
  const callee = found ? declaredFunction("pipes", name, found, scope) : isBuiltIn ? `${$}.pipes.${name}` : ANY;
  const lead = `The pipe "${name}" cannot take this.`;
  const given = [operand(input, scope), ...args.map((argument) => value(argument, scope))];
  const places = [input, ...args].map(startOf);
  return noted(
    { at, callee: `The pipe "${name}"` },
    js`${callee}(${joined(given.map((code, index) => noted({ at: places[index], lead }, code)))})`,
  );
}
