/** The names that are read from `refs`, which its loose type leaves open. */
import { suggest } from "../../observable/suggest.ts";
import type { Classes, Declared } from "./classes.ts";
import { classOfThis, isAssigned, userOf, visitAll } from "./nodes.ts";
import { ts } from "./typescript.ts";
import type { Views } from "./views.ts";

type Name = ts.MemberName | ts.StringLiteralLike;

/** What code does with the `refs` of something. */
export interface RefsUse {
  holder: ts.Node;
  /** None where a name is computed, or the whole is passed on. */
  names: Name[];
  mayWrite: boolean;
}

/** The use that a node stands for, if it is `holder.refs`, or takes `refs` out of `this` by a pattern. */
export function refsUse(node: ts.Node): RefsUse | undefined {
  if (ts.isBindingElement(node) && (node.propertyName ?? node.name).getText() === "refs") {
    const from = node.parent.parent, holder = ts.isVariableDeclaration(from) && from.initializer || node;
    return { holder, names: [], mayWrite: true };
  }
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== "refs") return undefined;
  const holder = node.expression, user = userOf(node);
  if (ts.isPropertyAccessExpression(user)) return { holder, names: [user.name], mayWrite: isAssigned(user) };
  if (ts.isElementAccessExpression(user)) {
    return { holder, names: [user.argumentExpression].filter(ts.isStringLiteralLike), mayWrite: isAssigned(user) };
  }
  if (!ts.isVariableDeclaration(user) || !ts.isObjectBindingPattern(user.name)) {
    return { holder, names: [], mayWrite: true };
  }
  const taken = user.name.elements.filter(({ dotDotDotToken, initializer }) => !dotDotDotToken && !initializer);
  return { holder, names: taken.map((it) => it.propertyName ?? it.name).filter(ts.isIdentifier), mayWrite: false };
}

/** What is wrong with reading a name from the `refs` of a class, if anything. */
export function missingRef(name: string, declared: Declared, views: Views): string | undefined {
  const known = views.refsOf(declared);
  if (!known || known.names.has(name) || name in Object.prototype) return undefined;
  const closest = suggest(name, known.names);
  if (!closest && known.isBase) return undefined;
  const remedy = closest ? `Did you mean "${closest}"?` : `Put #${name} on the element.`;
  return `The template of ${declared.name} has no #${name}. ${remedy}`;
}

/** The names that a module's code reads from `this.refs` in vain, by their offsets. */
export function refSlips(file: ts.SourceFile, classes: Classes, views: Views): Map<number, string> {
  const slips = new Map<number, string>();
  visitAll(file, (node) => {
    const use = refsUse(node), owner = use?.holder.kind === ts.SyntaxKind.ThisKeyword && classOfThis(node);
    const declared = owner && classes.at(owner);
    if (!declared || use.mayWrite) return;
    for (const name of use.names) {
      const message = missingRef(name.text, declared, views);
      if (message) slips.set(name.getStart(), message);
    }
  });
  return slips;
}
