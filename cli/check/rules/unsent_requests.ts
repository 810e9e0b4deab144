/** An observable does nothing until it is subscribed to, which one who knows promises forgets. */
import { returnedBy } from "../app/classes.ts";
import { alternatives, bare, isBinding, isObservable, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

const UNSENT = "This request is never sent, since nothing subscribes to it. Add .subscribe(…), or await .toPromise().";
const AWAITED = "An observable is no promise, so await neither starts it nor waits for it. Add .toPromise().";

/** The requests that a module's code drops, and the observables that it awaits, by their offsets. */
export function unsentRequests(file: ts.SourceFile, checker: ts.TypeChecker): Map<number, string> {
  const found = new Map<number, string>();
  visitAll(file, (node) => {
    const message = ts.isExpressionStatement(node)
      ? droppedRequest(node.expression, checker)
      : ts.isAwaitExpression(node) && isStreamOnly(checker.getTypeAtLocation(node.expression)) && AWAITED;
    if (message) found.set(node.getStart(), message);
  });
  return found;
}

/** What is wrong with dropping the result of an expression, if anything. */
export function droppedRequest(expression: ts.Node, checker: ts.TypeChecker): string | undefined {
  return isRequest(expression, checker, new Set()) ? UNSENT : undefined;
}

function isStreamOnly(type: ts.Type): boolean {
  const options = alternatives(type);
  return options.length > 0 && options.every((it) => isObservable(it) && !isBinding(it) && !it.getProperty("then"));
}

/** A call of Http, an operator on one, or a call of a function that returns only those. Others may already be running. */
function isRequest(expression: ts.Node, checker: ts.TypeChecker, callers: Set<ts.Node>): boolean {
  const call = bare(expression);
  if (!ts.isCallExpression(call) || !isStreamOnly(checker.getTypeAtLocation(call))) return false;
  const callee = bare(call.expression);
  if (ts.isPropertyAccessExpression(callee)) {
    const owner = checker.getTypeAtLocation(callee.expression).getNonNullableType(), { text } = callee.name;
    if (isObservable(owner)) {
      return !/^(autoConnect|pipe)$/.test(text) && isRequest(callee.expression, checker, callers);
    }
    const isHttp = ["upload", "patch", "head"].every((name) => owner.getProperty(name));
    if (isHttp && /^(get|post|put|patch|delete|head|options|upload)$/.test(text)) return true;
  }
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || callers.has(declaration)) return false;
  // Each function is entered once, so that many paths to one cost nothing. A second path counts as unknown.
  callers.add(declaration);
  const results = returnedBy(declaration);
  return results.length > 0 && results.every((result) => isRequest(result, checker, callers));
}
