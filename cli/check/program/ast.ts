/** Small questions about TypeScript's trees and types. */
import { ts } from "./typescript.ts";

/** Calls `visit` for a node and all below it, but not below one for which it gives false. */
export function visitAll(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  if (visit(node) !== false) node.forEachChild((child) => visitAll(child, visit));
}

/** An expression without the parentheses and assertions around it. */
export function bare(node: ts.Node): ts.Node {
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node);
  return isWrapper ? bare(node.expression) : node;
}

/** The name after the dot in a call such as `a.b()`, or the name of the function in `b()`. */
export function calledName(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  return ts.isIdentifier(callee) ? callee.text : undefined;
}

/** Where what a name refers to is declared, through any imports. */
export function declarationOf(checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

/** Follows names to the class, function or expression that they stand for. */
export function valueOf(checker: ts.TypeChecker, start: ts.Node): ts.Node {
  const seen = new Set<ts.Node>();
  let node = start;
  for (let next: ts.Node | undefined = start; next && !seen.has(next); next = stepToValue(checker, node)) {
    seen.add(next);
    node = bare(next);
  }
  return node;
}

function stepToValue(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return declarationOf(checker, node);
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isExportAssignment(node)) return node.expression;
  return ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) ? node.initializer : undefined;
}

/** The class whose instance `this` is at that node. */
export function classOfThis(node: ts.Node): ts.Node | undefined {
  const binder = ts.findAncestor(
    node,
    (above) => ts.isClassElement(above) || ts.isFunctionLike(above) && !ts.isArrowFunction(above),
  );
  return binder && ts.isClassLike(binder.parent) ? binder.parent : undefined;
}

/** The node that has an expression as a part, past any parentheses and assertions. */
export function userOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, (above) => bare(above) !== node)!;
}

/** Whether it stands left of an assignment, alone or in a pattern, or has `++` or `--`. */
export function isAssigned(node: ts.Node): boolean {
  const user = userOf(node), { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(user) || ts.isPostfixUnaryExpression(user)) {
    return user.operator === ts.SyntaxKind.PlusPlusToken || user.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isBinaryExpression(user)) {
    const { kind } = user.operatorToken;
    return bare(user.left) === node && kind >= FirstAssignment && kind <= LastAssignment;
  }
  const mayBePattern = ts.isArrayLiteralExpression(user) || ts.isObjectLiteralExpression(user) ||
    ts.isPropertyAssignment(user) || ts.isSpreadElement(user) || ts.isSpreadAssignment(user);
  return mayBePattern && isAssigned(user);
}

/** The members of a union, or else the type itself, without null and undefined. */
export function alternatives(type: ts.Type): ts.Type[] {
  const absent = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;
  return (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & absent));
}

/** Whether a value of the type may be of one of these sorts. */
export function mayBe(type: ts.Type, sorts: ts.TypeFlags): boolean {
  const parts = alternatives(type).flatMap((part) => part.isIntersection() ? part.types : part);
  return parts.some(({ flags }) => flags & sorts);
}

/** Whether the type is `any`, which is also what a mistake leaves. */
export function isAny(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0;
}

/** The names of a type's members that a template can spell. */
export function namesIn(type: ts.Type): string[] {
  return type.getProperties().map(({ name }) => name).filter((name) => !/^(__@|#)/.test(name));
}

/** Whether the type is one of the framework's observables. Those of RxJS have their operators elsewhere. */
export function isObservable(type: ts.Type): boolean {
  return ["subscribe", "switchMap", "catchException"].every((name) => type.getProperty(name));
}

/** Whether the type is a binding, which stands for its value. */
export function isBinding(type: ts.Type): boolean {
  return isObservable(type) && type.getProperty("value") !== undefined;
}

/** Whether the type is an observable of any library, or a promise. */
export function isStream(type: ts.Type): boolean {
  return ["subscribe", "then"].some((name) => type.getProperty(name));
}

/** The key of an object's property, unless it is computed. */
export function propertyName({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}
