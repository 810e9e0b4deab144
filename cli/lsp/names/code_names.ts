/** Finds the names of members in the user's code, with the declarations that each is tied to. */
import type { Analysis } from "../../check/analysis.ts";
import type { AppClass, Classes } from "../../check/app/classes.ts";
import { refsUse } from "../../check/app/refs_use.ts";
import { classOfThis, propertyName, visitAll } from "../../check/program/ast.ts";
import { ts } from "../../check/program/typescript.ts";
import { isInstalled } from "../../check/program/workspace.ts";
import { declaringSymbols } from "../members.ts";
import { type Declaration, declarationAt } from "./template_names.ts";

/** The name of a member in code. */
export interface CodeName {
  node: ts.Identifier | ts.StringLiteralLike;
  declarations: Declaration[];
  /** Whether it is a variable's name as well, as in `{ count }`. */
  isShorthand: boolean;
}

/** The files that the user writes, including those that only have types. */
export function editableFiles({ classes, sources }: Analysis): ts.SourceFile[] {
  return classes.files.filter(({ fileName }) => !isInstalled(fileName, sources.project.root));
}

/** Each name in the code that has one of these spellings. */
export function codeNames(spellings: string[], analysis: Analysis): CodeName[] {
  const names: CodeName[] = [];
  for (const file of editableFiles(analysis)) {
    if (!spellings.some((text) => file.text.includes(text))) continue;
    visitAll(file, (node) => {
      const isName = (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && spellings.includes(node.text);
      const name = isName && codeName(node, analysis);
      if (name) names.push(name);
    });
  }
  return names;
}

/** What a name is tied to, if it is that of a member. */
export function codeName(node: CodeName["node"], analysis: Analysis): CodeName | undefined {
  const { parent } = node, { checker } = analysis.classes, holders = holdersOf(node, analysis);
  if (!holders) return undefined;
  const isDeclared = (ts.isObjectLiteralElement(parent) || ts.isTypeElement(parent) || ts.isClassElement(parent) ||
    ts.isParameter(parent)) && parent.name === node;
  const tied = holders.flatMap((holder) => declaringSymbols(holder, node.text, checker))
    .flatMap(({ declarations = [] }) => declarations);
  return {
    node,
    declarations: [...isDeclared ? [parent] : [], ...tied].flatMap((declaration) => declarationAt(declaration)),
    isShorthand: ts.isShorthandPropertyAssignment(parent) || ts.isBindingElement(parent) && !parent.propertyName,
  };
}

/** The names that the code of a class, or of one that it extends, reads from `this.refs`. */
export function refNames(declared: AppClass, classes: Classes): ts.Node[] {
  const names: ts.Node[] = [];
  for (const { node: owner } of classes.lineage(declared)) {
    visitAll(owner, (node) => {
      const use = refsUse(node);
      if (use?.holder.kind === ts.SyntaxKind.ThisKeyword && classOfThis(node) === owner) names.push(...use.names);
    });
  }
  return names;
}

/** The types whose member a name means, implements or restates. Undefined if it is no member's name. */
function holdersOf(node: ts.Node, { classes, ancestry }: Analysis): ts.Type[] | undefined {
  const { checker } = classes, { parent } = node, typeOf = (it: ts.Node) => checker.getTypeAtLocation(it);
  if (ts.isPropertyAccessExpression(parent)) return parent.name === node ? [typeOf(parent.expression)] : undefined;
  if (ts.isElementAccessExpression(parent)) return ts.isIdentifier(node) ? undefined : [typeOf(parent.expression)];
  if (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent)) {
    return [checker.getTypeFromTypeNode(parent.parent.objectType)];
  }
  if (ts.isBindingElement(parent)) {
    const isKey = ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === node;
    return isKey && !parent.dotDotDotToken ? [typeOf(parent.parent)] : undefined;
  }
  if (ts.isArrayLiteralExpression(parent) && ts.isPropertyAssignment(parent.parent) && !ts.isIdentifier(node)) {
    const declared = propertyName(parent.parent) === "required" && classes.at(parent.parent.parent.parent);
    return declared ? [declared.instance] : undefined;
  }
  if ((parent as ts.NamedDeclaration).name !== node) return undefined;
  if (ts.isObjectLiteralExpression(parent.parent)) return [checker.getContextualType(parent.parent) ?? []].flat();
  if (ts.isTypeLiteralNode(parent.parent)) return [];
  const owner = ts.isParameterPropertyDeclaration(parent, parent.parent) ? parent.parent.parent : parent.parent;
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return undefined;
  const bases = (owner.heritageClauses ?? []).flatMap(({ types }) => types.map(typeOf));
  // `declare title: string` stands for the member of an ancestor.
  const declared = ts.getCombinedModifierFlags(parent as ts.Declaration) & ts.ModifierFlags.Ambient &&
    classes.at(owner);
  return [...bases, ...declared ? ancestry.withAncestors(declared).slice(1).map(({ instance }) => instance) : []];
}
