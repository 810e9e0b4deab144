/** An app's routes as the router will nest them, followed from its modules through constants and lazy imports. */
import { calledName, valueOf } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";
import { type AppClass, type Classes, returnedBy } from "./classes.ts";

/** A route, or a stand-in for routes that only running the app would show. */
export interface RouteNode {
  /** Undefined for a stand-in, and where the path is computed. */
  segments?: string[];
  /** The value of one of its keys, followed to where it is written. */
  key(name: string): ts.Node | undefined;
  /** The components that `component` or `loadComponent` may give. */
  pages: AppClass[];
  /** The module that declares it, and then those above that one. */
  modules: AppClass[];
  children: RouteNode[];
}

/** The routes at the top, which are those of the modules that no other one includes, loads or extends. */
export function routeTree(classes: Classes): RouteNode[] {
  const reader = new RouteReader(classes), modules = classes.all.filter(({ isComponent }) => !isComponent);
  const tables = modules.map((module) => reader.routesOf(module, []));
  return tables.filter((_, index) => !reader.nested.has(modules[index])).flat();
}

/** Each route of a tree, after the routes that it lies in. */
export function routeChains(routes: RouteNode[], above: RouteNode[] = []): RouteNode[][] {
  return routes.flatMap((route) => [[...above, route], ...routeChains(route.children, [...above, route])]);
}

class RouteReader {
  readonly nested = new Set<AppClass>();
  /** The routes that are being read, since one may name a list that it is in. */
  readonly #open = new Set<ts.Node>();

  constructor(private readonly classes: Classes) {}

  routesOf(module: AppClass, above: AppClass[]): RouteNode[] {
    const { classes } = this, modules = [module, ...above], lineage = classes.lineage(module);
    if (above.length) this.nested.add(module);
    for (const base of lineage.slice(1)) this.nested.add(base);
    // A built library's types do not have its routes.
    if (above.includes(module) || lineage.some(({ node }) => node.getSourceFile().isDeclarationFile)) {
      return [standIn(modules)];
    }
    return [
      ...classes.values(module, "routes").flatMap((list) => this.#routesIn(list, modules)),
      ...classes.values(module, "modules").flatMap((list) => this.#routesOfModules(list, modules)),
    ];
  }

  #routesOfModules(list: ts.Node, modules: AppClass[]): RouteNode[] {
    const found = this.#classesIn(list)?.filter(({ isComponent }) => !isComponent);
    return found?.flatMap((module) => this.routesOf(module, modules)) ?? [standIn(modules)];
  }

  #routesIn(list: ts.Node, modules: AppClass[]): RouteNode[] {
    return this.#itemsOf(list).map((node) => {
      if (!ts.isObjectLiteralExpression(node) || this.#open.has(node)) return standIn(modules);
      this.#open.add(node);
      const route = this.#routeAt(node, modules);
      this.#open.delete(node);
      return route;
    });
  }

  #routeAt(node: ts.ObjectLiteralExpression, modules: AppClass[]): RouteNode {
    const { checker } = this.classes, type = checker.getTypeAtLocation(node);
    const key = (name: string): ts.Node | undefined => {
      const property = type.getProperty(name);
      return property && valueOf(checker, property.valueDeclaration ?? property.declarations?.[0] ?? node);
    };
    const [path, children, lazy] = ["path", "children", "loadChildren"].map(key);
    const text = path && checker.getTypeAtLocation(path), page = key("component") ?? key("loadComponent");
    return {
      segments: text?.isStringLiteral() ? text.value.split("/").filter(Boolean) : undefined,
      key,
      pages: page && this.#classesIn(page)?.filter(({ isComponent }) => isComponent) || [],
      modules,
      children: lazy ? this.#routesOfModules(lazy, modules) : children ? this.#routesIn(children, modules) : [],
    };
  }

  /** The items of a list, of both sides of a conditional, or of what a function returns. */
  #itemsOf(list: ts.Node, seen = new Set<ts.Node>()): ts.Node[] {
    const node = valueOf(this.classes.checker, list);
    const parts = ts.isArrayLiteralExpression(node)
      ? node.elements
      : ts.isSpreadElement(node) || ts.isAwaitExpression(node)
      ? [node.expression]
      : ts.isConditionalExpression(node)
      ? [node.whenTrue, node.whenFalse]
      : ts.isFunctionLike(node) && returnedBy(node);
    if (!parts || seen.has(node)) return [node];
    return parts.flatMap((part) => this.#itemsOf(part, new Set([...seen, node])));
  }

  /** The classes that a list names or a function imports, unless there may be others. */
  #classesIn(list: ts.Node): AppClass[] | undefined {
    const { classes } = this,
      found = this.#itemsOf(list).map((node) => {
        const declared = classes.at(node);
        if (declared || !ts.isCallExpression(node)) return declared && [declared];
        // `import("./page.ts").then((file) => file.Page)`
        if (calledName(node) === "then" && node.arguments[0]) return this.#classesIn(node.arguments[0]);
        return node.expression.kind === ts.SyntaxKind.ImportKeyword ? this.#exportsOf(node.arguments[0]) : undefined;
      });
    return found.every((some) => some !== undefined) ? found.flat() : undefined;
  }

  #exportsOf(specifier: ts.Node): AppClass[] | undefined {
    const { checker } = this.classes, file = checker.getSymbolAtLocation(specifier);
    if (!file) return undefined;
    const exported = checker.getExportsOfModule(file).flatMap((symbol) => {
      const { valueDeclaration } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const declared = valueDeclaration && this.classes.at(valueOf(checker, valueDeclaration));
      return declared ? [{ declared, isDefault: symbol.name === "default" }] : [];
    });
    // Of several components, the default export is the page.
    const page = exported.find(({ declared, isDefault }) => isDefault && declared.isComponent);
    return exported.filter((it) => !page || it === page || !it.declared.isComponent).map(({ declared }) => declared);
  }
}

function standIn(modules: AppClass[]): RouteNode {
  return { key: () => undefined, pages: [], modules, children: [] };
}
