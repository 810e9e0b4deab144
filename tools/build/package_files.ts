import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { ts } from "../../cli/check/program/typescript.ts";

const ENTRIES = ["mod.ts", "testing.ts", "cli.ts", "serve.ts", "vite.ts"];
const FOLDERS = ["observable", "core", "router", "testing", "cli"];
/** No entry leads here, but `check` reads the types of the built-in pipes from it. */
const TEMPLATE_RUNTIME = "core/runtime.ts";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
  types: [],
  declaration: true,
  allowImportingTsExtensions: true,
  allowJs: true,
  // Checking is for `deno check`, which knows Deno's own types.
  noCheck: true,
};

/** The sources as JavaScript and type declarations, by path. The layout is kept: the command finds files by it. */
export function packageFiles(root: string): Map<string, string> {
  const sources = [...ENTRIES, ...FOLDERS.flatMap((folder) => sourcesIn(root, folder))];
  const program = ts.createProgram(sources.map((name) => join(root, name)), OPTIONS);
  const declarationsOf = (name: string): string => {
    const file = program.getSourceFile(join(root, name))!;
    let output: string | undefined;
    const keep = (_path: string, text: string) => void (output = text);
    const problems = [
      ...program.getSyntacticDiagnostics(file),
      ...program.emit(file, keep, undefined, true).diagnostics,
    ];
    if (output !== undefined && problems.length === 0) return output;
    throw new Error(`${name} cannot be built.\n${ts.formatDiagnostics(problems, ts.createCompilerHost(OPTIONS))}`);
  };

  const files = new Map<string, string>();
  // The set grows while it is walked, to all that the public types lead to.
  const typed = new Set([...ENTRIES, TEMPLATE_RUNTIME]);
  for (const name of typed) {
    const text = declarationsOf(name);
    for (const { fileName } of ownImports(text)) typed.add(posix.join(posix.dirname(name), fileName));
    files.set(name.replace(/ts$/, "d.ts"), importingJavaScript(text));
  }
  for (const name of sources) {
    if (name.endsWith(".d.ts")) {
      files.set(name, program.getSourceFile(join(root, name))!.text);
      continue;
    }
    const { outputText } = ts.transpileModule(program.getSourceFile(join(root, name))!.text, {
      compilerOptions: { target: OPTIONS.target, module: OPTIONS.module },
    });
    // Deno does not look for a declaration file beside a module unless it is told to.
    const types = typed.has(name) ? `// @ts-self-types="./${posix.basename(name, ".ts")}.d.ts"\n` : "";
    files.set(name.replace(/ts$/, "js"), types + importingJavaScript(outputText));
  }
  return files;
}

function sourcesIn(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
}

/** The relative imports of a module, in their order. Each `pos` is that of the opening quote. */
function ownImports(text: string): { fileName: string; pos: number }[] {
  const file = ts.createSourceFile("module.ts", text, ts.ScriptTarget.ESNext, true);
  const found: { fileName: string; pos: number }[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && /^\.\.?\/.*\.ts$/.test(node.text) && isSpecifier(node)) {
      found.push({ fileName: node.text, pos: node.getStart() });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function isSpecifier({ parent }: ts.StringLiteral): boolean {
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isModuleDeclaration(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword;
}

function importingJavaScript(text: string): string {
  return ownImports(text).reduce((result, { fileName, pos }) => {
    const end = pos + 1 + fileName.length;
    return `${result.slice(0, end - 2)}js${result.slice(end)}`;
  }, text);
}
