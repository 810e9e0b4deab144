/** Finds the flags in a module of the framework. `observable/flags.ts` says what they are. */
import type { Script } from "../source/script.ts";
import { type Ast, type Edit, literalText, replace, walk } from "../source/syntax.ts";
import type { Usage } from "./usage.ts";

export interface Flag {
  /** The URL of its module. */
  declaredIn: string;
  /** Whether a build has to keep what it guards. */
  isNeeded(usage: Usage): boolean;
}

/** Whether the text of a module may have a flag. The others need no parsing. */
export function mayUseFlags(text: string): boolean {
  return /\b(DEV|HAS_\w+)\b/.test(text);
}

/** The flags that a module declares or imports, by its own names for them. */
export async function flagsOf(script: Script, load: (url: string) => Promise<Script>): Promise<Map<string, Flag>> {
  const flags = declaredFlags(script);
  for (const statement of script.ast.body) {
    if (statement.type !== "ImportDeclaration") continue;
    for (const { local: { name } } of statement.specifiers.filter(({ local }) => mayUseFlags(local.name))) {
      const flag = declaredFlags(await load(new URL(literalText(statement.source)!, script.url).href)).get(name);
      if (flag) flags.set(name, flag);
    }
  }
  return flags;
}

/**
 * The edits that write each flag's value where it is read. The compiler would find a constant's value too, but only
 * after it has decided what to keep, so that whatever the guarded code imports would stay.
 */
export function inlineFlags({ ast }: Script, values: ReadonlyMap<string, boolean>): Edit[] {
  const edits: Edit[] = [];
  walk(ast, (node, parent) => {
    if (node.type !== "Identifier" || !values.has(node.name) || /Specifier$/.test(parent!.type)) return;
    const isDeclaration = parent!.type === "VariableDeclarator" && parent!.id === node;
    edits.push(replace(isDeclaration ? parent!.init! : node, String(values.get(node.name))));
  });
  return edits;
}

function declaredFlags({ ast, url: declaredIn }: Script): Map<string, Flag> {
  const declarators = ast.body.flatMap((statement) => {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    return declaration?.type === "VariableDeclaration" ? declaration.declarations : [];
  });
  const flags = new Map<string, Flag>();
  for (const { id, init } of declarators) {
    if (id.type !== "Identifier") continue;
    if (id.name === "DEV") flags.set(id.name, { declaredIn, isNeeded: () => false });
    if (init?.type !== "CallExpression" || init.callee.type !== "Identifier") continue;
    const declarer = init.callee.name;
    if (declarer !== "whenNamed" && declarer !== "whenDeclared") continue;
    const names = init.arguments.map((argument) => literalName(argument, id.name));
    const isNeeded = (usage: Usage) =>
      declarer === "whenNamed" && (usage.compilesTemplates || usage.exposesObjects) ||
      names.some((name) => usage.has(name));
    flags.set(id.name, { declaredIn, isNeeded });
  }
  return flags;
}

function literalName(node: Ast.AnyNode, flag: string): string | RegExp {
  const name = node.type === "Literal" && node.value instanceof RegExp ? node.value : literalText(node);
  if (name === undefined) throw new Error(`The names of the flag ${flag} must be written as literals.`);
  return name;
}
