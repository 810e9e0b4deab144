import type { AppClass } from "../app/classes.ts";
import { cached } from "../program/cached.ts";
import { $, MARK } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { copyOf, type Snippet } from "./snippet.ts";

/** Code to put into a file, at an offset in its own text. */
export interface Insertion {
  file: ts.SourceFile;
  at: number;
  code: Snippet;
}

/** Gives the code of a template its way to classes and options, which may be in other files and not exported. */
export class ClassLinks {
  readonly insertions: Insertion[] = [];
  readonly #names = new Map<ts.Node, string>();
  readonly #imports = new Set<string>();

  /** An instance of a class. */
  instance({ node }: AppClass, from: ts.SourceFile): string {
    const holder = ts.isClassDeclaration(node) ? node : node.parent;
    const name = ts.isClassDeclaration(holder) || ts.isVariableDeclaration(holder) ? holder.name?.getText() : undefined;
    if (!name && holder !== node) return `${$}.any`;
    const file = node.getSourceFile();
    const link = name && !file.isDeclarationFile
      ? this.#share(node, name, from)
      : this.#import(node, exportedName(node), from);
    // The prototype of a generic class has `any` for its parameters, which is all that a tag says about them.
    return ts.isClassLike(node) ? `${$}.same(${link}.prototype)` : `${$}.instance(${link})`;
  }

  /** The options of a call of `with`. */
  options(call: ts.CallExpression, from: ts.SourceFile): string {
    return this.#share(call.arguments[0], call.arguments[0].getText(), from);
  }

  /** Declares a constant after the statement that holds `node`. Where it is out of reach, its type is `any`. */
  #share(node: ts.Node, value: string, from: ts.SourceFile): string {
    const file = node.getSourceFile(), isNew = !this.#names.has(node), name = this.#nameFor(node);
    const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent) || ts.isBlock(parent))!;
    const code = copyOf(`;${statement.parent === file ? "export " : ""}const ${name} = ${value};`);
    if (isNew) this.insertions.push({ file, at: statement.end, code });
    return file === from ? name : this.#import(node, name, from);
  }

  #import(node: ts.Node, exported: string, from: ts.SourceFile): string {
    const name = this.#nameFor(node), key = `${name} ${from.fileName}`;
    const code = `\nimport { ${exported} as ${name} } from ${JSON.stringify(node.getSourceFile().fileName)};`;
    if (!this.#imports.has(key)) this.insertions.push({ file: from, at: from.end, code });
    this.#imports.add(key);
    return name;
  }

  #nameFor(node: ts.Node): string {
    return cached(this.#names, node, () => `${MARK}link${this.#names.size}`);
  }
}

function exportedName(node: ts.Node): string {
  const declaration = node as ts.ClassDeclaration, { name } = declaration;
  if (!name || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default) return "default";
  const lists = node.getSourceFile().statements.filter(ts.isExportDeclaration).map(({ exportClause }) => exportClause);
  const specifiers = lists.flatMap((list) => list && ts.isNamedExports(list) ? [...list.elements] : []);
  return specifiers.find(({ propertyName }) => propertyName?.text === name.text)?.name.text ?? name.text;
}
