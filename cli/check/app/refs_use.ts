import { isAssigned, userOf } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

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
