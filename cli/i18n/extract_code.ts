/** Finds the calls of `t` in an app's modules. */
import { readNote } from "../../core/features/i18n/syntax.ts";
import type { AppModule } from "../source/app.ts";
import type { Project } from "../source/project.ts";
import { staticText } from "../source/static_text.ts";
import { type Ast, literalText, nameOf, walk } from "../source/syntax.ts";
import type { Findings } from "./found.ts";

/** Adds the messages in the code of `module`, which is one of `modules`. */
export async function extractFromCode(
  project: Project,
  modules: readonly AppModule[],
  module: AppModule,
  findings: Findings,
): Promise<void> {
  const names = new Names(project, modules).within(module);
  const calls: Ast.CallExpression[] = [];
  walk(module.script.ast, (node) => {
    if (node.type === "CallExpression" && node.arguments.length && names.has(spelling(node.callee))) calls.push(node);
  });
  for (const { arguments: [text, , note] } of calls) {
    const noteText = note ? (await staticText(project, module, note))?.text : "";
    for (const option of options(text)) {
      const source = (await staticText(project, module, option))?.text, place = module.script.placeOf(option.start);
      if (source === undefined || noteText === undefined) findings.addUnknown(place);
      else findings.add({ source, ...readNote(noteText), place });
    }
  }
}

function options(node: Ast.AnyNode): Ast.AnyNode[] {
  return node.type === "ConditionalExpression" ? [node.consequent, node.alternate].flatMap(options) : [node];
}

/** A name, or a chain of members, as it is written. Anything else gives a text that no name equals. */
function spelling(node: Ast.AnyNode): string {
  if (node.type === "MemberExpression") return `${spelling(node.object)}.${nameOf(node)}`;
  return node.type === "Identifier" ? node.name : literalText(node) ?? "";
}

/** Follows `t` through imports and exports, under whatever names they give it. */
class Names {
  /** The modules that are being asked, since imports may form a circle. */
  readonly #open = new Set<string>();
  readonly #exported = new Map<string, string[]>();

  constructor(private readonly project: Project, private readonly modules: readonly AppModule[]) {}

  /** The spellings of `t` in a module's code. */
  within({ imports }: AppModule): Set<string> {
    return new Set(imports.flatMap(({ node, url }) => {
      if (node.type !== "ImportDeclaration") return [];
      return node.specifiers.flatMap((specifier) => {
        const names = this.#exportedBy(url), local = specifier.local.name;
        if (specifier.type === "ImportNamespaceSpecifier") return names.map((name) => `${local}.${name}`);
        return names.includes(specifier.type === "ImportSpecifier" ? spelling(specifier.imported) : "default")
          ? [local]
          : [];
      });
    }));
  }

  #exportedBy(url: string): string[] {
    if (url === this.project.framework.entry) return ["t"];
    if (this.#exported.has(url)) return this.#exported.get(url)!;
    const module = this.modules.find(({ script }) => script.url === url);
    if (!module || this.#open.has(url)) return [];
    this.#open.add(url);
    const names = module.script.ast.body.flatMap((node) => {
      if (node.type !== "ExportAllDeclaration" && node.type !== "ExportNamedDeclaration") return [];
      const from = module.imports.find((found) => found.node === node);
      const known = from ? this.#exportedBy(from.url) : [...this.within(module)];
      if (node.type === "ExportAllDeclaration") return node.exported ? [] : known;
      return node.specifiers.filter(({ local }) => known.includes(spelling(local))).map((s) => spelling(s.exported));
    });
    this.#open.delete(url);
    this.#exported.set(url, names);
    return names;
  }
}
