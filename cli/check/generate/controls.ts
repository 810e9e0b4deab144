/** Two-way values, by the rules of `core/nodes/controls.ts`. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import { staticValue, type Tag } from "../../../core/compiler/tree.ts";
import { alternatives, mayBe } from "../program/ast.ts";
import { $ } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { mayBeComponent } from "../syntax/markup.ts";
import { ANY, assignment, value } from "./expressions.ts";
import { labelOf, startOf } from "./labels.ts";
import type { Scope } from "./scope.ts";
import { copyOf, js, mapped, type Snippet } from "./snippet.ts";

/** What a kind of control stores, and whether a type has room for that. */
interface Stored {
  what: string;
  fits(type: ts.Type): boolean;
}

const isCollection = (type: ts.Type): boolean =>
  alternatives(type).some((part) => part.getProperty("flatMap") || part.getProperty("has"));

const TEXT: Stored = { what: "a string", fits: (type) => mayBe(type, ts.TypeFlags.StringLike) };
const NUMBER: Stored = { what: "a number", fits: (type) => mayBe(type, ts.TypeFlags.NumberLike) };
const SEVERAL: Stored = { what: "an array or a Set", fits: isCollection };
const CHECKED: Stored = {
  what: "a boolean, or the members of an array or a Set",
  fits: (type) => mayBe(type, ts.TypeFlags.BooleanLike) || isCollection(type),
};

/** These hold their own value, whatever component they are. */
export function isNativeField({ tag }: Tag): boolean {
  return /^(input|textarea|select)$/.test(tag);
}

/** `*_fmtvalue="target"` and its kin. */
export function controlValue(tag: Tag, at: number, target: Expression, scope: Scope): Snippet {
  if (!isNativeField(tag) && !tag.tag.includes("-") && !mayBeComponent(tag)) {
    scope.check.mistakes.set(
      at,
      `A two-way value needs an input, textarea or select, not <${tag.tag}>. Use a field: {…}.`,
    );
  }
  const inspect = (type: ts.Type, checker: ts.TypeChecker) =>
    mismatch(tag, `"${labelOf(target) ?? "this"}"`, type, checker);
  return js`void ${mapped({ at: startOf(target), inspect }, value(target, scope))}; ${writeBack(target, ANY, scope)}`;
}

/** The `{ key }` of `*_fmtvalue`, whose function gets one of the target's choices. */
export function valueOptions(target: Expression, options: Expression, scope: Scope): Snippet {
  const given = mapped({ at: startOf(options), lead: "*_fmtvalue cannot take this." }, value(options, scope));
  return js`${$}.supernode._fmtvalue(${$}.binding(${copyOf(value(target, scope))}), ${given})`;
}

/** What is wrong with keeping the value of a field in something of that type, if anything. */
export function mismatch(tag: Tag, holder: string, type: ts.Type, checker: ts.TypeChecker): string | undefined {
  const stored = storedBy(tag), open = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable;
  if (!stored || !alternatives(type).length || mayBe(type, open) || stored.fits(type)) return undefined;
  const remedy = stored === TEXT && NUMBER.fits(type) ? 'Add type="number".' : "Change one of the two.";
  return `This control stores ${stored.what}, but ${holder} is of type '${checker.typeToString(type)}'. ${remedy}`;
}

/** Stores in the target of a two-way value. What cannot be assigned to has to be a binding. */
export function writeBack(target: Expression, sent: Snippet, scope: Scope, lead?: string): Snippet {
  if (target.type === "group") return writeBack(target.value, sent, scope, lead);
  if (target.type === "conditional") return "";
  const isPlace = target.type === "member" || (target.type === "name" && !scope.variables.has(target.name));
  if (isPlace || scope.check.shapes.get(target)?.binding !== "never") return assignment(target, "", sent, scope, lead);
  const remedy = "Give a binding, a field, or a member of an object.";
  scope.check.mistakes.set(startOf(target), `"${labelOf(target)}" cannot be set both ways. ${remedy}`);
  return "";
}

/** Undefined where that depends on the options, or on a bound attribute. */
function storedBy(tag: Tag): Stored | undefined {
  if (tag.tag === "textarea") return TEXT;
  if (tag.tag === "select") return tag.directives.statics.some(({ name }) => name === "multiple") ? SEVERAL : undefined;
  if (tag.tag !== "input" || tag.directives.properties.some(({ name }) => /^(attr\.)?type$/.test(name))) return;
  const type = staticValue(tag, "type")?.toLowerCase();
  if (type === "radio" || type === "file") return undefined;
  return type === "checkbox" ? CHECKED : type === "number" || type === "range" ? NUMBER : TEXT;
}
