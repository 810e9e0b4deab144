/** Writes the structure of a template as statements, in the order of `core/compiler/compile.ts`. */
import { structuralCall } from "../../../core/compiler/compile.ts";
import { argumentsByName, rootOf, withTextKeys } from "../../../core/compiler/compile_text.ts";
import type { CallDirective, Loop } from "../../../core/compiler/directives.ts";
import type { Expression, TextField } from "../../../core/compiler/syntax.ts";
import type { Item, Tag } from "../../../core/compiler/tree.ts";
import { formatValue } from "../../../core/format/value.ts";
import { isAny, namesIn } from "../program/ast.ts";
import { cached } from "../program/cached.ts";
import { $ } from "../program/helpers.ts";
import type { ts } from "../program/typescript.ts";
import { attributes, directiveCall } from "./attributes.ts";
import type { ClassLinks } from "./class_links.ts";
import { latest, value } from "./expressions.ts";
import { withFormOf } from "./forms.ts";
import { dot, startOf } from "./labels.ts";
import { withReferenceLists, withReferences } from "./references.ts";
import { declareVariables, guardedBy, type Scope, type TemplateCheck, withVariables } from "./scope.ts";
import { copyOf, joined, js, mapped, type Snippet } from "./snippet.ts";
import { checkUnevaluated } from "./unevaluated.ts";

/** The body of a method that is only type-checked, and does what the template does. */
export function templateBody(check: TemplateCheck, links: ClassLinks): Snippet {
  check.restart(links);
  const tree = check.template.tree!;
  const scope: Scope = { check, variables: new Map(), isOpen: false, guards: [] };
  return withReferenceLists(
    tree,
    scope,
    (outer) => withReferences(tree, outer, (inner) => items(tree, undefined, inner)),
  );
}

function items(content: Item[], parent: Tag | undefined, scope: Scope): Snippet {
  const subject = parent?.directives.switch && latest(parent.directives.switch, scope);
  const matches = (options: Expression[]): Snippet => {
    const tests = options.map((option) => {
      const test = js`${copyOf(subject!)} === ${value(option, scope)}`;
      return mapped({ at: startOf(option), lead: "This case can never match." }, test);
    });
    return js`(${joined(tests, " || ")})`;
  };
  const cases = content.flatMap((item) => item.type === "element" && item.directives.case || []);
  const statements = content.map((item): Snippet => {
    if (item.type === "text") {
      checkUnevaluated(item, scope);
      return item.parts.map((part) => typeof part === "string" ? "" : field(part, parent, scope));
    }
    if (!item.directives.case && (item.directives.default === undefined || !cases.length)) return loop(item, scope);
    const condition = item.directives.case ? matches(item.directives.case) : copyOf(js`!${matches(cases)}`);
    return js`if (${condition}) {\n${loop(item, guardedBy(scope, condition))}}\n`;
  });
  return [subject ? js`void ${subject};\n` : "", statements];
}

function loop(tag: Tag, scope: Scope): Snippet {
  const { for: repeated, key } = tag.directives;
  if (!repeated) return branches(tag, scope);
  const once: Tag = { ...tag, otherwise: undefined, directives: { ...tag.directives, for: undefined } };
  const names = declareVariables(repeated.variables.map(({ name }) => name), repeated.at + "*_for".length, scope);
  const counters = ["$index", "$first", "$even", "$odd"].map((name) =>
    [name, name === "$index" ? `${$}.index` : `${$}.happens()`] as const
  );
  const keyed = withVariables(scope, [...counters, ...names]);
  const row = withReferences(
    [once],
    withVariables(keyed, [["$last", `${$}.happens()`]]),
    (inner) => branches(once, inner),
  );
  const list = mapped(
    { at: startOf(repeated.items), lead: "*_for needs an array or another iterable." },
    js`(${latest(repeated.items, scope)} ?? [])`,
  );
  const variables = pattern(repeated, names.map(([, , declaration]) => declaration));
  return js`for (const ${variables} of ${list}) {\n${key ? js`void ${value(key, keyed)};\n` : ""}${row}}\n`;
}

// A pattern reads members, also where it is in square brackets.
function pattern({ at, variables }: Loop, names: Snippet[]): Snippet {
  if (variables[0].member === undefined) return names[0];
  return mapped(
    { at },
    js`{ ${joined(variables.map(({ member }, index) => js`${String(member)}: ${names[index]}`))} }`,
  );
}

function branches(tag: Tag, scope: Scope): Snippet {
  if (!tag.directives.if) return stamped(tag, scope);
  const condition = latest(tag.directives.if, scope);
  const otherwise = tag.otherwise ? loop(tag.otherwise, guardedBy(scope, js`!${condition}`)) : "";
  return js`if (${condition}) {\n${stamped(tag, guardedBy(scope, condition))}} else {\n${otherwise}}\n`;
}

function stamped(tag: Tag, scope: Scope): Snippet {
  const call = structuralCall(tag), { positional, named, calls } = tag.directives;
  const group = calls.find(({ name }) => name === "_form")?.args[0];
  checkUnevaluated(tag, scope);
  const content = (inner: Scope): Snippet => [
    [...positional, ...named.values()].map((argument) => js`void ${latest(argument, inner)};\n`),
    items(tag.children, tag, withFormOf(tag, inner, group && latest(group, scope))),
  ];
  if (!call) return [tag.tag === "template" || tag.tag === "slot" ? "" : attributes(tag, scope), content(scope)];
  const given = scope.check.fresh("variables"), type = stampedType(call, scope);
  const names = type ? namesIn(type).map((name) => [name, given + dot(name)] as const) : [];
  const isOpen = scope.isOpen || !type || isAny(type) || type.getStringIndexType() !== undefined;
  const copy = withReferences(tag.children, { ...withVariables(scope, names), isOpen }, content);
  return js`const ${given} = ${directiveCall(call, undefined, scope)};\n${copy}`;
}

/** The `{ … }` in the `TemplateNode<{ … }>` that a directive takes. */
function stampedType({ name }: CallDirective, { check: { context } }: Scope): ts.Type | undefined {
  const parameterOf = (type: ts.Type | undefined): ts.Type | undefined => {
    const first = type?.getCallSignatures()[0]?.parameters[0];
    return first && context.checker.getTypeOfSymbol(first).getNonNullableType();
  };
  const stamp = parameterOf(context.directives.get(name)?.type)?.getProperty("_stamp");
  const variables = parameterOf(stamp && context.checker.getTypeOfSymbol(stamp));
  return variables?.isTypeParameter() ? undefined : variables;
}

function field(shown: TextField, parent: Tag | undefined, scope: Scope): Snippet {
  const given = argumentsByName(parent?.directives);
  checkSpec(shown, scope);
  const root = shown.format && rootOf(shown.format);
  if (root && !given.has(root) && !scope.variables.has(root) && isSupplied(root, parent, scope)) return "";
  const inner = withVariables(scope, [...given].map(([name, argument]) => [name, copyOf(latest(argument, scope))]));
  const expression = cached(
    scope.check.fields,
    shown,
    () => root && given.has(root) ? withTextKeys(shown.expression) : shown.expression,
  );
  const nested = shown.spec.map((part) => typeof part === "string" ? "" : field(part, parent, scope));
  const inspect = (type: ts.Type): string | undefined =>
    type.getCallSignatures().length
      ? "This is a function, so its source would show. Call it: add () after it."
      : undefined;
  return js`void ${mapped({ at: startOf(expression), inspect }, latest(expression, inner))};\n${nested}`;
}

/** Whether `*_fmt` on the element, or `_fmt` in the component's code, may fill the field. */
function isSupplied(root: string, parent: Tag | undefined, { check }: Scope): boolean {
  const isNumbered = /^\d/.test(root), { supplied } = check.context;
  const last = parent?.directives.calls.find(({ name }) => name === "_fmt")?.args.at(-1);
  const mayName = ({ key }: { key: Expression | undefined }) => key?.type !== "literal" || key.value === root;
  if (last && (isNumbered || last.type !== "object" || last.entries.some(mayName))) return true;
  return supplied.isOpen || supplied.has(isNumbered ? "0" : root);
}

/** Null is the one value that every well-formed spec takes. */
function checkSpec({ at, spec, expression }: TextField, { check }: Scope): void {
  if (!spec.every((part) => typeof part === "string")) return;
  const hint = expression.type === "pipe" ? ` A pipe takes its arguments in parentheses: ${expression.name}(…).` : "";
  try {
    formatValue(null, spec.join(""));
    if (expression.type === "pipe" && !expression.args.length && /^\s*[1-9]\d*\s*$/.test(spec.join(""))) {
      check.mistakes.set(at, `A number after the colon is a width.${hint} For a width, put < or > before it.`);
    }
  } catch (error) {
    check.mistakes.set(at, (error as RangeError).message + hint);
  }
}
