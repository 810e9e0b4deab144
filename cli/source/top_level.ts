/** What the top level of a module does, which decides whether it matters when the module runs. */
import type { AppModule } from "./app.ts";
import { type Ast, isOwnUrl, nameOf, walk } from "./syntax.ts";

/** Whether a module only declares things, so that it may run at any time after its imports and before its importers. */
export function onlyDeclares({ script, frameworkCalls }: AppModule): boolean {
  const imported = new Set<string>(), declared = new Set(["undefined"]);
  for (const statement of script.ast.body) {
    if (statement.type === "ImportDeclaration") statement.specifiers.forEach(({ local }) => imported.add(local.name));
    const node = "declaration" in statement ? statement.declaration : statement;
    for (const each of node?.type === "VariableDeclaration" ? node.declarations : [node]) {
      if (each && "id" in each && each.id?.type === "Identifier") declared.add(each.id.name);
    }
  }

  // An import may be a variable that another module sets, except where it has to be a class.
  function isInert(node: Ast.AnyNode | null | undefined, takesClasses: boolean): boolean {
    const all = (nodes: (Ast.AnyNode | null | undefined)[]) => nodes.every((each) => isInert(each, takesClasses));
    if (!node || isOwnUrl(node) || /^(Literal|Import\w*Declaration|ExportAll|Empty)|Function/.test(node.type)) {
      return true;
    }
    switch (node.type) {
      case "Identifier":
        return declared.has(node.name) || takesClasses && imported.has(node.name);
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
        return all([node.declaration as Ast.AnyNode]);
      case "VariableDeclaration":
        return node.declarations.every(({ id, init }) => id.type === "Identifier" && all([init]));
      case "TemplateLiteral":
        return node.expressions.length === 0;
      case "ArrayExpression":
        return all(node.elements);
      case "ObjectExpression":
        return all(node.properties);
      case "Property":
        return !node.computed && isInert(node.value, takesClasses && nameOf(node) !== "bindings");
      case "ClassDeclaration":
      case "ClassExpression":
        return isInert(node.superClass, true) && all(node.body.body);
      case "MethodDefinition":
      case "PropertyDefinition":
        return !node.computed && (!node.static || all([node.value]));
      case "CallExpression":
        return frameworkCalls.includes(node) && isInert((node.callee as Ast.MemberExpression).object, true) &&
          isInert(node.arguments[0], true);
      default:
        return false;
    }
  }
  return script.ast.body.every((statement) => isInert(statement, false));
}

/** The first `await` of a module that is in no function. */
export function topLevelAwait({ script }: Pick<AppModule, "script">): Ast.Node | undefined {
  const functions: Ast.Node[] = [], awaits: Ast.Node[] = [];
  walk(script.ast, (node) => {
    if ("params" in node) functions.push(node);
    else if (node.type === "AwaitExpression" || node.type === "ForOfStatement" && node.await) awaits.push(node);
  });
  return awaits.find(({ start }) => !functions.some((around) => around.start <= start && start < around.end));
}
