/** What a build changes in the framework's own modules, so that an app carries only what it uses. */
import type { Rewritten } from "../source/linker.ts";
import type { Project } from "../source/project.ts";
import { loadScript, type Script } from "../source/script.ts";
import { type Ast, type Edit, editCode, nameOf, removeProperty, replace, walk } from "../source/syntax.ts";
import { flagsOf, inlineFlags, mayUseFlags } from "./flags.ts";
import { PRUNED, type Pruned } from "./prunable.ts";
import type { Usage } from "./usage.ts";

/** Trims the framework for one program. It leaves out all that is not known to be used, and remembers what that was. */
export class FrameworkTrimmer {
  readonly #scripts = new Map<string, Promise<Script>>();
  /** For each thing that has been left out, whether it is needed after all. */
  readonly #omissions: (() => boolean)[] = [];

  /** `flags` gets the value of each flag. */
  constructor(
    private readonly project: Project,
    private readonly usage: Usage,
    private readonly flags: Map<string, boolean>,
  ) {}

  /** The code for one of the framework's modules. */
  async rewrite(name: string, url: string, text: string): Promise<Rewritten> {
    const pruned = PRUNED[name];
    if (!pruned && !mayUseFlags(text)) return { code: text };
    const script = await this.#load(url);
    const flags = await flagsOf(script, (imported) => this.#load(imported));
    const values = new Map<string, boolean>();
    for (const [local, { declaredIn, isNeeded }] of flags) {
      values.set(local, this.#keeps(() => isNeeded(this.usage)));
      if (local !== "DEV") this.flags.set(`${this.project.framework.nameOf(declaredIn)} ${local}`, values.get(local)!);
    }
    const edits = [...inlineFlags(script, values), ...pruned ? this.#prune(script, pruned) : []];
    return { script, code: editCode(script.code, edits) };
  }

  #load(url: string): Promise<Script> {
    if (!this.#scripts.has(url)) this.#scripts.set(url, loadScript(this.project, url));
    return this.#scripts.get(url)!;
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
    const { compilesTemplates, hasUnreadScripts, inApp, inPackages, inOutput } = this.usage;
    if (hasUnreadScripts) return true;
    // An array's `concat` is not `Observable.concat` in a program that never names that class.
    if (isStatic && classes?.every((name) => !inApp.has(name) && !inPackages.has(name))) return false;
    if (compilesTemplates || inApp.has(name) || usedInside?.includes(name)) return true;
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

function memberName(member: Ast.AnyNode): string | undefined {
  const isAsyncIterator = "key" in member && nameOf(member.key) === "asyncIterator";
  return isAsyncIterator ? "asyncIterator" : nameOf(member);
}
