/** What a build changes in the framework's own modules, so that an app carries only what it uses. */
import type { Rewritten } from "../source/linker.ts";
import type { Project } from "../source/project.ts";
import { loadScript, type Script } from "../source/script.ts";
import { type Ast, type Edit, editCode, nameOf, removeProperty, replace, walk } from "../source/syntax.ts";
import type { Need } from "./needs.ts";

/** By module, the class or object whose members go unless the program mentions them. */
const PRUNED: Record<string, string | undefined> = {
  "observable/observable": "Observable",
  "core/nodes/supernode": "supernodeMethods",
  "core/http/http": "Http",
};

/** By module, what takes its place in an app that does not need it. */
const STUBS: Record<string, { need: Need; code: string } | undefined> = {
  "core/template/jit": { need: "templates", code: refusing("compileTemplate", "htmlsheet") },
  "core/styles/compile": { need: "styles", code: refusing("compileSheet", "stylesheet") },
  "core/component/files": { need: "files", code: "export function wantFiles() {} export function loadFiles() {}" },
};

function refusing(name: string, option: string): string {
  return `export function ${name}() { throw Error("This build compiles no ${option} at run time: spell that option out.") }`;
}

/** Trims the framework for one program. It starts with nothing optional, and takes back what turns out to be needed. */
export class FrameworkTrimmer {
  readonly #needs = new Set<Need>();
  readonly #mentioned = new Set<string>();
  readonly #scripts = new Map<string, Promise<Script>>();
  /** What the last pass left out. */
  readonly #stubbed = new Set<Need>();
  readonly #dropped = new Set<string>();

  constructor(private readonly project: Project) {}

  /** The code for one of the framework's modules, if it differs from the text. */
  async rewrite(name: string, url: string, text: string): Promise<Rewritten | undefined> {
    if (name === "observable/dev") return { code: "export const DEV = false;" };
    const stub = STUBS[name];
    if (stub && !this.#needs.has(stub.need)) {
      this.#stubbed.add(stub.need);
      return { code: stub.code };
    }
    if (!PRUNED[name] && !text.includes("DEV")) return undefined;
    if (!this.#scripts.has(url)) this.#scripts.set(url, loadScript(this.project, url, text));
    const script = await this.#scripts.get(url)!;
    return {
      script,
      code: editCode(script.code, [...this.#prune(script, PRUNED[name]), ...withoutDiagnostics(script)]),
    };
  }

  /** Takes note of what a pass has shown the program to use, and tells whether that pass lacked any of it. */
  learn(needs: ReadonlySet<Need>, mentioned: ReadonlySet<string>): boolean {
    for (const need of needs) this.#needs.add(need);
    for (const name of mentioned) this.#mentioned.add(name);
    const lacked = !this.#stubbed.isDisjointFrom(needs) || [...this.#dropped].some((name) => this.#keeps(name));
    this.#stubbed.clear();
    this.#dropped.clear();
    return lacked;
  }

  /** A template that is made at run time may name anything. */
  #keeps(name: string): boolean {
    return this.#needs.has("templates") || this.#mentioned.has(name);
  }

  #prune(script: Script, owner: string | undefined): Edit[] {
    const edits: Edit[] = [];
    const drops = (member: Ast.AnyNode) => {
      const name = memberName(member);
      return name !== undefined && !this.#keeps(name) && this.#dropped.add(name);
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
