/**
 * Writes a template's expressions as code for TypeScript, as `core/compiler/analyze.ts` reads them.
 *
 * Where a value is wanted, the first round asks a helper for it and probes the type of what it gave. Later rounds know
 * whether that is a binding, and write plain members, which are all that TypeScript narrows.
 */
import { analyze, GLOBALS, mayBeBinding, type OperationOf, type Part } from "../../../core/compiler/analyze.ts";
import type { Expression } from "../../../core/compiler/syntax.ts";
import { PIPES } from "../../../core/language/template_names.ts";
import { didYouMean } from "../../../observable/suggest.ts";
import type { Callable } from "../app/template_context.ts";
import { $ } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { keyCheck } from "../rules/misspelt_keys.ts";
import { missingRef } from "../rules/refs.ts";
import { FOREIGN_PIPES } from "../syntax/foreign_syntax.ts";
import { dot, keyOf, labelOf, startOf } from "./labels.ts";
import { unknownName } from "./messages.ts";
import { declareVariables, guardedBy, mentioned, type Scope, type Shape, withVariables } from "./scope.ts";
import { probed } from "./shapes.ts";
import { copyOf, joined, js, mapped, type Snippet } from "./snippet.ts";

type Member = Extract<Expression, { type: "member" }>;

export const ANY = `${$}.any`;

/** The code for an expression as it is written. Its result may be a binding. */
export function written(expression: Expression, scope: Scope): Snippet {
  return mapped({ at: startOf(expression), expression, label: labelOf(expression) }, translate(expression, scope));
}

/** The code for the value of an expression, which is never a binding. */
export function value(expression: Expression, scope: Scope): Snippet {
  const mapping = { at: startOf(expression), expression, label: labelOf(expression) };
  if (expression.type === "group") return mapped(mapping, js`(${value(expression.value, scope)})`);
  if (expression.type === "conditional") return mapped(mapping, conditional(analyze(expression), scope, "value"));
  if (!mayBeBinding(expression)) return written(expression, scope);
  const shape = scope.check.shapes.get(expression);
  if (shape?.binding === "never") return written(expression, scope);
  if (shape?.binding === "always") return mapped(mapping, heldBy(expression, shape, scope));
  return mapped(mapping, js`${$}.value(${probed(expression, written(expression, scope), scope)})`);
}

/** The code for what shows of an expression: its value, or the latest one of a stream. */
export function latest(expression: Expression, scope: Scope): Snippet {
  const code = value(expression, scope);
  return mayStream(expression, scope)
    ? mapped({ at: startOf(expression), expression }, js`${$}.latest(${code})`)
    : code;
}

/** The code that stores a value in what `target` stands for. */
export function assignment(
  target: Expression,
  operator: string,
  stored: Snippet,
  scope: Scope,
  lead?: string,
): Snippet {
  if (target.type === "group") return assignment(target.value, operator, stored, scope, lead);
  const shape = scope.check.shapes.get(target);
  if (!shape || shape.binding === "sometimes") return js`(${probed(target, written(target, scope), scope)}, ${stored})`;
  const place = shape.binding === "never"
    ? written(target, scope)
    : shape.isPaired
    ? heldBy(target, shape, scope)
    : js`${written(target, scope)}.value`;
  return js`(${
    mapped({ at: startOf(target), expression: target, label: labelOf(target), lead }, place)
  } ${operator}= ${stored})`;
}

/** The code for a pipe or a directive. One that is typed as just `Pipe` or `Directive` takes anything. */
export function declaredFunction(
  kind: "pipes" | "directives",
  name: string,
  found: Callable,
  { check }: Scope,
): string {
  const [first] = found.type.getCallSignatures()[0]?.parameters ?? [];
  const takesAnything = !first || check.context.checker.getTypeOfSymbol(first).flags & ts.TypeFlags.Never;
  return takesAnything ? ANY : check.callable(kind, name, found);
}

function part({ expression, use }: Part, scope: Scope): Snippet {
  if (use === "operand") return operand(expression, scope);
  return use === "written" ? written(expression, scope) : value(expression, scope);
}

function translate(expression: Expression, scope: Scope): Snippet {
  const operation = analyze(expression);
  const one = (inner: Part): Snippet => part(inner, scope), list = (parts: Part[]): Snippet => joined(parts.map(one));
  switch (operation.type) {
    case "literal":
      return literal(operation.value);
    case "string":
      return templateString(operation, scope);
    case "name":
      return name(operation, scope);
    case "this":
      return "this";
    case "group":
      return js`(${one(operation.value)})`;
    case "array":
      return js`[${list(operation.items)}]`;
    case "spread":
      return js`...${one(operation.value)}`;
    case "object":
      return js`({ ${joined(operation.entries.map(({ key, value }) => [entryKey(key, value, scope), one(value)]))} })`;
    case "member":
      return member(expression as Member, scope);
    case "call":
      return js`${one(operation.callee)}${operation.optional ? "?." : ""}(${list(operation.args)})`;
    case "new":
      return js`new (${one(operation.callee)})(${list(operation.args)})`;
    case "unary":
      return js`(${operation.operator} ${one(operation.operand)})`;
    case "binary":
      return binary(operation, scope);
    case "conditional":
      return conditional(operation, scope);
    case "sequence":
      return js`(${list(operation.steps)})`;
    case "arrow":
      return arrow(operation, scope);
    case "async":
      return js`${mentioned({ at: operation.at, text: "async", kind: "pipe", scope }, `${$}.async`)}(${
        one(operation.input)
      })`;
    case "pipe":
      return pipe(operation, scope);
    case "assign":
      return assignment(operation.target, operation.operator, one(operation.value), scope);
  }
}

function literal(given: OperationOf<"literal">["value"]): string {
  if (typeof given === "string") return JSON.stringify(given);
  return typeof given === "bigint" ? `${given}n` : typeof given === "number" ? `(${given})` : String(given);
}

function templateString({ texts, values }: OperationOf<"string">, scope: Scope): Snippet {
  const parts = texts.map((text, index) => [
    JSON.stringify(text).slice(1, -1).replace(/[`$]/g, "\\$&"),
    values[index] ? ["${", part(values[index], scope), "}"] : "",
  ]);
  return ["`", parts, "`"];
}

function entryKey(given: Part | undefined, value: Part, scope: Scope): Snippet {
  if (!given) return "";
  const key = given.expression;
  if (key.type !== "literal") return [mapped({ at: key.at }, js`[${part(given, scope)}]`), ": "];
  const text = String(key.value), isShorthand = key.at === value.expression.at;
  const code = mapped({ at: key.at }, JSON.stringify(text));
  return [mentioned({ at: nameAt(key, scope), text, kind: "key", scope, isShorthand }, code), ": "];
}

function name({ name, at }: OperationOf<"name">, scope: Scope): Snippet {
  const variable = scope.variables.get(name);
  if (variable) {
    const declaredAt = scope.check.declaredAt.get(variable);
    const kind = scope.check.mentions.get(declaredAt ?? -1)?.kind ?? "variable";
    return mentioned({ at, text: name, kind, scope, declaredAt }, variable);
  }
  const isUnknown = scope.isOpen && !scope.check.context.self.instance.getProperty(name);
  return mentioned({ at, text: name, kind: "name", scope }, isUnknown ? ANY : ownMember(name, at, scope, true));
}

/** Where the name of a key starts, which may stand in quotes. */
function nameAt({ at }: Expression, { check }: Scope): number {
  return at + Number(/["']/.test(check.template.source.text[at]));
}

function ownMember(name: string, at: number, { check, variables }: Scope, isBare: boolean): Snippet {
  const { instance } = check.context.self;
  if (instance.getProperty(name) || instance.getStringIndexType()) return `this${dot(name)}`;
  if (isBare && GLOBALS.includes(name)) return `${$}.globals.${name}`;
  check.mistakes.set(at, unknownName(name, check.context, isBare ? [...variables.keys(), ...GLOBALS] : []));
  return ANY;
}

function member(expression: Member, scope: Scope, key = keyOf(expression), isPointer = false): Snippet {
  const { object } = expression;
  const named = (code: Snippet): Snippet =>
    mentioned({ at: nameAt(expression.key, scope), text: keyOf(expression)!, kind: "member", scope }, code);
  if (object.type === "this" && key !== undefined) return named(ownMember(key, expression.key.at, scope, false));
  const asWritten = !isPointer && analyze(expression).object.use === "written";
  // A helper around `a?.b` ends the chain, which at run time goes on.
  const breaksChain = !asWritten && scope.check.shapes.get(object)?.binding !== "never" && isOptionalChain(object);
  const isOptional = expression.optional || isPointer || breaksChain;
  const holder = asWritten ? written(object, scope) : value(object, scope);
  if (key === undefined) return js`${holder}${isOptional ? "?." : ""}[${value(expression.key, scope)}]`;
  const { at } = expression.key, { app, self, views } = scope.check.context, inspect = keyCheck(key, app);
  const missing = isOwnRefs(object, scope) && missingRef(key, self, views);
  if (missing) scope.check.mistakes.set(at, missing);
  return [
    inspect ? mapped({ at, inspect }, holder) : holder,
    mapped({ at, label: labelOf(expression) }, named(dot(key, isOptional))),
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
function heldBy(expression: Expression, { isPaired }: Shape, scope: Scope): Snippet {
  if (expression.type === "name" && isPaired) {
    const { at, name: text } = expression;
    return mentioned({ at, text, kind: "name", scope }, `this${dot(text.slice(0, -1))}`);
  }
  const key = expression.type === "member" ? keyOf(expression) : undefined;
  if (expression.type === "member" && key?.endsWith("_")) {
    if (isPaired) return member(expression, scope, key.slice(0, -1));
    if (scope.check.shapes.get(expression.object)?.binding === "always") {
      return js`(${member(expression, scope, key.slice(0, -1), true)})`;
    }
  }
  return js`(${written(expression, scope)}?.value)`;
}

function mayStream(expression: Expression, scope: Scope): boolean {
  const any = (...parts: Expression[]): boolean => parts.some((part) => mayStream(part, scope));
  if (expression.type === "group") return any(expression.value);
  if (expression.type === "conditional") return any(expression.then, expression.otherwise);
  if (expression.type === "binary") {
    // A condition must stay bare to narrow, and only a promise can come out of one.
    const streams = (part: Expression) => scope.check.shapes.get(part)?.streams;
    return /^(&&|\|\||\?\?)$/.test(expression.operator) && [expression.left, expression.right].some(streams);
  }
  return mayBeBinding(expression) && (scope.check.shapes.get(expression)?.streams ?? true);
}

function operand(expression: Expression, scope: Scope): Snippet {
  if (expression.type === "group") {
    return mapped({ at: expression.at, label: labelOf(expression) }, js`(${operand(expression.value, scope)})`);
  }
  if (!scope.check.shapes.get(expression)?.needsAsync) return value(expression, scope);
  const label = labelOf(expression) ?? "it";
  scope.check.mistakes.set(
    startOf(expression),
    `"${label}" is an observable but no binding, so it has no value to work on. Write (${label} | async).`,
  );
  return js`(${written(expression, scope)}, ${ANY})`;
}

function binary({ left, operator, right }: OperationOf<"binary">, scope: Scope): Snippet {
  const first = part(left, scope);
  const guard = operator === "&&" ? first : operator === "||" ? js`!${first}` : undefined;
  return js`(${first} ${operator} ${part(right, guard ? guardedBy(scope, guard) : scope)})`;
}

/** Where the value of the whole is wanted, each branch gives its own, so that it can be narrowed. */
function conditional({ test, then, otherwise }: OperationOf<"conditional">, scope: Scope, use?: "value"): Snippet {
  const condition = part(test, scope);
  const branch = (given: Part, inner: Scope): Snippet => part({ ...given, use: use ?? given.use }, inner);
  const [yes, no] = [guardedBy(scope, condition), guardedBy(scope, js`!${condition}`)];
  return js`(${condition} ? ${branch(then, yes)} : ${branch(otherwise, no)})`;
}

// TypeScript forgets inside a function what it knew about members, so the conditions around it are stated again.
function arrow({ at, parameters, body }: OperationOf<"arrow">, scope: Scope): Snippet {
  const names = declareVariables(parameters, at, scope);
  const guard = scope.guards.length ? copyOf(js`if (!(${joined(scope.guards, " && ")})) throw 0; `) : "";
  const result = part(body, withVariables(scope, names));
  return js`((${joined(names.map(([, , declaration]) => declaration))}) => { ${guard}return ${result}; })`;
}

function pipe({ name, at, builtIn, args }: OperationOf<"pipe">, scope: Scope): Snippet {
  const { pipes } = scope.check.context, found = pipes.get(name);
  if (!found && !builtIn && !pipes.isOpen) {
    const remedy = FOREIGN_PIPES.get(name) ??
      didYouMean(name, [...pipes.keys(), ...PIPES, "async"], `Declare it: pipes: { ${name} }.`);
    scope.check.mistakes.set(at, `Unknown pipe "${name}". ${remedy}`);
  }
  const callee = found ? declaredFunction("pipes", name, found, scope) : builtIn ? `${$}.pipes.${name}` : ANY;
  const lead = `The pipe "${name}" cannot take this.`;
  const given = args.map((argument) => mapped({ at: startOf(argument.expression), lead }, part(argument, scope)));
  return mapped(
    { at, callee: `The pipe "${name}"` },
    js`${mentioned({ at, text: name, kind: "pipe", scope }, callee)}(${joined(given)})`,
  );
}
