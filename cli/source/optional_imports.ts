import { type Ast, literalText, nameOf, parseEitherKind, toLiteral, walk } from "./syntax.ts";

/** Whether the code can do without a module: each `require` or `import()` of it has a `try` or a `.catch()`. */
export function isOptionalIn(code: string, specifier: string): boolean {
  const program = parseEitherKind(code);
  if (!program) return false;
  const guarded: Ast.Node[] = [], uses: Ast.Node[] = [];
  walk(program, (node) => {
    if (node.type === "TryStatement") guarded.push(node.block);
    if (node.type === "MemberExpression" && nameOf(node) === "catch") guarded.push(node.object);
    const isRequire = node.type === "CallExpression" && node.callee.type === "Identifier" &&
      node.callee.name === "require";
    const source = isRequire ? node.arguments[0] : "source" in node ? node.source : undefined;
    if (literalText(source) === specifier) uses.push(node);
  });
  return uses.length > 0 && uses.every((use) => guarded.some(({ start, end }) => start <= use.start && use.end <= end));
}

/** The URL of a module that fails when it runs, as one does that is not installed. */
export function absentModule(specifier: string): string {
  const message = toLiteral(`Cannot find module '${specifier}'`);
  // As CommonJS it runs when it is asked for, and not when the bundle starts.
  const code = `module.exports = {}; throw Object.assign(new Error(${message}), { code: "MODULE_NOT_FOUND" });`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}
