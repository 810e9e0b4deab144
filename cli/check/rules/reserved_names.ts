/** Members that take a name of the framework's, such as `load`. TypeScript's own words for that mislead. */
import { type Place, UserError } from "../../user_error.ts";
import type { AppClass, Classes } from "../app/classes.ts";
import { Warning } from "../finding.ts";
import { visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

/** A clash that TypeScript refuses too. */
class ReservedName extends UserError {
  constructor(message: string, place: Place, readonly member: string, readonly owner: string) {
    super(message, place);
  }
}

/** One finding for each such member or binding. It is a warning where TypeScript lets the name pass. */
export function reservedNames(classes: Classes): UserError[] {
  const found: UserError[] = [];
  for (const file of classes.files.filter(({ fileName }) => classes.workspace.own.has(fileName))) {
    visitAll(file, (node) => {
      if (ts.isClassLike(node)) found.push(...node.members.flatMap((member) => inClass(member, node, classes) ?? []));
    });
  }
  return [...found, ...classes.all.filter((it) => classes.isOwn(it)).flatMap((it) => inBindings(it, classes))];
}

/** Drops what TypeScript says at the place of a reserved name, and about each use of the class that has it. */
export function withoutConsequences(problems: UserError[]): UserError[] {
  const reserved = problems.filter((problem) => problem instanceof ReservedName);
  const follows = ({ message, place }: UserError, cause: ReservedName): boolean =>
    place.file === cause.place.file && place.line === cause.place.line && place.column === cause.place.column ||
    message.includes(cause.owner) && new RegExp(`'([^']*\\.)?${cause.member}\\b[^']*' are incompatible`).test(message);
  return problems.filter((it) => it instanceof ReservedName || !reserved.some((cause) => follows(it, cause)));
}

function inClass(member: ts.ClassElement, node: ts.ClassLikeDeclaration, classes: Classes): UserError | undefined {
  const { checker, workspace: { options } } = classes, flags = ts.getCombinedModifierFlags(member);
  const heritage = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  if (!heritage || !member.name || flags & (ts.ModifierFlags.Static | ts.ModifierFlags.Ambient)) return undefined;
  const name = member.name.getText(), base = checker.getTypeAtLocation(heritage), taken = base.getProperty(name);
  if (!taken || !base.getProperty("destroyed") || !classes.isFrameworks(taken)) return undefined;
  const fits = checker.isTypeAssignableTo(checker.getTypeAtLocation(member), checker.getTypeOfSymbol(taken));
  const isOverride = (flags & ts.ModifierFlags.Override) !== 0,
    isTyped = /\.[mc]?tsx?$/.test(node.getSourceFile().fileName);
  // A method is meant as the hook of its name, unless it is a `load` that takes no part in the protocol of that one.
  const isOwnLoad = name === "load" && !isOverride && (!fits || !(member as ts.MethodDeclaration).parameters?.length);
  if (ts.isMethodDeclaration(member) ? !isOwnLoad : fits && (isOverride || isHook(member, taken))) return undefined;
  const place = classes.placeOf(member.name),
    reason = reasonFor(name, taken, ts.isMethodDeclaration(member) ? "method" : "field");
  const isRefused = isTyped && (!fits || options.noImplicitOverride);
  return isRefused ? new ReservedName(reason, place, name, node.name?.text ?? "") : new Warning(reason, place);
}

/** A function in a field serves as a hook too. */
function isHook(member: ts.ClassElement, taken: ts.Symbol): boolean {
  const value = ts.isPropertyDeclaration(member) && member.initializer;
  return !!value && ts.isFunctionLike(value) && taken.name !== "load";
}

function inBindings({ calls, extended }: AppClass, classes: Classes): Warning[] {
  const { checker } = classes, base = checker.getTypeAtLocation(extended).getConstructSignatures()[0]?.getReturnType();
  return calls.flatMap((call) => {
    const bindings = classes.option(call, "bindings");
    return (bindings ? checker.getTypeOfSymbol(bindings).getProperties() : []).flatMap(({ name, valueDeclaration }) => {
      const taken = base?.getProperty(name), file = valueDeclaration?.getSourceFile().fileName;
      // What is only declared, such as `route`, is found on an ancestor, and a binding may hide that.
      const isOnClass = taken && taken.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor);
      if (!isOnClass || !classes.isFrameworks(taken) || !classes.workspace.own.has(file ?? "")) return [];
      return new Warning(reasonFor(name, taken, "binding"), classes.placeOf(valueDeclaration!));
    });
  });
}

function reasonFor(name: string, taken: ts.Symbol, kind: string): string {
  const what = taken.flags & ts.SymbolFlags.Method ? "calls the method" : "provides the member";
  return `"${name}" is a reserved name: Antylar ${what} of that name. Rename this ${kind}.`;
}
