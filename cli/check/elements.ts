/** Writes the structure of a template as statements, in the order of `core/compiler/compile.ts`. */
import { formatValue } from "../../core/format/value.ts";
import { structuralCall } from "../../core/compiler/compile.ts";
import { argumentsByName, rootOf, withTextKeys } from "../../core/compiler/compile_text.ts";
import type { CallDirective, Loop } from "../../core/compiler/directives.ts";
import type { Expression, TextField } from "../../core/compiler/syntax.ts";
import type { Item, Tag } from "../../core/compiler/tree.ts";
import { attributes, directiveCall, referenceTo } from "./attributes.ts";
import { copyOf, type Draft, joined, js, noted } from "./draft.ts";
import { ANY, latest, value } from "./expressions.ts";
import { withFormOf } from "./forms.ts";
import { dot, startOf } from "./labels.ts";
import { $ } from "./helpers.ts";
import { isAny, namesIn } from "./nodes.ts";
import { remembered } from "./remembered.ts";
import { guardedBy, type Job, type Scope, withVariables } from "./scope.ts";
import { checkStrays } from "./strays.ts";
import type { ts } from "./typescript.ts";

/** The body of a method that does, for TypeScript's eyes, what the template does. */
export function templateBody(job: Job): Draft {
  const tree = job.template.tree!;
  const scope: Scope = { job, variables: new Map(), isOpen: false, guards: [] };
  return withReferences(tree, scope, (inner) => items(tree, undefined, inner));
}

/** Declares the `#name`s of a template, a row or a stamped copy, which can be used before their elements. */
function withReferences(content: Item[], scope: Scope, write: (inner: Scope) => Draft): Draft {
  const targets = new Map<string, string>();
  const collect = (item: Item | undefined): void => {
    if (item?.type !== "element") return;
    if (!item.directives.for) {
      for (const { name } of item.directives.references) {
        const target = referenceTo(item, scope);
        targets.set(name, (targets.get(name) ?? target) === target ? target : ANY);
      }
      if (!structuralCall(item)) item.children.forEach(collect);
    }
    collect(item.otherwise);
  };
  content.forEach(collect);
  const names = [...targets.keys()].map((name) => [name, scope.job.fresh(name)] as const);
  return [names.map(([name, code]) => `const ${code} = ${targets.get(name)};\n`), write(withVariables(scope, names))];
}

function items(content: Item[], parent: Tag | undefined, scope: Scope): Draft {
  const subject = parent?.directives.switch && latest(parent.directives.switch, scope);
  const matches = (options: Expression[]): Draft => {
    const tests = options.map((option) => {
      const test = js`${copyOf(subject!)} === ${value(option, scope)}`;
      return noted({ at: startOf(option), lead: "This case can never match." }, test);
    });
    return js`(${joined(tests, " || ")})`;
  };
  const cases = content.flatMap((item) => item.type === "element" && item.directives.case || []);
  const statements = content.map((item): Draft => {
    if (item.type === "text") {
      checkStrays(item, scope);
      return item.parts.map((part) => typeof part === "string" ? "" : field(part, parent, scope));
    }
    if (!item.directives.case && (item.directives.default === undefined || !cases.length)) return loop(item, scope);
    const condition = item.directives.case ? matches(item.directives.case) : copyOf(js`!${matches(cases)}`);
    return js`if (${condition}) {\n${loop(item, guardedBy(scope, condition))}}\n`;
  });
  return [subject ? js`void ${subject};\n` : "", statements];
}

function loop(tag: Tag, scope: Scope): Draft {
  const { for: repeated, key } = tag.directives;
  if (!repeated) return branches(tag, scope);
  const once: Tag = { ...tag, otherwise: undefined, directives: { ...tag.directives, for: undefined } };
  const names = repeated.variables.map(({ name }) => [name, scope.job.fresh(name)] as const);
  const counters = ["$index", "$first", "$even", "$odd"].map((name) =>
    [name, name === "$index" ? `${$}.index` : `${$}.happens()`] as const
  );
  const keyed = withVariables(scope, [...counters, ...names]);
  const row = withReferences(
    [once],
    withVariables(keyed, [["$last", `${$}.happens()`]]),
    (inner) => branches(once, inner),
  );
  const list = noted(
    { at: startOf(repeated.items), lead: "*_for needs an array or another iterable." },
    js`(${latest(repeated.items, scope)} ?? [])`,
  );
  const variables = pattern(repeated, names.map(([, code]) => code));
  return js`for (const ${variables} of ${list}) {\n${key ? js`void ${value(key, keyed)};\n` : ""}${row}}\n`;
}

// A pattern reads members, also where it is in square brackets.
function pattern({ at, variables }: Loop, names: string[]): Draft {
  if (variables[0].member === undefined) return names[0];
  return noted({ at }, `{ ${variables.map(({ member }, index) => `${member}: ${names[index]}`).join(", ")} }`);
}

function branches(tag: Tag, scope: Scope): Draft {
  if (!tag.directives.if) return stamped(tag, scope);
  const condition = latest(tag.directives.if, scope);
  const otherwise = tag.otherwise ? loop(tag.otherwise, guardedBy(scope, js`!${condition}`)) : "";
  return js`if (${condition}) {\n${stamped(tag, guardedBy(scope, condition))}} else {\n${otherwise}}\n`;
}

function stamped(tag: Tag, scope: Scope): Draft {
  const call = structuralCall(tag), { positional, named, calls } = tag.directives;
  const group = calls.find(({ name }) => name === "_form")?.args[0];
  checkStrays(tag, scope);
  const content = (inner: Scope): Draft => [
    [...positional, ...named.values()].map((argument) => js`void ${latest(argument, inner)};\n`),
    items(tag.children, tag, withFormOf(tag, inner, group && latest(group, scope))),
  ];
  if (!call) return [tag.tag === "template" || tag.tag === "slot" ? "" : attributes(tag, scope), content(scope)];
  const given = scope.job.fresh("variables"), type = stampedType(call, scope);
  const names = type ? namesIn(type).map((name) => [name, given + dot(name)] as const) : [];
  const isOpen = scope.isOpen || !type || isAny(type) || type.getStringIndexType() !== undefined;
  const copy = withReferences(tag.children, { ...withVariables(scope, names), isOpen }, content);
  return js`const ${given} = ${directiveCall(call, undefined, scope)};\n${copy}`;
}

/** The `{ … }` in the `TemplateNode<{ … }>` that a directive takes. */
function stampedType({ name }: CallDirective, { job: { around } }: Scope): ts.Type | undefined {
  const parameterOf = (type: ts.Type | undefined): ts.Type | undefined => {
    const first = type?.getCallSignatures()[0]?.parameters[0];
    return first && around.checker.getTypeOfSymbol(first).getNonNullableType();
  };
  const stamp = parameterOf(around.directives.get(name)?.type)?.getProperty("_stamp");
  const variables = parameterOf(stamp && around.checker.getTypeOfSymbol(stamp));
  return variables?.isTypeParameter() ? undefined : variables;
}

function field(shown: TextField, parent: Tag | undefined, scope: Scope): Draft {
  const given = argumentsByName(parent?.directives);
  checkSpec(shown, scope);
  const root = shown.format && rootOf(shown.format);
  if (root && !given.has(root) && !scope.variables.has(root) && isSupplied(root, parent, scope)) return "";
  const inner = withVariables(scope, [...given].map(([name, argument]) => [name, copyOf(latest(argument, scope))]));
  const expression = remembered(
    scope.job.fields,
    shown,
    () => root && given.has(root) ? withTextKeys(shown.expression) : shown.expression,
  );
  const nested = shown.spec.map((part) => typeof part === "string" ? "" : field(part, parent, scope));
  const inspect = (type: ts.Type): string | undefined =>
    type.getCallSignatures().length
      ? "This is a function, so its source would show. Call it: add () after it."
      : undefined;
  return js`void ${noted({ at: startOf(expression), inspect }, latest(expression, inner))};\n${nested}`;
}

/** Whether `*_fmt` on the element, or `_fmt` in the component's code, may fill the field. */
function isSupplied(root: string, parent: Tag | undefined, { job }: Scope): boolean {
  const isNumbered = /^\d/.test(root), { supplied } = job.around;
  const last = parent?.directives.calls.find(({ name }) => name === "_fmt")?.args.at(-1);
  const mayName = ({ key }: { key: Expression | undefined }) => key?.type !== "literal" || key.value === root;
  if (last && (isNumbered || last.type !== "object" || last.entries.some(mayName))) return true;
  return supplied.isOpen || supplied.has(isNumbered ? "0" : root);
}

/** Null is the one value that every well-formed spec takes. */
function checkSpec({ at, spec, expression }: TextField, { job }: Scope): void {
  if (!spec.every((part) => typeof part === "string")) return;
  const hint = expression.type === "pipe" ? ` A pipe takes its arguments in parentheses: ${expression.name}(…).` : "";
  try {
    formatValue(null, spec.join(""));
    if (expression.type === "pipe" && !expression.args.length && /^\s*[1-9]\d*\s*$/.test(spec.join(""))) {
      job.mistakes.set(at, `A number after the colon is a width.${hint} For a width, put < or > before it.`);
    }
  } catch (error) {
    job.mistakes.set(at, (error as RangeError).message + hint);
  }
}
