import type { HotSheets } from "../../core/component/hot.ts";
import { type AppModule, readModule } from "../source/app.ts";
import type { Asset } from "../source/assets.ts";
import { keepClassNames } from "../source/class_names.ts";
import { compiledIn, type ComponentSource, inlineSheets } from "../source/components.ts";
import { hashOf } from "../source/disk_cache.ts";
import { embedAndImport, embedSheets } from "../source/embedding.ts";
import { findFileUrls } from "../source/file_urls.ts";
import type { Import } from "../source/imports.ts";
import { isScriptName } from "../source/paths.ts";
import { type Output, publishSheet, publishTemplate, templateCode } from "../source/sheets.ts";
import { defaultName } from "../source/static_text.ts";
import { applyEdits, type Edit, insert, propertyOf, replace, toLiteral, walk } from "../source/syntax.ts";

/** The name under which a served module imports the function that makes a component's sheets swappable. */
export const HOT_FUNCTION = "__antylarHot";

/** One of the user's modules, ready to be served but for the addresses in its imports. */
export interface DevModule extends AppModule {
  /** Whether its edits call functions of the framework's `hot.ts`. */
  needsHotModule: boolean;
  /** The scripts that it names as files, as for a worker. */
  workers: readonly Asset[];
  edits: readonly Edit[];
  /** The code without the sheets. While it stays the same, a change needs no reload. */
  skeleton: string;
  /** By an id that a component keeps from one save to the next. */
  sheets: ReadonlyMap<string, HotSheets>;
}

/** Reads one of the user's modules and puts its components' files into it. */
export async function prepareModule(url: string, output: Output): Promise<DevModule> {
  const module = await readModule(output.project, url);
  const { script } = module, components = compiledIn(module);
  const embedded = await embedSheets(module, output);
  const spent = spentImports(module);
  const edits = [...embedded, ...spent.map(({ node }) => replace(node, ""))];
  const workers: Asset[] = [];
  for (const { node, asset } of await findFileUrls(output.project, script)) {
    if (isScriptName(asset.url)) workers.push(asset);
    edits.push(replace(node, toLiteral(await output.publish(asset))));
  }

  const skeleton = applyEdits(script.code, [...edits, ...components.flatMap(blankSheets)]);
  const sheets = new Map<string, HotSheets>();
  for (const component of components) {
    const id = idOf(module, component);
    sheets.set(id, await publishSheets(component, id, output));
    edits.push(...inlineValues(component, sheets.get(id)!));
    if (!isSwappable(component)) continue;
    edits.push(insert(component.call.start, `${HOT_FUNCTION}("${id}", `), insert(component.call.end, ")"));
  }
  const imports = module.imports.filter((found) => !spent.includes(found));
  return {
    ...module,
    imports,
    needsHotModule: sheets.size + embedded.length > 0,
    workers,
    edits: [...edits, ...keepClassNames(script, "renamed")],
    skeleton,
    sheets,
  };
}

/** The edits that put a library's files into one of its modules. */
export async function prepareLibraryModule(module: AppModule, output: Output): Promise<Edit[]> {
  const edits = [...keepClassNames(module.script), ...await embedAndImport(module, output, module.script.url)];
  for (const component of compiledIn(module)) {
    edits.push(...inlineValues(component, await publishSheets(component, idOf(module, component), output)));
  }
  for (const { node, asset } of await findFileUrls(output.project, module.script)) {
    edits.push(replace(node, toLiteral(await output.publish(asset))));
  }
  return edits;
}

function idOf({ script, components }: AppModule, component: ComponentSource): string {
  return hashOf(`${script.url} ${components.findIndex(({ options }) => options === component.options)}`, 8);
}

function isSwappable({ filesInlined, sheets }: ComponentSource): boolean {
  return filesInlined || Object.keys(sheets).length > 0;
}

async function publishSheets({ sheets }: ComponentSource, id: string, output: Output): Promise<HotSheets> {
  const published: HotSheets = {};
  if (sheets.htmlsheet) {
    // The browser compiles it again. This finds a mistake first, and knows its file.
    await templateCode(sheets.htmlsheet, "runtime");
    published.htmlsheet = await publishTemplate(sheets.htmlsheet, output);
  }
  // The scope stays as the sheet changes, so that the elements on the page still match.
  if (sheets.stylesheet) published.stylesheet = await publishSheet(sheets.stylesheet, output, id);
  return published;
}

function inlineValues(component: ComponentSource, sheets: HotSheets): Edit[] {
  const expressions = Object.entries(sheets).map(([name, value]) => [name, toLiteral(value)]);
  return inlineSheets(component, Object.fromEntries(expressions));
}

function blankSheets({ options, sheets }: ComponentSource): Edit[] {
  return Object.keys(sheets).flatMap((name) => propertyOf(options, name) ?? []).map((written) => replace(written, ""));
}

/** The imports of text that only serve as sheets. Without them, a change to such a file needs no reload. */
function spentImports(module: AppModule): Import[] {
  const { script, imports } = module, components = compiledIn(module);
  const texts = imports.filter((found) => found.type === "text" && defaultName(found));
  if (texts.length === 0) return [];
  const gone = [...components.flatMap(blankSheets), ...texts.map(({ node }) => node)];
  const used = new Set<string>();
  walk(script.ast, (node) => {
    if (node.type !== "Identifier") return;
    if (!gone.some(({ start, end }) => start <= node.start && node.end <= end)) used.add(node.name);
  });
  return texts.filter((found) => !used.has(defaultName(found)!));
}
