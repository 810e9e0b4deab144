/** Finds components that show nothing for want of `url: import.meta.url`. One that the source leaves in doubt passes. */
import { basename } from "node:path";
import { UserError } from "../user_error.ts";
import type { AppModule } from "./app.ts";
import { isWholePage } from "./embedding.ts";
import { fileOf } from "./paths.ts";
import type { Project } from "./project.ts";
import { constantValue } from "./static_text.ts";
import { type Ast, literalText, nameOf } from "./syntax.ts";

/** What a top-level name stands for. */
interface Definition {
  module: AppModule;
  name: string;
  node: Ast.AnyNode;
}

/** One problem for each module that has a component with no view, and beside it a template that nothing uses. */
export async function forgottenUrls(project: Project, modules: readonly AppModule[]): Promise<UserError[]> {
  const own = modules.filter(({ script }) => project.isOwn(script.url) && !script.url.includes("?"));
  const classes = new ClassGraph(project, own), problems: UserError[] = [];
  for (const [module, blanks] of Map.groupBy(classes.blanks(), ({ module }) => module)) {
    const url = module.script.url.replace(/\.\w+$/, ".html"), file = basename(fileOf(url));
    if (!project.exists(url) || modules.some((other) => mayUse(other, url, file))) continue;
    const text = await project.readText(url).catch(() => "");
    if (!text.trim() || isWholePage(text)) continue;
    const letters = (words: string): string => words.toLowerCase().replace(/\.html$|[\W_]/g, "");
    const { name, node } = blanks.find(({ name }) => letters(name) === letters(file)) ?? blanks[0];
    const remedy = `To use ${file}, add url: import.meta.url to the options of with().`;
    const problem = `${name === "default" ? "This component" : name} has no template, so it shows nothing.`;
    problems.push(new UserError(`${problem} ${remedy}`, module.script.placeOf(node.start)));
  }
  return problems;
}

function mayUse({ script, imports, components }: AppModule, url: string, file: string): boolean {
  const isBeside = script.url.replace(/\.\w+$/, ".html") === url;
  return script.code.includes(file) || imports.some((found) => found.url === url) ||
    components.some(({ sheets: { htmlsheet }, options, filesInlined }) => {
      if (htmlsheet) return htmlsheet.url === url || htmlsheet.text.includes(file);
      return isBeside && !filesInlined && !bringsNoView(options);
    });
}

/** The top-level classes of an app, followed through its imports to what they extend. */
class ClassGraph {
  readonly #definitions: Map<string, Definition[]>;
  readonly #extended = new Set<Definition>();

  constructor(private readonly project: Project, modules: readonly AppModule[]) {
    this.#definitions = new Map(modules.map((module) => [module.script.url, definitionsIn(module)]));
  }

  /** The components that have no view. A base is left out, since its subclasses may bring one. */
  blanks(): Definition[] {
    const all = [...this.#definitions.values()].flat();
    return all.filter(({ module, node }) => /^(Class|Call)/.test(node.type) && this.#isBlank(module, node, new Set()))
      .filter((definition) => !this.#extended.has(definition));
  }

  /** It goes to the end of the line even where the answer is known, to note all that is extended. */
  #isBlank(module: AppModule, node: Ast.AnyNode | null | undefined, seen: Set<Ast.AnyNode>): boolean {
    if (!node || seen.has(node)) return false;
    seen.add(node);
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      return this.#isBlank(module, node.superClass, seen) &&
        !/\brender\b/.test(module.script.code.slice(node.body.start, node.body.end)) &&
        !node.body.body.some((member) => "computed" in member && member.computed) &&
        !module.script.code.includes(`${node.id?.name}.prototype`);
    }
    if (node.type === "CallExpression") {
      const { callee, arguments: [options] } = node;
      return callee.type === "MemberExpression" && nameOf(callee) === "with" &&
        this.#isBlank(module, callee.object, seen) && bringsNoView(options && constantValue(module.script, options));
    }
    const { url, name } = originOf(module, node) ?? {};
    if (url === this.project.framework.entry) return name === "Component";
    const base = this.#definitions.get(url ?? "")?.find((definition) => definition.name === name);
    if (base) this.#extended.add(base);
    return base !== undefined && this.#isBlank(base.module, base.node, seen);
  }
}

function bringsNoView(options: Ast.AnyNode | undefined): boolean {
  // A spread has no name, and may hold anything.
  return options?.type === "ObjectExpression" &&
    options.properties.every((property) => !/^(url|htmlsheet|htmlpath|)$/.test(nameOf(property) ?? ""));
}

function definitionsIn(module: AppModule): Definition[] {
  return module.script.ast.body.flatMap((statement): Definition[] => {
    if (statement.type === "ExportDefaultDeclaration") {
      return [{ module, name: "default", node: statement.declaration as Ast.AnyNode }];
    }
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type === "ClassDeclaration") return [{ module, name: node.id.name, node }];
    if (node?.type !== "VariableDeclaration" || node.kind !== "const") return [];
    return node.declarations.flatMap(({ id, init }) =>
      id.type === "Identifier" && init ? { module, name: id.name, node: init } : []
    );
  });
}

/** The module that `Name` or `namespace.Name` comes from, and what it is called there. */
function originOf({ script, imports }: AppModule, node: Ast.AnyNode): { url: string; name?: string } | undefined {
  const root = node.type === "MemberExpression" ? node.object : node;
  if (root.type !== "Identifier") return undefined;
  for (const { node: statement, url } of imports) {
    const specifiers = statement.type === "ImportDeclaration" ? statement.specifiers : [];
    const specifier = specifiers.find(({ local }) => local.name === root.name);
    if (!specifier) continue;
    if (root !== node) return specifier.type === "ImportNamespaceSpecifier" ? { url, name: nameOf(node) } : undefined;
    if (specifier.type !== "ImportSpecifier") return { url, name: "default" };
    return { url, name: literalText(specifier.imported) ?? (specifier.imported as Ast.Identifier).name };
  }
  return root === node ? { url: script.url, name: root.name } : undefined;
}
