/** What a build changes in the framework's own modules, so that an app carries only what it uses. */
import type { Rewritten } from "../source/linker.ts";
import type { Project } from "../source/project.ts";
import { loadScript, type Script } from "../source/script.ts";
import { type Ast, type Edit, editCode, nameOf, removeProperty, replace, walk } from "../source/syntax.ts";
import type { Need } from "./needs.ts";

/** A class or an object whose members go unless the program mentions them. */
interface Pruned {
  owner: string;
  /**
   * All the members that the framework itself uses, where a test can prove that. Its other mentions, such as an array's
   * `map`, then count for nothing.
   */
  usedInside?: readonly string[];
}

/** By module. */
export const PRUNED: Record<string, Pruned | undefined> = {
  "observable/observable": { owner: "Observable", usedInside: ["subscribe", "produce"] },
  "core/http/http": { owner: "Http", usedInside: [] },
  "core/nodes/supernode": { owner: "supernodeMethods" },
};

/** What a pass has shown a program to use. */
export interface Usage {
  needs: ReadonlySet<Need>;
  /** The names that the output mentions. */
  inOutput: ReadonlySet<string>;
  /** The names that are mentioned outside the framework, before tree shaking. */
  inApp: ReadonlySet<string>;
}

/** By module, what takes its place in an app that does not need it. */
const STUBS: Record<string, { need: Need; code: string } | undefined> = {
  "core/template/jit": { need: "templates", code: refusing("compileTemplate", "htmlsheet") },
  "core/styles/compile": { need: "styles", code: refusing("compileSheet", "stylesheet") },
  "core/component/files": {
    need: "files",
    code: "export function wantFiles() {} export async function loadFiles() {}",
  },
};

function refusing(name: string, option: string): string {
  return `export function ${name}() { throw Error("This build compiles no ${option} at run time: spell that option out.") }`;
}

/** Trims the framework for one program. It starts with nothing optional, and takes back what turns out to be needed. */
export class FrameworkTrimmer {
  readonly #scripts = new Map<string, Promise<Script>>();
  #usage: Usage = { needs: new Set(), inOutput: new Set(), inApp: new Set() };
  /** For each thing that the last pass left out, whether it is needed after all. */
  #omissions: (() => boolean)[] = [];

  constructor(private readonly project: Project) {}

  /** The code for one of the framework's modules, if it differs from the text. */
  async rewrite(name: string, url: string, text: string): Promise<Rewritten | undefined> {
    if (name === "observable/dev") return { code: "export const DEV = false;" };
    const stub = STUBS[name];
    if (stub && !this.#keeps(() => this.#usage.needs.has(stub.need))) return { code: stub.code };
    const pruned = PRUNED[name];
    if (!pruned && !text.includes("DEV")) return undefined;
    if (!this.#scripts.has(url)) this.#scripts.set(url, loadScript(this.project, url, text));
    const script = await this.#scripts.get(url)!;
    return {
      script,
      code: editCode(script.code, [...pruned ? this.#prune(script, pruned) : [], ...withoutDiagnostics(script)]),
    };
  }

  /** Takes note of what a pass has shown, and tells whether that pass lacked any of it. */
  learn({ needs, inOutput, inApp }: Usage): boolean {
    const known = this.#usage;
    this.#usage = {
      needs: known.needs.union(needs),
      inOutput: known.inOutput.union(inOutput),
      inApp: known.inApp.union(inApp),
    };
    const lacked = this.#omissions.some((isNeeded) => isNeeded());
    this.#omissions = [];
    return lacked;
  }

  /** Whether something is needed as far as is known. If not, the question is asked again after the pass. */
  #keeps(isNeeded: () => boolean): boolean {
    if (!isNeeded()) this.#omissions.push(isNeeded);
    return isNeeded();
  }

  #isUsed(name: string, { usedInside }: Pruned): boolean {
    const { needs, inOutput, inApp } = this.#usage;
    // A template that is made at run time may name anything.
    if (needs.has("templates") || usedInside?.includes(name)) return true;
    return inOutput.has(name) && (!usedInside || inApp.has(name));
  }

  #prune(script: Script, pruned: Pruned): Edit[] {
    const { owner } = pruned;
    const edits: Edit[] = [];
    const drops = (member: Ast.AnyNode) => {
      const name = memberName(member);
      return name !== undefined && !this.#keeps(() => this.#isUsed(name, pruned));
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

function memberName(member: Ast.AnyNode): string | undefined {
  const isAsyncIterator = "key" in member && nameOf(member.key) === "asyncIterator";
  return isAsyncIterator ? "asyncIterator" : nameOf(member);
}

/**
 * Writes `false` for each use of `DEV`. The compiler would find the constant's value too, but only after it has decided
 * what to keep, so that whatever the guarded code imports would stay.
 */
function withoutDiagnostics({ ast }: Script): Edit[] {
  const isImported = ast.body.some((statement) => {
    return statement.type === "ImportDeclaration" && statement.specifiers.some(({ local }) => local.name === "DEV");
  });
  const edits: Edit[] = [];
  walk(ast, (node, parent) => {
    if (!isImported || node.type !== "Identifier" || node.name !== "DEV") return;
    if (parent!.type.endsWith("Specifier") || nameOf(parent!) === "DEV") return;
    edits.push(replace(node, "false"));
  });
  return edits;
}
