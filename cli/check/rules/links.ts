import type { KnownRoutes } from "../app/routes.ts";
import { calledName, propertyName, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

/** The misspelt paths that a module's code gives to `routeTo`, `redirectTo` or `routerlink`, by their offsets. */
export function brokenLinks(file: ts.SourceFile, routes: KnownRoutes): Map<number, string> {
  const found = new Map<number, string>();
  visitAll(file, (node) => {
    const isKey = ts.isPropertyAssignment(node) && /^(redirectTo|router[lL]ink)$/.test(propertyName(node) ?? "");
    const link = isKey ? node.initializer : calledName(node) === "routeTo" && (node as ts.CallExpression).arguments[0];
    const path = link && ts.isArrayLiteralExpression(link) ? link.elements[0] : link;
    // A redirect fills in `:name`, which may stand for any segment.
    const message = path && ts.isStringLiteralLike(path) && routes.misspelling(path.text.replace(/\/:[^]*/, ""));
    if (message) found.set(path.getStart(), message);
  });
  return found;
}
