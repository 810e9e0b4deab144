/** Finds all the places that name one thing, in templates and in code, and renames it there. */
import { resolve } from "node:path";
import type { Analysis } from "../../check/analysis.ts";
import { visitAll } from "../../check/program/ast.ts";
import { ts } from "../../check/program/typescript.ts";
import { describePlace } from "../../user_error.ts";
import { cursorAt, type OpenFile, type ShownTemplate } from "../open_template.ts";
import type { lsp } from "../protocol.ts";
import { type FileEdit, type FileRange, rangeIn } from "../text/positions.ts";
import { type CodeName, codeName, codeNames, editableFiles, refNames } from "./code_names.ts";
import { type Declaration, namesOf, type TemplateName } from "./template_names.ts";

/** One place that has the name. */
export interface Reference extends FileRange {
  text: string;
  isDeclaration: boolean;
  /** What the name stands for as well, and must go on standing for: the key or the variable in `{ count }`. */
  alsoIs?: "key" | "variable";
}

/** All the places of one name. */
export interface References {
  all: Reference[];
  /** Why it cannot be renamed. */
  refusal?: string;
}

/** The name at a position in a template. */
export async function templateNameAt(
  file: OpenFile,
  position: lsp.Position,
): Promise<{ name: TemplateName; analysis: Analysis } | undefined> {
  const cursor = await cursorAt(file, position, "places");
  if (!cursor) return undefined;
  const { analysis, offset } = cursor, names = await namesOf([cursor], analysis);
  const name = names.findLast(({ at, text }) => at <= offset && offset <= at + text.length);
  return name && { name, analysis };
}

/** Where a declaration's name lies. Undefined for a file that is not on the disk. */
export function rangeOfDeclaration({ file, at }: Declaration, { classes }: Analysis): FileRange | undefined {
  const source = classes.program.getSourceFile(file);
  if (!source || !ts.sys.fileExists(file)) return undefined;
  return rangeInCode(source, at, /^[\p{ID_Continue}$]*/u.exec(source.text.slice(at, at + 200))![0].length);
}

/** The references of the name at a position. In code, only a name that Deno's server would not follow everywhere. */
export async function referencesAt(file: OpenFile, position: lsp.Position): Promise<References | undefined> {
  const found = await findReferences(file, position), { unreadable, templates } = await file.session.sources();
  // What cannot be read may have the name too, and would keep the old one.
  const texts = new Set(found?.all.map(({ text }) => text));
  const broken = [...templates.values()].filter(({ source }) => [...texts].some((text) => source.text.includes(text)));
  const [mistake] = [...unreadable, ...broken.flatMap(({ problems }) => problems)];
  if (!found || !mistake) return found;
  return { ...found, refusal: found.refusal ?? `First mend the mistake at ${describePlace(mistake.place)}.` };
}

async function findReferences(file: OpenFile, position: lsp.Position): Promise<References | undefined> {
  const { name, analysis = await file.session.analysis() } = await templateNameAt(file, position) ?? {};
  if (name) {
    const { declarations } = name.meaning(), isRef = isReadFromRefs(name);
    if (declarations.length) return await ofMember(name.text, declarations, analysis, name.kind === "tag");
    return name.declaredAt !== undefined || isRef
      ? await ofVariable(name, name.text, name.declaredAt, analysis)
      : undefined;
  }
  const node = nameInCode(file, position, analysis);
  if (!node) return undefined;
  const { classes } = analysis, owner = analysis.shown.find((declared) => refNames(declared, classes).includes(node));
  if (owner) {
    return await ofVariable(
      { declared: owner, source: analysis.templateOf(owner)!.source },
      node.text,
      undefined,
      analysis,
    );
  }
  const found = await ofMember(node.text, codeName(node, analysis)?.declarations ?? [], analysis, false);
  return found.isBeyondCode ? found : undefined;
}

/** The edits that give another name, or why there are none. `count` and `count_` change together. */
export function renameEdits({ all, refusal }: References, newName: string): FileEdit[] | string {
  if (refusal) return refusal;
  const isPaired = new Set(all.map(({ text }) => text)).size > 1, base = isPaired ? newName.replace(/_$/, "") : newName;
  if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(base)) {
    return `"${newName}" is no name. Use letters, digits and _ only.`;
  }
  return all.map(({ path, range, text, alsoIs }) => {
    const renamed = isPaired && text.endsWith("_") ? `${base}_` : base;
    const newText = alsoIs === "key" ? `${text}: ${renamed}` : alsoIs === "variable" ? `${renamed}: ${text}` : renamed;
    return { path, range, newText };
  });
}

async function ofMember(
  text: string,
  start: Declaration[],
  analysis: Analysis,
  isTag: boolean,
): Promise<References & { isBeyondCode: boolean }> {
  const base = text.replace(/_$/, ""), spellings = [base, `${base}_`];
  const keyOf = ({ file, at }: Declaration): string => `${file} ${at}`;
  const templates = analysis.classes.all.filter((declared) => analysis.classes.isOwn(declared)).flatMap((declared) => {
    const source = analysis.templateOf(declared)?.source;
    return source?.text.includes(base) ? [{ declared, source }] : [];
  });
  const inTemplates = (await namesOf(templates, analysis)).filter((name) => spellings.includes(name.text))
    .map((name) => ({ name, declarations: name.meaning().declarations }));
  const inCode = isTag ? [] : codeNames(spellings, analysis);
  // A name that is tied to two declarations, as an override is, makes them one thing.
  const targets = new Map(start.map((declaration) => [keyOf(declaration), declaration]));
  const isTied = ({ declarations }: { declarations: Declaration[] }) =>
    declarations.some((it) => targets.has(keyOf(it)));
  for (let size = 0; size < targets.size;) {
    size = targets.size;
    for (const { declarations } of [...inCode, ...inTemplates].filter(isTied)) {
      for (const declaration of declarations) targets.set(keyOf(declaration), declaration);
    }
  }
  const editable = new Set(editableFiles(analysis).map(({ fileName }) => fileName));
  const written = inTemplates.filter(isTied).map(({ name }) => templateReference(name));
  const coded = inCode.filter(isTied).map((name) =>
    codeReference(name, targets.has(keyOf({ file: name.node.getSourceFile().fileName, at: startOf(name.node) })))
  );
  return {
    all: distinct([...coded, ...written]),
    isBeyondCode: written.length > 0 || coded.some((reference) => reference.text !== text),
    refusal: isTag
      ? "A tag comes from the name of its class, or from its selector. Change it there."
      : [...targets.values()].some(({ file }) => !editable.has(file))
      ? `"${text}" is declared by a library, so it cannot be renamed.`
      : undefined,
  };
}

/** A variable of one template, or without `declaredAt` a `#name`, which is also found in `refs`. */
async function ofVariable(
  template: ShownTemplate,
  text: string,
  declaredAt: number | undefined,
  analysis: Analysis,
): Promise<References | undefined> {
  const names = (await namesOf([template], analysis)).filter((name) => name.text === text);
  const declaration = names.find((name) =>
    declaredAt === undefined ? name.kind === "reference" : name.at === declaredAt
  );
  if (!declaration) return undefined;
  const isRef = declaration.kind === "reference";
  const isSame = (name: TemplateName): boolean =>
    isRef ? name.kind === "reference" || isReadFromRefs(name) : name.declaredAt === declaration.declaredAt;
  const inRefs = (isRef ? refNames(template.declared, analysis.classes) : []) as CodeName["node"][];
  const coded = inRefs.filter((node) => node.text === text).map((node) =>
    codeReference({ node, isShorthand: ts.isBindingElement(node.parent) && !node.parent.propertyName }, false)
  );
  return { all: distinct([...names.filter(isSame).map(templateReference), ...coded]) };
}

function isReadFromRefs({ source, at }: TemplateName): boolean {
  return /\brefs\??\.$/.test(source.text.slice(0, at));
}

function nameInCode(
  { path, text }: OpenFile,
  { line, character }: lsp.Position,
  analysis: Analysis,
): CodeName["node"] | undefined {
  const file = analysis.classes.program.getSourceFile(path.replaceAll("\\", "/"));
  if (file?.text !== text || line >= file.getLineStarts().length) return undefined;
  const at = file.getLineStarts()[line] + character;
  let name: CodeName["node"] | undefined;
  visitAll(file, (node) => {
    if (at < node.getStart() || at > node.end) return false;
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) name = node;
  });
  return name;
}

function startOf(node: CodeName["node"]): number {
  return node.getStart() + Number(!ts.isIdentifier(node));
}

function rangeInCode(file: ts.SourceFile, at: number, length: number): FileRange {
  const [start, end] = [at, at + length].map((offset) => file.getLineAndCharacterOfPosition(offset));
  return { path: resolve(file.fileName), range: { start, end } };
}

function codeReference({ node, isShorthand }: Omit<CodeName, "declarations">, isDeclaration: boolean): Reference {
  const { text } = node, alsoIs = isShorthand ? "variable" : undefined;
  return { ...rangeInCode(node.getSourceFile(), startOf(node), text.length), text, isDeclaration, alsoIs };
}

function templateReference({ source, at, text, declaredAt, isShorthand }: TemplateName): Reference {
  const alsoIs = isShorthand ? "key" : undefined;
  return { ...rangeIn(source, at, at + text.length), text, isDeclaration: at === declaredAt, alsoIs };
}

/** A template that several classes show is read for each. */
function distinct(references: Reference[]): Reference[] {
  return [...new Map(references.map((it) => [JSON.stringify([it.path, it.range]), it])).values()];
}
