import { type Ast, nameOf, walk } from "../source/syntax.ts";

/** The name that a program has if `hasUnseenOptions`. The flag of each option of `bootstrap` lists it. */
export const UNSEEN_OPTIONS = "unseen options";

/** Whether a module gives `bootstrap` options whose names it does not write out. They may come from a server. */
export function hasUnseenOptions(ast: Ast.Program): boolean {
  const names = new Set(["bootstrap"]), given: Ast.AnyNode[] = [];
  walk(ast, (node) => {
    if (node.type === "ImportSpecifier" && "name" in node.imported && node.imported.name === "bootstrap") {
      names.add(node.local.name);
    }
    if (node.type !== "CallExpression") return;
    const { callee } = node;
    if (names.has(callee.type === "Identifier" ? callee.name : nameOf(callee) ?? "")) {
      given.push(...node.arguments.filter((argument, index) => index > 0 || argument.type === "SpreadElement"));
    }
  });
  return !given.every(isWrittenOut);
}

function isWrittenOut(node: Ast.AnyNode): boolean {
  return node.type === "ObjectExpression" &&
    node.properties.every((member) => member.type === "SpreadElement" ? isWrittenOut(member.argument) : nameOf(member));
}
