/** The inputs and outputs of child components, by the rules of `core/template/child_parts.ts`. */
import type { Directives } from "../../../core/compiler/directives.ts";
import { componentTag, type Tag } from "../../../core/compiler/tree.ts";
import { Component } from "../../../core/component/component.ts";
import { didYouMean } from "../../../observable/suggest.ts";
import type { AppClass } from "../app/classes.ts";
import { alternatives, isBinding, mayBe, namesIn } from "../program/ast.ts";
import { $ } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { FOREIGN_TAGS } from "../syntax/foreign_syntax.ts";
import { writeBack } from "./controls.ts";
import { isNativeField } from "./controls.ts";
import { latest } from "./expressions.ts";
import { dot, startOf } from "./labels.ts";
import type { Scope } from "./scope.ts";
import { js, mapped, type Snippet } from "./snippet.ts";

type Property = Directives["properties"][number];

/** The component that an element stands for. A tag that stands for nothing is reported. */
export function childOf(element: Tag, { check }: Scope): AppClass | undefined {
  const tag = componentTag(element), { tags, app } = check.context;
  if (!tag) return undefined;
  if (!tags.has(tag) && !tags.isOpen && !app.definedTags.has(tag)) {
    const remedy = FOREIGN_TAGS.get(tag) ??
      `Add its component to uses: [...]. For somebody else's custom element, add "${tag}" there.`;
    check.mistakes.set(element.at, `Unknown tag <${tag}>. ${didYouMean(tag, tags.keys(), remedy)}`);
  }
  return tags.get(tag);
}

/** The child that an element stands for, if its `value` binding lets it serve as a form's field. */
export function fieldChild(tag: Tag, scope: Scope): AppClass | undefined {
  const child = isNativeField(tag) ? undefined : childOf(tag, scope);
  return child?.instance.getProperty("value") && child.instance.getProperty("value_") ? child : undefined;
}

/** Reports a two-way value or a control on a child that has nothing to tie it to. */
export function checkHasValue(tag: Tag, at: number, scope: Scope): void {
  const child = isNativeField(tag) ? undefined : childOf(tag, scope);
  if (!child || child.instance.getProperty("value") || child.instance.getStringIndexType()) return;
  scope.check.mistakes.set(at, `${child.name} has no "value" to tie. Declare it in bindings.`);
}

/** `[name]="value"` on a child, which may also be meant for its element. */
export function input(tag: Tag, child: AppClass, { at, name, value }: Property, scope: Scope): Snippet {
  const given = latest(value, scope);
  if (inputOf(child, name)) return setInput(child, name, startOf(value), given, scope);
  const host = scope.check.context.app.elementType(tag.tag);
  if (!host.getProperty(name) && !/-|^(role|tabindex|slot|part|title|hidden|lang|dir)$/i.test(name)) {
    const remedy = didYouMean(
      name,
      inputsOf(child),
      `Declare a binding or a field of that name, or write [attr.${name}].`,
    );
    scope.check.mistakes.set(at + 1, `${child.name} has no input "${name}". ${remedy}`);
  }
  return given;
}

/** Plain attributes that name inputs. Their text is read as the type of the value that the input has. */
export function staticInputs({ directives }: Tag, child: AppClass, scope: Scope): Snippet[] {
  return directives.statics.flatMap(({ at, name, value = "" }) => {
    const member = /^(class|style|is|slot)$/.test(name) ? undefined : inputOf(child, name);
    if (!member || value.includes("&")) return [];
    const type = heldType(member, scope);
    if (mayBe(type, ts.TypeFlags.BooleanLike)) return [];
    const isNumber = mayBe(type, ts.TypeFlags.NumberLike) && value.trim() !== "" && !isNaN(Number(value));
    return [setInput(child, name, at, isNumber ? String(Number(value)) : JSON.stringify(value), scope)];
  });
}

/** `[(name)]="target"` on a child. */
export function twoWayInput(child: AppClass, { at, name, value }: Property, scope: Scope): Snippet {
  const member = inputOf(child, name), given = latest(value, scope);
  const isCode = member && member.flags & (ts.SymbolFlags.Accessor | ts.SymbolFlags.Method);
  if (!member || (isCode && !child.instance.getProperty(`${name}_`))) {
    const remedy = didYouMean(name, inputsOf(child), "Declare it in bindings.");
    scope.check.mistakes.set(at + 2, `${child.name} has no binding "${name}". ${remedy}`);
    return given;
  }
  const sent = `${$}.sent(${$}.value(${scope.check.instance(child)}${dot(name)}))`;
  const back = writeBack(value, sent, scope, `This cannot hold all that "${name}" of ${child.name} may send back.`);
  return js`${setInput(child, name, startOf(value), given, scope)}; ${back}`;
}

/** The names of a child's observable fields. */
export function outputsOf(child: AppClass, checker: ts.TypeChecker): string[] {
  return namesIn(child.instance).filter((name) =>
    alternatives(checker.getTypeOfSymbol(child.instance.getProperty(name)!))
      .some((type) => type.getProperty("subscribe") || type.flags & ts.TypeFlags.Any)
  );
}

/** The code for what an output sends, if the child has it. */
export function outputOf(child: AppClass, name: string, scope: Scope): string | undefined {
  if (!outputsOf(child, scope.check.context.checker).includes(name)) return undefined;
  return `${$}.sent(${$}.latest(${$}.value(${$}.present(${scope.check.instance(child)}${dot(name)}))))`;
}

function inputOf(child: AppClass, name: string): ts.Symbol | undefined {
  return name in Component.prototype ? undefined : child.instance.getProperty(name);
}

/** The names of the members that a tag may set. */
export function inputsOf(child: AppClass): string[] {
  return namesIn(child.instance).filter((name) => inputOf(child, name) && !name.endsWith("_"));
}

function heldType(member: ts.Symbol, { check: { context: { checker } } }: Scope): ts.Type {
  const type = checker.getTypeOfSymbol(member);
  return isBinding(type) ? checker.getTypeOfSymbol(type.getProperty("value")!) : type;
}

function setInput(child: AppClass, name: string, at: number, given: Snippet, scope: Scope): Snippet {
  const member = scope.check.instance(child) + dot(name);
  const mapping = { at, label: name, lead: `The input "${name}" of ${child.name} cannot take this.` };
  // A setter may take more than its getter gives. A field is set even if it is readonly.
  if (inputOf(child, name)!.flags & ts.SymbolFlags.Accessor) return js`${mapped(mapping, member)} = ${given}`;
  return js`${$}.accepting(${$}.value(${member}))(${mapped(mapping, given)})`;
}
