import { basename, dirname, extname, join } from "node:path";
import { originalPositionFor, TraceMap } from "npm:@jridgewell/trace-mapping@0.3.31";
import { type Place, placeAt, placeOfLine, UserError } from "../../user_error.ts";
import { refuseHidden } from "../access.ts";
import { belowNodeModules } from "../package_files.ts";
import { fileOf, isLocal, urlOf } from "../paths.ts";
import type { Project } from "../project.ts";
import type { StaticText } from "../static_text.ts";
import { findTool, loadTool } from "./app_tools.ts";
import type { SheetFiles } from "./sheet_files.ts";

interface Span {
  url?: URL;
  start: { line: number; column: number };
}

interface Sass {
  compileStringAsync(text: string, options: object): Promise<{ css: string; sourceMap: string }>;
}

/** Whether a file is written in one of Sass's two syntaxes. */
export function isSass(url: string): boolean {
  return /\.s[ac]ss$/i.test(url);
}

/** Compiles a sheet with the app's Sass, and publishes its files. Places in the result lead back to the sources. */
export async function compileSass(sheet: StaticText, files: SheetFiles): Promise<StaticText> {
  const { project, warn } = files.output;
  const tool = await findTool(project, ["sass", "sass-embedded"]);
  if (!tool) {
    throw new UserError(
      'Sass is compiled by the app\'s own package. Add it with "deno add npm:sass".',
      sheet.placeAt(0),
    );
  }
  const sass = await loadTool<Sass>(project, tool);
  const texts = new Map([[sheet.url, sheet.text]]);
  const placeIn = (url: string, line: number, column: number): Place =>
    placeOfLine(fileOf(url), texts.get(url) ?? "", line, column + 1);
  const placeOf = (span?: Span) =>
    span?.url ? placeIn(span.url.href, span.start.line + 1, span.start.column) : { file: fileOf(sheet.url) };

  // Sass reads nothing by itself, so that encodings, packages and watching are as for all other files.
  let failure: unknown;
  const keepFailure = (error: unknown) => Promise.reject(failure = error);
  const importer = {
    async canonicalize(reference: string, { containingUrl }: { containingUrl: URL | null }) {
      const url = await findSassFile(project, reference, containingUrl?.href ?? sheet.url).catch(keepFailure);
      return url ? new URL(url) : null;
    },
    async load({ href }: URL) {
      texts.set(href, await project.readText(href).catch(keepFailure));
      return { contents: texts.get(href), syntax: syntaxOf(href), sourceMapUrl: new URL(href) };
    },
  };
  const logger = {
    // Packages such as Bootstrap still teach what Sass deprecates, and would bury the app's own warnings.
    warn(message: string, { deprecation, span }: { deprecation: boolean; span?: Span }) {
      if (!deprecation) warn(new UserError(message, placeOf(span)));
    },
  };
  const options = {
    url: new URL(sheet.url),
    syntax: syntaxOf(sheet.url),
    charset: false,
    sourceMap: true,
    logger,
    // Without this, a count of the deprecations that were left out comes as an ordinary warning.
    verbose: true,
  };
  const { css, sourceMap } = await sass.compileStringAsync(sheet.text, { ...options, importer, importers: [importer] })
    .catch((error: { sassMessage?: string; span?: Span }) => {
      if (failure instanceof UserError && failure.place.file) throw failure;
      if (!error.sassMessage) throw error;
      const place = placeOf(error.span);
      if (failure instanceof UserError) throw new UserError(failure.message, place);
      throw new UserError(error.sassMessage + remedyFor(project, error.sassMessage, error.span, tool.folder), place);
    });

  const map = new TraceMap(sourceMap);
  const originAt = (offset: number) => {
    const { line, column } = placeAt("", css, offset);
    const origin = originalPositionFor(map, { line: line!, column: column! - 1 });
    return origin.source && texts.has(origin.source) ? origin : { source: sheet.url, line: 1, column: 0 };
  };
  const compiled: StaticText = {
    url: sheet.url,
    text: css,
    placeAt(offset) {
      const { source, line, column } = originAt(offset);
      return placeIn(source!, line!, column!);
    },
  };
  // A partial's address is relative to the partial where such a file exists, and else to the sheet, as in plain Sass.
  const holdersAt = (offset: number) => [...new Set([originAt(offset).source!, sheet.url])];
  return { url: sheet.url, text: await files.publishIn(compiled, { holdersAt }), placeAt: () => placeOf() };
}

function remedyFor({ packages }: Project, message: string, span: Span | undefined, sassFolder: string): string {
  if (message.startsWith("Can't find stylesheet")) {
    return ' Check the path, or add its package with "deno add npm:NAME".';
  }
  const folder = span?.url && packages.folderOf(span.url.href);
  if (!folder) return "";
  const { version } = packages.manifest(sassFolder);
  return ` Check what you pass to ${packages.manifest(folder).name}, and that it is written for Sass ${version}.`;
}

function syntaxOf(url: string): string {
  return { ".sass": "indented", ".css": "css" }[extname(url)] ?? "scss";
}

/** Sass asks with the whole URL beside the importing file first, and then with the name as it was written. */
async function findSassFile(project: Project, reference: string, holder: string): Promise<string | undefined> {
  let found = isLocal(reference) ? completePath(project, fileOf(reference)) : undefined;
  const name = belowNodeModules(reference) ?? reference;
  if (!isLocal(reference) && !name.startsWith(".")) {
    const { url, inPackage } = await project.lookUp(decodeURI(name).replace(/^(~(?!\/)|pkg:)/, ""), holder);
    if (inPackage) {
      const exported = await project.packages.entry(inPackage, "sass");
      const inFolder = completePath(project, join(inPackage.folder, inPackage.subpath));
      found = exported && isSass(exported) ? exported : inFolder ?? (exported?.endsWith(".css") ? exported : undefined);
    } else found = completePath(project, url && isLocal(url) ? fileOf(url) : join(project.root, decodeURI(reference)));
  }
  if (found) refuseHidden(project.packages.folderOf(found) ?? project.root, fileOf(found));
  return found;
}

/** Sass's rules: the ending and a partial's underscore may be left out, and a folder stands for its index. */
function completePath(project: Project, path: string): string | undefined {
  const withEndings = (stem: string) => [".scss", ".sass", ".css"].map((ending) => stem + ending);
  const names = /\.(css|s[ac]ss)$/.test(path) ? [path] : [path, join(path, "index")].flatMap(withEndings);
  return names.flatMap((name) => [name, join(dirname(name), `_${basename(name)}`)]).map(urlOf)
    .find((url) => project.exists(url));
}
