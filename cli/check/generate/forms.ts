/** Checks named fields against the controls of their form, which types alone cannot. */
import { componentTag, staticValue, type Tag } from "../../../core/compiler/tree.ts";
import { didYouMean } from "../../../observable/suggest.ts";
import type { AppClass } from "../app/classes.ts";
import { alternatives, namesIn } from "../program/ast.ts";
import { $ } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { mayBeComponent } from "../syntax/markup.ts";
import { isNativeField, mismatch } from "./controls.ts";
import { mentioned, type Scope } from "./scope.ts";
import { copyOf, js, mapped, type Snippet } from "./snippet.ts";

/** Checks the name of a field against the group around it, by the rules of `core/features/forms/named_fields.ts`. */
export function fieldName(tag: Tag, child: AppClass | undefined, scope: Scope): Snippet[] {
  const { form, check } = scope;
  const { statics, calls, properties } = tag.directives, name = statics.find(({ name }) => /^name$/i.test(name));
  const isForeign = mayBeComponent(tag) && !check.context.tags.get(componentTag(tag)!) && !isNativeField(tag);
  if (!form || !name?.value || check.context.tiesFields || !(child || isForeign || isNativeField(tag))) return [];
  const hasOwnTie = calls.some(({ name }) => /^_(control|fmtval|fmtevt)/.test(name)) ||
    properties.some(({ name, twoWay }) => twoWay || /^(attr\.)?name$/.test(name));
  if (hasOwnTie || /^(submit|reset|button|image|hidden)$/i.test(staticValue(tag, "type") ?? "")) return [];
  const path = name.value.split(".");
  const typed = [
    path.map((text, index) => {
      const before = path.slice(0, index), at = name.valueAt + before.join("").length + index;
      return js`void (${mentioned({ at, text, kind: "field", scope, path: before }, js`(${copyOf(form)})`)}); `;
    }),
    child ? childControl(child, name.valueAt, form, scope, path) : nativeControl(tag, name.valueAt, form, path),
  ];
  // The name may be meant for the child itself, and then the group need not have it.
  if (child?.instance.getProperty("name")) return typed;
  const inspect = (type: ts.Type, checker: ts.TypeChecker): string | undefined => {
    const problem = missingControl(type, name.value!, checker);
    // Another library's element may be no field at all, as an icon with a name is.
    return isForeign && !problem?.includes("Did you mean") ? undefined : problem;
  };
  // A type that is bound may turn out to be that of a button.
  const isWarning = isForeign || properties.some(({ name }) => /^(attr\.)?type$/.test(name));
  // A missing control is the better message, and the first for a place counts.
  return [js`void ${mapped({ at: name.valueAt, inspect, isWarning }, js`${$}.present(${copyOf(form)})`)}`, ...typed];
}

/**
 * Compares a child's `value` with that of a control, or of the one at `path` in a group. Types that have anything in
 * common pass, since a control often starts out null, or wider than what its field gives.
 */
export function childControl(
  child: AppClass,
  at: number,
  control: Snippet,
  { check }: Scope,
  path: string[] = [],
): Snippet {
  const inspect = (pair: ts.Type, checker: ts.TypeChecker): string | undefined => {
    const held = heldBy(pair, path, checker), shown = typeBelow(pair, ["child", "value"], checker);
    if (!held || !shown) return undefined;
    const [ours, theirs] = [held, shown].map((type) =>
      alternatives(type).map((part) => checker.getBaseTypeOfLiteralType(part))
    );
    const meet = (a: ts.Type, b: ts.Type): boolean =>
      ((a.flags | b.flags) & ts.TypeFlags.Instantiable) !== 0 || checker.isTypeAssignableTo(a, b) ||
      checker.isTypeAssignableTo(b, a) || (a.flags & b.flags & ts.TypeFlags.Object) !== 0;
    if (!ours.length || !theirs.length || ours.some((a) => theirs.some((b) => meet(a, b)))) return undefined;
    const [a, b] = [held, shown].map((type) => checker.typeToString(type));
    return `This control holds '${a}', but "value" of ${child.name} is of type '${b}'. Change one of the two.`;
  };
  return js`void ${mapped({ at, inspect }, js`({ control: ${copyOf(control)}, child: ${check.instance(child)} })`)}`;
}

/** The same for an input, textarea or select. One that only shows the value stores nothing. */
export function nativeControl(tag: Tag, at: number, control: Snippet, path: string[] = []): Snippet {
  if (tag.directives.statics.some(({ name }) => /^(readonly|disabled)$/i.test(name))) return "";
  if (staticValue(tag, "type")?.toLowerCase() === "hidden") return "";
  const inspect = (holder: ts.Type, checker: ts.TypeChecker): string | undefined => {
    const held = heldBy(holder, path, checker);
    return held && mismatch(tag, "the value of its FormControl", held, checker);
  };
  return js`void ${mapped({ at, inspect }, js`({ control: ${copyOf(control)} })`)}`;
}

/** The type of the value of `holder.control`, or of the FormControl at `path` in it. */
function heldBy(holder: ts.Type, path: string[], checker: ts.TypeChecker): ts.Type | undefined {
  return typeBelow(holder, ["control", ...path.flatMap((key) => ["controls", key]), "value"], checker);
}

/** The type that a chain of members leads to. */
export function typeBelow(start: ts.Type, keys: string[], checker: ts.TypeChecker): ts.Type | undefined {
  return keys.reduce<ts.Type | undefined>((type, key) => {
    const member = type?.getNonNullableType().getProperty(key);
    return member ? checker.getTypeOfSymbol(member) : /^\d+$/.test(key) ? type?.getNumberIndexType() : undefined;
  }, start);
}

/** The scope of an element's content. A component may put what it is given into a form of its own. */
export function withFormOf(tag: Tag, scope: Scope, group: Snippet | undefined): Scope {
  return group || mayBeComponent(tag) ? { ...scope, form: group } : scope;
}

/** What is wrong with a name such as `mail`, `address.city` or `tags.0`, as far as the group's type tells. */
function missingControl(group: ts.Type, name: string, checker: ts.TypeChecker, before = ""): string | undefined {
  const problems = alternatives(group).map((option) => {
    const member = option.getProperty("controls"), controls = member && checker.getTypeOfSymbol(member);
    // A group with no controls gets them from its fields.
    if (!controls || controls.getStringIndexType() || !namesIn(controls).length) return undefined;
    const item = controls.getNumberIndexType(), known = item ? [] : namesIn(controls);
    const [key, ...rest] = known.includes(name) ? [name] : name.split(".");
    const child = known.includes(key) ? checker.getTypeOfSymbol(controls.getProperty(key)!) : /^\d+$/.test(key) && item;
    if (child && rest.length) return missingControl(child, rest.join("."), checker, `${before}${key}.`);
    if (child && !child.getProperty("controls")) return undefined;
    const remedy = child
      ? `Name one of its controls, as in "${before}${key}.…".`
      : didYouMean(key, known, "Add one, or drop the name.");
    return `The form has no FormControl for the field named "${before}${name}". ${remedy}`;
  });
  return problems.every(Boolean) ? problems[0] : undefined;
}
