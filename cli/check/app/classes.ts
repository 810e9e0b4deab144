import { tagOf } from "../../../core/component/tags.ts";
import type { ComponentSource } from "../../source/components.ts";
import { fileOf } from "../../source/paths.ts";
import { type Place, placeAt } from "../../user_error.ts";
import { bare, calledName, valueOf, visitAll } from "../program/ast.ts";
import { cached } from "../program/cached.ts";
import { ts } from "../program/typescript.ts";
import type { Workspace } from "../program/workspace.ts";

/** A class of components or of modules, as its source declares it. */
export interface AppClass {
  /** A class, or an `X.with({ … })` that no class extends on the spot. */
  node: ts.ClassLikeDeclaration | ts.CallExpression;
  name: string;
  isComponent: boolean;
  /** Its own calls of `with`, the last one first. */
  calls: ts.CallExpression[];
  /** The expression that those start from. */
  extended: ts.Node;
  instance: ts.Type;
}

/** The components and modules of a program, and what their options say, without running any of it. */
export class Classes {
  readonly checker: ts.TypeChecker;
  /** The files that may declare some: the user's own, and those of libraries. */
  readonly files: ts.SourceFile[];
  readonly all: AppClass[] = [];
  readonly #byNode = new Map<ts.Node, AppClass>();
  readonly #lineages = new Map<AppClass, AppClass[]>();

  private constructor(readonly program: ts.Program, readonly workspace: Workspace) {
    this.checker = program.getTypeChecker();
    this.files = program.getSourceFiles().filter((file) =>
      !program.isSourceFileDefaultLibrary(file) && !workspace.frameworkName(file.fileName)
    );
  }

  /** Finds the classes. It awaits `pause` after each file, so that other work can run meanwhile. */
  static async read(workspace: Workspace, pause: () => Promise<void>): Promise<Classes> {
    const classes = new Classes(workspace.program(), workspace);
    for (const file of classes.files) {
      visitAll(file, (node) => classes.#register(node));
      await pause();
    }
    return classes;
  }

  /** The one that this very node declares. */
  at(node: ts.Node): AppClass | undefined {
    return this.#byNode.get(node);
  }

  /** Whether it is the user's, and not a library's. */
  isOwn({ node }: AppClass): boolean {
    return this.workspace.own.has(node.getSourceFile().fileName);
  }

  /** The class and those that it extends, nearest first. */
  lineage(declared: AppClass): AppClass[] {
    return cached(this.#lineages, declared, () => {
      const line = new Set([declared]);
      for (const { extended } of line) for (const base of this.#basesIn(extended, new Set())) line.add(base);
      return [...line];
    });
  }

  /** The calls of `with` that apply to it, the one that wins first. */
  callsOf(declared: AppClass): ts.CallExpression[] {
    return this.lineage(declared).flatMap(({ calls }) => calls);
  }

  /** One option of a call of `with`, wherever it was spread in from. */
  option(call: ts.CallExpression, name: string): ts.Symbol | undefined {
    return call.arguments[0] && this.checker.getTypeAtLocation(call.arguments[0]).getProperty(name);
  }

  /** The values that it and its bases give to an option. */
  values(declared: AppClass, name: string): ts.Node[] {
    return this.callsOf(declared).flatMap((call) => {
      const option = this.option(call, name);
      return option ? valueOf(this.checker, option.valueDeclaration ?? option.declarations?.[0] ?? call) : [];
    });
  }

  /** The names that it and its bases write out in `required`. */
  requiredOf(declared: AppClass): ts.StringLiteralLike[] {
    const namesIn = (node: ts.Node): ts.StringLiteralLike[] =>
      ts.isArrayLiteralExpression(node)
        ? node.elements.flatMap((item) =>
          namesIn(valueOf(this.checker, ts.isSpreadElement(item) ? item.expression : item))
        )
        : [node].filter(ts.isStringLiteralLike);
    return this.values(declared, "required").flatMap(namesIn);
  }

  /** Whether a symbol is declared by the framework. */
  isFrameworks({ declarations }: ts.Symbol): boolean {
    return !!declarations?.length &&
      declarations.every((node) => this.workspace.frameworkName(node.getSourceFile().fileName));
  }

  /** The place of an offset in one of the user's modules. */
  placeIn({ fileName, text }: ts.SourceFile, at: number): Place {
    return placeAt(fileOf(this.workspace.own.get(fileName)!.script.url), text, at);
  }

  /** The place of a node in one of the user's modules. */
  placeOf(node: ts.Node): Place {
    return this.placeIn(node.getSourceFile(), node.getStart());
  }

  /** Its tag, unless that is worked out at run time. */
  tagOf(declared: AppClass): string | undefined {
    const selector = this.values(declared, "selector")[0] ?? builtSelector(declared);
    if (!selector) return tagOf({ name: declared.name } as never);
    return ts.isStringLiteralLike(selector) ? selector.text.toLowerCase() : undefined;
  }

  /** The sheets that the other commands find for a call of `with`. */
  sourceOf(call: ts.CallExpression): ComponentSource | undefined {
    const file = call.getSourceFile(), module = this.workspace.own.get(file.fileName);
    const { line, character } = file.getLineAndCharacterOfPosition(call.expression.end - "with".length);
    return module?.components.find(({ call: { callee } }) => {
      const place = module.script.placeOf(callee.end - "with".length);
      return place.line === line + 1 && place.column === character + 1;
    });
  }

  #register(node: ts.Node): void {
    if (this.#byNode.has(node) || !(ts.isClassLike(node) || isWith(node))) return;
    const heritage = ts.isClassLike(node)
      ? node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression
      : node;
    const statics = heritage && this.checker.getApparentType(this.checker.getTypeAtLocation(heritage));
    const origin = statics?.getProperty("with")?.declarations?.[0].getSourceFile().fileName;
    const kind = /^core\/component\/(component|module)$/.exec(this.workspace.frameworkName(origin ?? "") ?? "")?.[1];
    if (!kind) return;
    const calls: ts.CallExpression[] = [];
    let extended = bare(heritage!);
    for (; isWith(extended); extended = bare(extended.expression.expression)) calls.push(extended);
    const type = this.checker.getTypeAtLocation(node);
    const instance = ts.isClassDeclaration(node) ? type : type.getConstructSignatures()[0]?.getReturnType() ?? type;
    const name = ts.isClassLike(node)
      ? ts.getNameOfDeclaration(node)?.getText() ?? "default"
      : extended.getText().split(".").at(-1)!;
    const declared = { node, name, isComponent: kind === "component", calls, extended, instance };
    this.all.push(declared);
    for (const part of [node, ...calls]) this.#byNode.set(part, declared);
  }

  /** A base may also come from a mixin, which is given one, or from a function that makes one. */
  #basesIn(expression: ts.Node, seen: Set<ts.Node>): AppClass[] {
    const node = valueOf(this.checker, expression), found = this.at(node);
    if (found) return [found];
    if (seen.has(node) || !ts.isCallExpression(node)) return [];
    seen.add(node);
    const makers = returnedBy(valueOf(this.checker, node.expression));
    return [...makers, ...node.arguments].flatMap((inner) => this.#basesIn(inner, seen));
  }
}

/** The expressions that a function returns. None for any other node. */
export function returnedBy(node: ts.Node): ts.Node[] {
  const body = ts.isFunctionLike(node) && "body" in node ? node.body : undefined;
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const returned: ts.Node[] = [];
  visitAll(body, (inner) => {
    if (ts.isReturnStatement(inner) && inner.expression) returned.push(inner.expression);
    return !ts.isFunctionLike(inner);
  });
  return returned;
}

function isWith(node: ts.Node): node is ts.CallExpression & { expression: ts.PropertyAccessExpression } {
  return calledName(node) === "with" && ts.isPropertyAccessExpression((node as ts.CallExpression).expression);
}

/** A library's declarations have no options, so its selector is in the JavaScript beside them, if anywhere. */
function builtSelector({ node, name }: AppClass): ts.Node | undefined {
  const { fileName, isDeclarationFile } = node.getSourceFile();
  if (!isDeclarationFile) return undefined;
  const code = ts.sys.readFile(fileName.replace(/\.d\.([mc]?)ts$/, ".$1js")) ?? "";
  let selector: ts.Node | undefined = node;
  visitAll(ts.createSourceFile("built.js", code, ts.ScriptTarget.ESNext, true), (built) => {
    if (!ts.isClassLike(built) || ts.getNameOfDeclaration(built)?.getText() !== name) return;
    const call = built.heritageClauses?.[0].types[0].expression;
    const options = call && isWith(call) ? call.arguments[0] : undefined;
    if (!options || !ts.isObjectLiteralExpression(options)) return;
    selector = options.properties.filter(ts.isPropertyAssignment).find((option) => option.name.getText() === "selector")
      ?.initializer;
  });
  return selector;
}
