/** What a build knows of the names in a program. */
import { parseModule } from "../source/syntax.ts";
import { exposesObjects, keysIn, mentionedNames, wordsIn } from "./mentions.ts";

/** It only grows. */
export class Usage {
  /** The names that the app's modules, templates and classic scripts read, or have in strings. */
  readonly inApp = new Set<string>();
  /** The keys and members that those define. */
  readonly keys = new Set<string>();
  /** All the words of what is not parsed: packages and data. */
  readonly inPackages = new Set<string>();
  /** The names that the output has mentioned. */
  readonly inOutput = new Set<string>();
  /** Set by a component whose options may have a `url` that the build has not followed. */
  hasUnknownOptions = false;
  /** Set by a script that the build cannot read, such as one from another site. It may use whatever it is handed. */
  hasUnreadScripts = false;
  /** Set where the console, a test or a later script can use members that the app does not. */
  exposesObjects = false;

  addModule(code: string): void {
    const ast = parseModule(code);
    addAll(this.inApp, mentionedNames(ast));
    addAll(this.keys, keysIn(ast));
    this.exposesObjects ||= exposesObjects(ast);
  }

  /** Adds code that runs beside the program, and so does not show in the output. */
  addScript(code: string): void {
    addAll(this.inApp, wordsIn(code));
  }

  addText(text: string): void {
    addAll(this.inPackages, wordsIn(text));
  }

  addOutput(code: string): void {
    addAll(this.inOutput, mentionedNames(parseModule(code)));
  }

  /** Whether anything outside the framework has the name. */
  has(name: string | RegExp): boolean {
    // It takes unknown options for such a script to bring a template or a sheet.
    if (this.hasUnreadScripts && (this.hasUnknownOptions || !/^(html|style)/.test(String(name)))) return true;
    const sets = [this.inApp, this.keys, this.inPackages];
    if (name instanceof RegExp) return [...sets, this.inOutput].some((set) => set.values().some((it) => name.test(it)));
    // A `url` stands for both paths, whose default is true.
    if (/^(html|style)path$/.test(name) && this.hasUnknownOptions && this.has("url")) return true;
    return sets.some((set) => set.has(name));
  }

  /** Whether templates are compiled in the browser. Those may name anything. */
  get compilesTemplates(): boolean {
    return ["htmlsheet", "htmlpath", "stylepath"].some((name) => this.has(name));
  }
}

function addAll<T>(set: Set<T>, items: Iterable<T>): void {
  for (const item of items) set.add(item);
}
