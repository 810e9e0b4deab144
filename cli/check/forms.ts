/** The names in forms that types alone leave open: those of fields, and the keys of errors. */
import { Validators } from "../../core/forms/validators.ts";
import { componentTag, staticValue, type Tag } from "../../core/template/tree.ts";
import { didYouMean, suggest } from "../../observable/suggest.ts";
import { copyOf, type Draft, js, type Note, noted } from "./draft.ts";
import { $ } from "./helpers.ts";
import { alternatives, bare, namesIn, visitAll } from "./nodes.ts";
import type { Scope } from "./scope.ts";
import type { AppFacts } from "./surroundings.ts";
import { ts } from "./typescript.ts";

const BUILT_IN_KEYS = [...Object.keys(Validators), "badInput"];

/** Checks the name of a field against the group around it, by the rules of `core/forms/named_fields.ts`. */
export function fieldName(tag: Tag, { form, job }: Scope): Draft[] {
  const { statics, calls, properties } = tag.directives, name = statics.find(({ name }) => /^name$/i.test(name));
  if (!form || !name?.value || job.around.tiesFields || !/^(input|select|textarea)$/.test(tag.tag)) return [];
  const hasOwnTie = calls.some(({ name }) => /^_(control|fmtval|fmtevt)/.test(name)) ||
    properties.some(({ name, twoWay }) => twoWay || /^(attr\.)?(type|name)$/.test(name));
  if (hasOwnTie || /^(submit|reset|button|image|hidden)$/i.test(staticValue(tag, "type") ?? "")) return [];
  const inspect = (type: ts.Type, checker: ts.TypeChecker) => missingControl(type, name.value!, checker);
  return [js`void ${noted({ at: name.valueAt, inspect }, js`${$}.present(${copyOf(form)})`)}`];
}

/** The scope of an element's content. A component may put what it is given into a form of its own. */
export function withFormOf(tag: Tag, scope: Scope, group: Draft | undefined): Scope {
  return group || componentTag(tag) ? { ...scope, form: group } : scope;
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

/**
 * For a key that resembles a built-in validator's, the check of what it is read from. Any key may be that of a custom
 * validator, so one that the app's code spells out passes.
 */
export function errorKeyCheck(key: string, app: AppFacts): Note["inspect"] {
  const meant = !BUILT_IN_KEYS.includes(key) && !app.strings.has(key) && !app.keys.has(key) &&
    suggest(key, BUILT_IN_KEYS);
  if (!meant) return undefined;
  const message = `No validator here gives the error "${key}". Did you mean "${meant}"?`;
  return (_, checker, holder) => isErrorsOfControl(bare(holder), checker) ? message : undefined;
}

function isErrorsOfControl(node: ts.Node, checker: ts.TypeChecker): boolean {
  return ts.isPropertyAccessExpression(node) && /^(errors|shownErrors)$/.test(node.name.text) &&
    checker.getTypeAtLocation(node.expression).getNonNullableType().getProperty("shownErrors") !== undefined;
}

/** The misspelt keys of errors in a module's own code, by their offsets. */
export function errorKeySlips(file: ts.SourceFile, checker: ts.TypeChecker, app: AppFacts): Map<number, string> {
  const slips = new Map<number, string>();
  visitAll(file, (node) => {
    if (!ts.isPropertyAccessExpression(node)) return;
    const holder = node.expression;
    const message = errorKeyCheck(node.name.text, app)?.(checker.getTypeAtLocation(holder), checker, holder);
    if (message) slips.set(node.name.getStart(), message);
  });
  return slips;
}
