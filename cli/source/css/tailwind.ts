import { dirname, join } from "node:path";
import { displayPath, type Place, UserError } from "../../user_error.ts";
import { hashOf } from "../disk_cache.ts";
import { resolveAsset } from "../package_files.ts";
import { fileOf, isLocal, urlOf } from "../paths.ts";
import type { Project } from "../project.ts";
import { blaming } from "../script.ts";
import { fileText, type StaticText } from "../static_text.ts";
import { findTool, loadTool } from "./app_tools.ts";
import { filesBelow, findCandidates, readAnyText, type Source } from "./class_candidates.ts";
import { compileSass, isSass } from "./sass.ts";
import { codeOnly, importsIn, type SheetFiles } from "./sheet_files.ts";

interface Tailwind {
  compile(css: string, options: object): Promise<
    { root: Source | "none" | null; sources: Source[]; features: number; build(candidates: string[]): string }
  >;
}

const PACKAGE = /^(npm:)?tailwindcss(@[^/]*)?(?=\/|$)/;
/** `@apply --name` is a mixin of CSS itself. */
const DIRECTIVE =
  /@(tailwind|apply(?!\s+--)|theme|utility|variant|custom-variant|plugin|config|reference|source)(?![\w-])|(?<![\w-])theme\(/;
const FUNCTION = /--(spacing|alpha)\(/;
/** The bit of `features` that says that a sheet has a place for utilities. */
const HAS_UTILITIES = 16;
/** What a sheet without a `@reference` is made to refer to. */
const APP_THEME = "antylar:theme";

/** Where a sheet, or one that it imports, first uses what only Tailwind understands. */
export async function findTailwindUse(project: Project, sheet: StaticText): Promise<Place | undefined> {
  for (const each of await withImports(project, sheet)) {
    // Some packages ship such rules by mistake, and browsers pass over them.
    const code = project.isOwn(each.url) ? codeOnly(each.text) : "";
    const directive = DIRECTIVE.exec(code) ?? (code.includes("@function") ? null : FUNCTION.exec(code));
    const offset = importsOfTailwind(each)[0]?.offset ?? directive?.index;
    if (offset !== undefined) return each.placeAt(offset);
  }
}

/** Compiles a sheet with the app's Tailwind, and publishes its files. `use` is what `findTailwindUse` has found. */
export async function compileTailwind(sheet: StaticText, use: Place, files: SheetFiles): Promise<StaticText> {
  const { project, warn } = files.output;
  const sheets = await withImports(project, sheet);
  const isComplete = sheets.some((each) =>
    importsOfTailwind(each).length > 0 || /@tailwind\b/.test(codeOnly(each.text))
  );
  const theme = isComplete ? undefined : await findTheme(project, use);
  if (theme) sheets.push(...await withImports(project, theme));
  const tailwind = await loadTailwind(project, sheets, use);
  /** Tailwind's errors have no place, but quote what they are about. */
  const placeOf = (quoted: string | undefined): Place => {
    const holder = quoted
      ? sheets.find(({ url, text }) => !project.packages.folderOf(url) && text.includes(quoted))
      : undefined;
    return holder?.placeAt(holder.text.indexOf(quoted!)) ?? use;
  };

  const baseOf = (url: string) => isLocal(url) ? dirname(fileOf(url)) : project.root;
  const holderIn = (base: string) => urlOf(join(base, "index.css"));
  const options = {
    base: baseOf(sheet.url),
    loadStylesheet: (reference: string, base: string) =>
      blaming(() => placeOf(reference), async () => {
        const url = reference === APP_THEME
          ? theme!.url
          : (await resolveAsset(project, reference, holderIn(base)))?.url;
        if (!url) throw new UserError(`Cannot find "${reference}". Check the path, or create the file.`);
        const source = fileText(url, await project.readText(url));
        const content = isSass(url) ? (await compileSass(source, files)).text : await files.publishIn(source);
        return { path: fileOf(url), base: baseOf(url), content };
      }),
    loadModule: (specifier: string, base: string) =>
      blaming(() => placeOf(specifier), async () => {
        return { path: specifier, base, module: await loadPlugin(project, specifier, holderIn(base)) };
      }),
  };
  const reference = isComplete ? "" : `@reference "${theme ? APP_THEME : "tailwindcss"}";`;
  try {
    const { root, sources, features, build } = await tailwind.compile(
      reference + await files.publishIn(sheet),
      options,
    );
    const all = [...root === "none" ? [] : [root ?? { base: project.root, pattern: "." }], ...sources];
    const text = build(features & HAS_UTILITIES ? await findCandidates(project, all) : []);
    const compiled = { url: sheet.url, text, placeAt: () => ({ file: fileOf(sheet.url) }) };
    // A class such as bg-[url(…)] may stand in a file that is no part of the app.
    return { ...compiled, text: await files.publishIn(compiled, { onMissing: warn }) };
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { message } = error as Error;
    throw new UserError(`Tailwind: ${message}`, placeOf(/`([^`]+)`/.exec(message)?.[1]));
  }
}

function importsOfTailwind({ text }: StaticText): ReturnType<typeof importsIn> {
  return importsIn(text).filter(({ reference }) => PACKAGE.test(reference));
}

/** The sheet and all that it imports, as far as they can be read. Compiling reports the rest. */
async function withImports(project: Project, sheet: StaticText): Promise<StaticText[]> {
  const sheets = new Map([[sheet.url, sheet]]);
  for (const { url: holder, text } of sheets.values()) {
    for (const { reference } of importsIn(text).filter(({ reference }) => !PACKAGE.test(reference))) {
      try {
        const url = (await resolveAsset(project, reference, holder))?.url;
        if (url && !sheets.has(url)) sheets.set(url, fileText(url, await project.readText(url)));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    }
  }
  return [...sheets.values()];
}

/** The sheet that brings Tailwind into the app, and so holds its theme and its own utilities. */
async function findTheme(project: Project, use: Place): Promise<StaticText | undefined> {
  const found: StaticText[][] = [];
  for (const path of filesBelow(project, project.root).filter((path) => path.endsWith(".css"))) {
    const sheet = fileText(urlOf(path), await readAnyText(project, path));
    if (importsIn(sheet.text).some(({ rule }) => rule === "reference")) continue;
    const sheets = await withImports(project, sheet);
    if (sheets.flatMap(importsOfTailwind).some(({ rule }) => rule === "import")) found.push(sheets);
  }
  const imported = new Set(found.flatMap((sheets) => sheets.slice(1).map(({ url }) => url)));
  const themes = found.map(([sheet]) => sheet).filter(({ url }) => !imported.has(url));
  if (themes.length <= 1) return themes[0];
  const names = themes.map(({ url }) => displayPath(fileOf(url))).join(" and ");
  throw new UserError(`${names} each import Tailwind. Say whose theme this sheet uses, with @reference "PATH";`, use);
}

async function loadTailwind(project: Project, sheets: readonly StaticText[], use: Place): Promise<Tailwind> {
  const written = sheets.flatMap(importsOfTailwind).map(({ reference }) => PACKAGE.exec(reference)![0]);
  const tool = await blaming(() => use, () => findTool(project, [...new Set([...written, "tailwindcss"])]));
  const add = '"deno add npm:tailwindcss@4"';
  if (!tool) throw new UserError(`This is compiled by the app's own Tailwind. Add it with ${add}.`, use);
  const { version = "" } = project.packages.manifest(tool.folder);
  if (parseInt(version) < 4) throw new UserError(`This needs Tailwind 4, but the app has ${version}. Run ${add}.`, use);
  return await loadTool(project, tool);
}

/** What `@plugin` or `@config` names. */
async function loadPlugin(project: Project, specifier: string, holder: string): Promise<unknown> {
  const { inPackage } = specifier.startsWith(".") ? { inPackage: undefined } : await project.lookUp(specifier, holder);
  const url = inPackage ? undefined : await project.resolve(specifier, holder);
  try {
    // A module runs once for each URL, so a saved one needs a new URL.
    const exported: { default?: unknown } = inPackage
      ? await loadTool(project, inPackage)
      : await import(`${url}?${hashOf(await project.readBytes(url!))}`);
    return exported.default ?? exported;
  } catch (error) {
    throw new UserError(`Cannot run "${specifier}": ${(error as Error).message}`);
  }
}
