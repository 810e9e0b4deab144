/** Learns from one round's types which expressions are bindings or streams. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import { alternatives, isAny, isBinding, isObservable, isStream } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";
import { keyOf } from "./labels.ts";
import type { Scope, Shape } from "./scope.ts";
import { mapped, type Snippet } from "./snippet.ts";

/** The code for an expression, with a mapping that learns its shape. A pointer's shape needs that of what it starts from. */
export function probed(expression: Expression, written: Snippet, scope: Scope): Snippet {
  const probe = (type: ts.Type, node: ts.Node, checker: ts.TypeChecker): boolean => {
    if (scope.check.shapes.has(expression) || isAny(type)) return false;
    for (let part = expression, code = node;; part = part.object, code = code.expression) {
      scope.check.shapes.set(part, shapeOf(code, checker));
      if (part.type !== "member" || !keyOf(part)?.endsWith("_") || !ts.isPropertyAccessExpression(code)) return true;
    }
  };
  return mapped({ probe }, written);
}

function shapeOf(node: ts.Node, checker: ts.TypeChecker): Shape {
  const types = alternatives(checker.getTypeAtLocation(node)).map((type) => checker.getApparentType(type));
  const bindings = types.filter(isBinding);
  const values = types.flatMap((type) =>
    isBinding(type) ? alternatives(checker.getTypeOfSymbol(type.getProperty("value")!)) : type
  );
  const holder = ts.isPropertyAccessExpression(node) && node.name.text.endsWith("_")
    ? checker.getApparentType(checker.getTypeAtLocation(node.expression).getNonNullableType())
    : undefined;
  return {
    binding: bindings.length === 0 ? "never" : bindings.length === types.length ? "always" : "sometimes",
    isPaired: !!holder && !isBinding(holder) &&
      !!holder.getProperty((node as ts.PropertyAccessExpression).name.text.slice(0, -1))?.declarations?.every(isMapped),
    streams: values.some(isStream),
    needsAsync: types.some((type) => isObservable(type) && !isBinding(type)),
  };
}

/** What `bindings` gives is declared by a property of its object, or restated with `declare`. */
function isMapped(declaration: ts.Declaration): boolean {
  return ts.isObjectLiteralElement(declaration) && !ts.isClassLike(declaration.parent) ||
    ts.isPropertySignature(declaration) || (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
}
