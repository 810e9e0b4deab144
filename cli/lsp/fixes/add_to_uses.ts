/** Adds the component that has a tag to `uses`, and imports it. */
import { dirname, join, relative, resolve } from "node:path";
import { tagOf } from "../../../core/component/tags.ts";
import { returnedBy } from "../../check/app/classes.ts";
import { bare, propertyName, valueOf } from "../../check/program/ast.ts";
import { ts } from "../../check/program/typescript.ts";
import type { Cursor } from "../open_template.ts";
import type { FileEdit } from "../text/positions.ts";
import type { QuickFix } from "./quick_fixes.ts";

/** A fix for each class in the app's folder that has the tag. Nothing need import its file yet. */
export function usesFixes(tag: string, { analysis: { classes }, declared }: Cursor, root: string): QuickFix[] {
  const [argument] = declared.calls[0]?.arguments ?? [], options = argument && valueOf(classes.checker, argument);
  if (!options || !ts.isObjectLiteralExpression(options)) return [];
  const known = classes.all.filter((it) => it.isComponent && classes.isOwn(it) && classes.tagOf(it) === tag);
  const others = [...modulesBelow(root)].filter((path) => !classes.program.getSourceFile(path.replaceAll("\\", "/")));
  const candidates = [...known.map(({ node }) => node), ...others.flatMap((path) => classesWithTag(path, tag))];
  return candidates.filter(ts.isClassDeclaration).flatMap((node) => {
    const edits = editsFor(node, options, classes.checker);
    return edits ? [{ title: `Add ${node.name!.text} to the uses of ${declared.name}`, edits }] : [];
  });
}

function* modulesBelow(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (/^(\.|node_modules$|dist$|vendor$)|[._]test\./.test(name)) continue;
    if (isDirectory) yield* modulesBelow(join(folder, name));
    else if (/\.[jt]s$/.test(name)) yield join(folder, name);
  }
}

/** For a file that is no part of the program, only its text can tell. */
function classesWithTag(path: string, tag: string): ts.ClassDeclaration[] {
  const text = ts.sys.readFile(path) ?? "";
  if (!text.includes(".with(")) return [];
  return ts.createSourceFile(path, text, ts.ScriptTarget.ESNext, true).statements.filter(ts.isClassDeclaration)
    .filter(({ name, heritageClauses }) => {
      const base = heritageClauses?.[0].getText() ?? "", selector = /\bselector:\s*["'`](.*?)["'`]/.exec(base)?.[1];
      if (!name || !base.includes(".with(")) return false;
      return (selector?.toLowerCase() ?? tagOf({ name: name.text } as never)) === tag;
    });
}

function editsFor(
  child: ts.ClassDeclaration,
  options: ts.ObjectLiteralExpression,
  checker: ts.TypeChecker,
): FileEdit[] | undefined {
  const file = options.getSourceFile(), name = child.name?.text, flags = ts.getCombinedModifierFlags(child);
  const isBeside = child.getSourceFile() === file;
  if (!name || !isBeside && !(flags & ts.ModifierFlags.Export)) return undefined;
  const insert = (at: number, newText: string): FileEdit => {
    const position = file.getLineAndCharacterOfPosition(at);
    return { path: resolve(file.fileName), range: { start: position, end: position }, newText };
  };
  const edits: FileEdit[] = [];
  if (!isBeside && !checker.resolveName(name, options, ts.SymbolFlags.Value, true)) {
    const way = relative(dirname(file.fileName), child.getSourceFile().fileName).replaceAll("\\", "/");
    const clause = flags & ts.ModifierFlags.Default ? name : `{ ${name} }`;
    const line = `import ${clause} from "${way.startsWith("../") ? way : `./${way}`}";`;
    const last = file.statements.findLast(ts.isImportDeclaration);
    edits.push(last ? insert(last.end, `\n${line}`) : insert(0, `${line}\n`));
  }
  // A class further down is not there yet when the options are read.
  const lazily = isBeside && child.end > options.pos ? "() => " : "";
  const uses = options.properties.find((property) => propertyName(property) === "uses");
  if (!uses) {
    const [first] = options.properties,
      gap = first ? /\s*$/.exec(file.text.slice(first.pos, first.getStart()))![0] : "";
    return [...edits, insert(first?.getStart() ?? options.end - 1, `uses: ${lazily}[${name}],${gap}`)];
  }
  if (!ts.isPropertyAssignment(uses)) return undefined;
  const written = uses.initializer,
    list = bare(returnedBy(written)[0] ?? written),
    start = list === written ? lazily : "";
  if (!ts.isArrayLiteralExpression(list)) {
    const spread = checker.isArrayLikeType(checker.getTypeAtLocation(list)) ? "..." : "";
    return [...edits, insert(list.getStart(), `${start}[${spread}`), insert(list.end, `, ${name}]`)];
  }
  const last = list.elements.at(-1);
  return [
    ...edits,
    ...start ? [insert(list.getStart(), start)] : [],
    last ? insert(last.end, `, ${name}`) : insert(list.end - 1, name),
  ];
}
