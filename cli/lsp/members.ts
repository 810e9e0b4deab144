/** Questions about the members of types, in which `count_` counts as another spelling of `count`. */
import { isHiddenKey } from "../../core/language/template_names.ts";
import type { Classes } from "../check/app/classes.ts";
import { inPublicNames } from "../check/generate/messages.ts";
import { alternatives, isBinding } from "../check/program/ast.ts";
import { MARK } from "../check/program/helpers.ts";
import { ts } from "../check/program/typescript.ts";

const SPELLABLE = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** The methods of a component, module or service that only the framework calls. */
const HOOKS = /^(styler|render|load|loading|loaded|unloading|canDeactivate|destroyed|onError)$/;

/** The symbols that declare a member, one for each type of a union. For a binding or a pointer, those of its value. */
export function declaringSymbols(holder: ts.Type, name: string, checker: ts.TypeChecker): ts.Symbol[] {
  return alternatives(holder).flatMap((option) => {
    const type = checker.getApparentType(option), member = type.getProperty(name);
    const isWritten = member?.declarations?.some((node) => ts.getNameOfDeclaration(node)?.getText().includes(name));
    if (isWritten || !name.endsWith("_")) return member ?? [];
    const owner = isBinding(type) ? checker.getTypeOfSymbol(type.getProperty("value")!) : type;
    return declaringSymbols(owner, name.slice(0, -1), checker);
  });
}

/** The members of a type that a template may name. Of the component itself, those include the private ones. */
export function offeredMembers(type: ts.Type, isSelf: boolean, checker: ts.TypeChecker, classes: Classes): ts.Symbol[] {
  const members = checker.getPropertiesOfType(checker.getApparentType(type.getNonNullableType()));
  const isManaged = ["destroyed", "onError"].every((hook) => members.some(({ name }) => name === hook));
  return members.filter((member) => {
    const { name, flags, valueDeclaration } = member;
    if (!SPELLABLE.test(name) || name.startsWith(MARK) || isHiddenKey(name)) return false;
    const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
    const isTheirs = classes.isFrameworks(member);
    if (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier && (!isSelf || isTheirs)) return false;
    if (name === "toJSON" && isTheirs || isManaged && flags & ts.SymbolFlags.Method && HOOKS.test(name)) return false;
    return !member.getJsDocTags(checker).some((tag) => tag.name === "internal");
  });
}

/** A type as a user would write it. */
export function typeText(type: ts.Type, checker: ts.TypeChecker): string {
  return inPublicNames(checker.typeToString(type)).replace(new RegExp(`${MARK}\\d+_`, "g"), "");
}

/** The JSDoc of a symbol, as Markdown. */
export function documentationOf(symbol: ts.Symbol | undefined, checker: ts.TypeChecker): string {
  const tags = (symbol?.getJsDocTags(checker) ?? []).map(({ name, text }) =>
    `*@${name}*${name === "example" ? "\n" : " "}${ts.displayPartsToString(text)}`
  );
  return [ts.displayPartsToString(symbol?.getDocumentationComment(checker)), ...tags].filter(Boolean).join("\n\n");
}
