/** What a build changes in the framework's own modules, so that an app carries only what it uses. */
import type { Rewritten } from "../source/linker.ts";
import type { Project } from "../source/project.ts";
import { loadScript, type Script } from "../source/script.ts";
import { type Ast, type Edit, editCode, nameOf, removeProperty, replace, walk } from "../source/syntax.ts";
import type { Need } from "./needs.ts";
import { PRUNED, type Pruned, STUBS } from "./optional_parts.ts";

/** What is known of a program. It only grows. */
export class Usage {
  readonly needs = new Set<Need>();
  /** The names that the app's modules and templates mention. */
  readonly inApp = new Set<string>();
  /** All the words of the packages, which are not parsed. */
  readonly inPackages = new Set<string>();
  /** The names that the output has mentioned. */
  readonly inOutput = new Set<string>();
}

/** Trims the framework for one program. It leaves out all that is not known to be used, and remembers what that was. */
export class FrameworkTrimmer {
  readonly #scripts = new Map<string, Promise<Script>>();
  /** For each thing that has been left out, whether it is needed after all. */
  readonly #omissions: (() => boolean)[] = [];

  constructor(private readonly project: Project, private readonly usage: Usage) {}

  /** The code for one of the framework's modules. */
  async rewrite(name: string, url: string, text: string): Promise<Rewritten> {
    if (name === "observable/dev") return { code: "export const DEV = false;" };
    const stub = STUBS[name];
    const pruned = PRUNED[name];
    const isStubbed = stub && !this.#keeps(() => this.#needs(stub.need));
    if (!isStubbed && !pruned) return { code: withoutDiagnostics(text) };
    if (!this.#scripts.has(url)) this.#scripts.set(url, loadScript(this.project, url, withoutDiagnostics(text)));
    const script = await this.#scripts.get(url)!;
    const body = `{ ${stub?.body ?? ""} }`;
    if (isStubbed && !stub.only) {
      return { code: exportedNames(script).map((name) => `export function ${name}() ${body}`).join("\n") };
    }
    const emptied = isStubbed ? bodiesOf(script, stub.only!).map((node) => replace(node, body)) : [];
    return { script, code: editCode(script.code, [...emptied, ...pruned ? this.#prune(script, pruned) : []]) };
  }

  #needs(need: Need): boolean {
    const { needs, inApp, inPackages, inOutput } = this.usage;
    // A template that is made at run time may do anything. A compiled one shows in its code what it does.
    if (need === "slots") return needs.has("templates") || inApp.has("slot");
    if (need === "progress") return needs.has(need) || needs.has("templates") || inPackages.has(need);
    if (need !== "bindings") return needs.has(need);
    // A lone underscore may be on its way into a name, except in the framework, which only tests for such names.
    const namesOne = (names: Set<string>): boolean => names.values().some((name) => /[^_]_$/.test(name));
    return needs.has("templates") || inApp.has("_") || [inApp, inPackages, inOutput].some(namesOne);
  }

  /** Whether anything that was left out since the last call has turned out to be needed. */
  hasTrimmedTooMuch(): boolean {
    return this.#omissions.splice(0).some((isNeeded) => isNeeded());
  }

  #keeps(isNeeded: () => boolean): boolean {
    if (!isNeeded()) this.#omissions.push(isNeeded);
    return isNeeded();
  }

  #isUsed(name: string, isStatic: boolean, { usedInside, classes }: Pruned): boolean {
    const { needs, inApp, inPackages, inOutput } = this.usage;
    // An array's `concat` is not `Observable.concat` in a program that never names that class.
    if (isStatic && classes?.every((name) => !inApp.has(name) && !inPackages.has(name))) return false;
    // A template that is made at run time may name anything.
    if (needs.has("templates") || inApp.has(name) || usedInside?.includes(name)) return true;
    return inOutput.has(name) && (!usedInside || inPackages.has(name));
  }

  #prune(script: Script, pruned: Pruned): Edit[] {
    const { owner } = pruned;
    const edits: Edit[] = [];
    const drops = (member: Ast.AnyNode) => {
      const name = memberName(member);
      return name !== undefined && !this.#keeps(() => this.#isUsed(name, "static" in member && member.static, pruned));
    };
    walk(script.ast, (node) => {
      if (!("id" in node) || node.id?.type !== "Identifier" || node.id.name !== owner) return;
      const value = node.type === "VariableDeclarator" ? node.init : node;
      if (value?.type === "ObjectExpression") {
        edits.push(...value.properties.filter(drops).map((property) => removeProperty(value, property)));
      } else if (value?.type === "ClassDeclaration" || value?.type === "ClassExpression") {
        const methods = value.body.body.filter((member) =>
          member.type === "MethodDefinition" && member.kind !== "constructor"
        );
        edits.push(...methods.filter(drops).map((method) => replace(method, "")));
      }
    });
    return edits;
  }
}

function exportedNames({ ast }: Script): string[] {
  return ast.body.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration") return [];
    const { declaration, specifiers } = statement;
    const ids = declaration?.type === "VariableDeclaration"
      ? declaration.declarations.map(({ id }) => id)
      : [declaration?.id];
    return [...ids, ...specifiers.map(({ exported }) => exported)].flatMap((id) =>
      id?.type === "Identifier" ? id.name : []
    );
  });
}

function bodiesOf({ ast }: Script, names: readonly string[]): Ast.AnyNode[] {
  return ast.body.flatMap((statement) => {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
    return declaration?.type === "FunctionDeclaration" && names.includes(declaration.id.name) ? [declaration.body] : [];
  });
}

function memberName(member: Ast.AnyNode): string | undefined {
  const isAsyncIterator = "key" in member && nameOf(member.key) === "asyncIterator";
  return isAsyncIterator ? "asyncIterator" : nameOf(member);
}

/**
 * Writes `false` for each use of `DEV`. The compiler would find the constant's value too, but only after it has decided
 * what to keep, so that whatever the guarded code imports would stay. In the framework's own text the word means nothing
 * else, which saves parsing it.
 */
function withoutDiagnostics(text: string): string {
  const rest = text.replace(/^import \{ DEV \} from "[./\w]+";/m, "");
  return rest === text ? text : rest.replace(/\bDEV\b/g, "false");
}
