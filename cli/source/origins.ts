/** Follows a name to what it stands for, through constants, imports and re-exports, without running anything. */
import { findImports } from "./imports.ts";
import type { Project } from "./project.ts";
import { loadScript } from "./script.ts";
import type { LinkedScript } from "./static_text.ts";
import { type Ast, literalText, nameOf, walk } from "./syntax.ts";

/** An expression, a class or a function, and the module that has it. */
export interface Value {
  module: LinkedScript;
  node: Ast.AnyNode;
}

/** A value in the source, an export of the framework by its name, or undefined where the source does not tell. */
export type Origin = Value | string | undefined;

/** Ends a walk through names or modules that lead to each other. */
const MAX_STEPS = 100;

export class Origins {
  readonly #modules = new Map<string, Promise<LinkedScript | undefined>>();

  constructor(private readonly project: Project) {}

  /** What `name` or `namespace.name` stands for. Any other expression stands for itself. */
  async of({ module, node }: Value, steps = 0): Promise<Origin> {
    const root = node.type === "MemberExpression" ? node.object : node;
    if (root.type !== "Identifier") return { module, node };
    if (steps > MAX_STEPS) return;
    for (const { node: statement, url, type } of module.imports) {
      const specifiers = statement.type === "ImportDeclaration" && !type ? statement.specifiers : [];
      const specifier = specifiers.find(({ local }) => local.name === root.name);
      if (!specifier) continue;
      if ((specifier.type === "ImportNamespaceSpecifier") === (root === node)) return;
      const imported = specifier.type === "ImportSpecifier" ? exportName(specifier.imported) : "default";
      return await this.#export(url, root === node ? imported : nameOf(node), steps + 1);
    }
    const value = root === node && declaredValue(module.script.ast, root.name);
    return value ? await this.of({ module, node: value }, steps + 1) : undefined;
  }

  async #export(url: string, name: string | undefined, steps: number): Promise<Origin> {
    if (this.project.framework.nameOf(url)) return name;
    const module = steps > MAX_STEPS ? undefined : await this.#load(url);
    if (!module) return;
    const sourceOf = (statement: Ast.Node) => module.imports.find(({ node }) => node === statement)!.url;
    const { body } = module.script.ast;
    for (const statement of body) {
      if (statement.type === "ExportDefaultDeclaration" && name === "default") {
        return await this.of({ module, node: statement.declaration as Ast.AnyNode }, steps);
      }
      if (statement.type !== "ExportNamedDeclaration") continue;
      const local = statement.specifiers.find(({ exported }) => exportName(exported) === name)?.local;
      if (local && statement.source) return await this.#export(sourceOf(statement), exportName(local), steps + 1);
      const node = local ?? declarationsIn(statement).find(({ id }) => id.name === name)?.id;
      if (node) return await this.of({ module, node }, steps);
    }
    // The framework is taken to have any name, so the other modules are asked first.
    const stars = body.filter((statement) => statement.type === "ExportAllDeclaration" && !statement.exported);
    const found = await Promise.all(stars.map((statement) => this.#export(sourceOf(statement), name, steps + 20)));
    return found.find((origin) => typeof origin === "object") ?? found.find(Boolean);
  }

  // A mistake in another module is reported when that is read for its own sake.
  #load(url: string): Promise<LinkedScript | undefined> {
    const read = async (): Promise<LinkedScript> => {
      const script = await loadScript(this.project, url);
      return { script, imports: await findImports(this.project, script, { needsData: false }) };
    };
    if (!this.#modules.has(url)) this.#modules.set(url, read().catch(() => undefined));
    return this.#modules.get(url)!;
  }
}

/** Each mention of a top-level name but its declaration, as the node around it. An `export` counts as one. */
export function usesOf(program: Ast.Program, name: string): Ast.AnyNode[] {
  const uses: Ast.AnyNode[] = [];
  walk(program, (node, parent) => {
    if (node.type === "ExportNamedDeclaration" && declarationsIn(node).some(({ id }) => id.name === name)) {
      uses.push(node);
    }
    if (node.type !== "Identifier" || node.name !== name || !parent || "id" in parent && parent.id === node) return;
    const isValue = "value" in parent && parent.value === node || "object" in parent && parent.object === node;
    if (isValue || nameOf(parent) !== name) uses.push(parent);
  });
  return uses;
}

/** The value of a top-level name that is never assigned again. Compilers write `let` and `var` for classes. */
function declaredValue(program: Ast.Program, name: string): Ast.AnyNode | null | undefined {
  const found = program.body.flatMap(declarationsIn).find(({ id }) => id.name === name);
  const assigns = (use: Ast.AnyNode) => "left" in use && use.left.type === "Identifier" && use.left.name === name;
  return found && (found.isConstant || !usesOf(program, name).some(assigns)) ? found.value : undefined;
}

function declarationsIn(
  statement: Ast.AnyNode,
): { id: Ast.Identifier; value: Ast.AnyNode | null | undefined; isConstant: boolean }[] {
  const node = "declaration" in statement ? statement.declaration : statement;
  if (node?.type === "ClassDeclaration" || node?.type === "FunctionDeclaration") {
    return node.id ? [{ id: node.id, value: node, isConstant: true }] : [];
  }
  return node?.type !== "VariableDeclaration"
    ? []
    : node.declarations.flatMap(({ id, init }) =>
      id.type === "Identifier" ? { id, value: init, isConstant: node.kind === "const" } : []
    );
}

function exportName(node: Ast.Identifier | Ast.Literal): string | undefined {
  return node.type === "Identifier" ? node.name : literalText(node);
}
