/** Checks the paths that code writes out for `routeTo`, `redirectTo` and `routerlink`. */
import { UserError } from "../../user_error.ts";
import type { AppFacts } from "../app/app_facts.ts";
import type { Classes } from "../app/classes.ts";
import { deadEnd, type LinkItem } from "../app/link_match.ts";
import { Warning } from "../finding.ts";
import { bare, calledName, propertyName, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

/** A problem for each path in a module that is nearly a route's, and a warning for any other that reaches no page. */
export function linkFindings(file: ts.SourceFile, classes: Classes, app: AppFacts): UserError[] {
  const found: UserError[] = [];
  const check = (link: ts.Node, isRedirect: boolean, isBranch = false): void => {
    if (ts.isConditionalExpression(link)) {
      return [link.whenTrue, link.whenFalse].forEach((branch) => check(bare(branch), isRedirect, true));
    }
    const nodes = ts.isArrayLiteralExpression(link) ? link.elements : [link], [path] = nodes;
    if (!path) return;
    // A redirect fills in `:name`, which may stand for any segment, and takes the rest of the address along.
    const problem = !isBranch && ts.isStringLiteralLike(path) &&
      app.routes.misspelling(path.text.replace(/\/:[^]*/, ""));
    const items = nodes.map(itemOf), [first] = items;
    if (isRedirect && typeof first === "object") {
      items[0] = { text: `${first.text}/`.replace(/:[^]*/, ""), isStart: true };
    }
    const reason = deadEnd(items, app.routeTree);
    if (problem) found.push(new UserError(problem, classes.placeOf(path)));
    else if (reason) found.push(new Warning(reason, classes.placeOf(path)));
  };
  visitAll(file, (node) => {
    const key = ts.isPropertyAssignment(node) && propertyName(node);
    if (key && /^(redirectTo|router[lL]ink)$/.test(key)) check(node.initializer, key === "redirectTo");
    const [link] = calledName(node) === "routeTo" ? (node as ts.CallExpression).arguments : [];
    if (link) check(link, false);
  });
  return found;
}

function itemOf(node: ts.Node): LinkItem {
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return { text: node.text };
  if (ts.isTemplateExpression(node)) return { text: node.head.text, isStart: true };
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    const start = itemOf(node.left);
    if (typeof start === "object") return { ...start, isStart: true };
  }
  return ts.isObjectLiteralExpression(node) ? "params" : ts.isSpreadElement(node) ? "rest" : "computed";
}
