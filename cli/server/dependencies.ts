/** The framework and all packages, built once into a few files, so that a page does not load them module by module. */
import { basename } from "node:path";
import { mayHoldComponents, readModule } from "../source/app.ts";
import { inlineAsset } from "../source/assets.ts";
import type { ImportsOf } from "../source/css/imported_sheets.ts";
import { hashOf, readCache, writeCache } from "../source/disk_cache.ts";
import { esbuild, ESBUILD_VERSION, labelOfPath, TARGET } from "../source/esbuild.ts";
import { publishPackageFiles } from "../source/file_urls.ts";
import { Linker } from "../source/linker.ts";
import { isFile, isSheetName } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import type { Output } from "../source/sheets.ts";
import { editCode } from "../source/syntax.ts";
import { VERSION } from "../version.ts";
import { OWN_PATH } from "./addresses.ts";
import { prepareLibraryModule } from "./dev_module.ts";
import { filesUsedBy, stampOf } from "./used_files.ts";

/** Files below this path have their content's hash in their names. */
const DEPENDENCIES_PATH = `${OWN_PATH}deps/`;

/** Changes with the shape of `Dependencies`, so that an older entry of the cache is passed over. */
const FORMAT = 2;

/** A finished build. */
export interface Dependencies {
  /** Tells builds of different entries or settings apart. */
  key: string;
  /** By the URL that the app imports. */
  entries: Record<string, { address: string; commonJs: boolean } | undefined>;
  /** The code and the source maps, by address. */
  files: Record<string, string | undefined>;
  /** What each module imports, by URL. It is empty unless one of them imports a sheet. */
  imports: Record<string, ReturnType<ImportsOf> | undefined>;
  /** The size and time of each local file that went into it, by path. */
  stamps: Record<string, string>;
}

/** The build for these entries: `previous` or one from the disk if its files are unchanged, else a new one. */
export async function dependenciesFor(
  project: Project,
  urls: readonly string[],
  previous: Dependencies | undefined,
  log: (line: string) => void,
): Promise<Dependencies> {
  const entries = urls.toSorted();
  const key = JSON.stringify([FORMAT, VERSION, ESBUILD_VERSION, entries, settingsFor(project, entries)]);
  const known = previous?.key === key ? previous : await readCache<Dependencies>(key);
  if (known && Object.entries(known.stamps).every(([path, stamp]) => stampOf(path) === stamp)) return known;

  if (entries.length > 0) log("Preparing the framework and packages. Later starts take them from the cache.");
  const { result, files } = await filesUsedBy(() => build(project, entries));
  const dependencies = { key, ...result, stamps: Object.fromEntries(files) };
  if (entries.length > 0) await writeCache(key, dependencies);
  return dependencies;
}

/** The module through which an app imports names from a CommonJS one, whose names are only known once it has run. */
export function commonJsFacade(address: string, names: readonly string[]): string {
  return [
    `import exported from ${JSON.stringify(address)};`,
    "const all = { ...exported, default: exported?.__esModule ? exported.default : exported };",
    ...names.map((name, index) => {
      const quoted = JSON.stringify(name);
      const value = name === "*" ? "all" : name === "default" ? "all.default" : `exported[${quoted}]`;
      return `const value${index} = ${value}; export { value${index} as ${quoted} };`;
    }),
  ].join("\n");
}

/** The import map and the lock files decide what a package's own imports lead to. The framework has none, and reads no setting. */
function settingsFor(project: Project, entries: readonly string[]): string[] {
  if (entries.every((url) => project.framework.nameOf(url))) return [];
  const { mode } = project.settings;
  const hashes = project.settingsFiles.filter(isFile).map((path) => hashOf(Deno.readFileSync(path)));
  return [...hashes, mode, ...project.settings.inherited().flat()];
}

async function build(project: Project, urls: string[]): Promise<Pick<Dependencies, "entries" | "files" | "imports">> {
  if (urls.length === 0) return { entries: {}, files: {}, imports: {} };
  // A library's files go inside its code, which then needs nothing of this run of the server.
  const output: Output = {
    project,
    publish: async (asset) => inlineAsset(asset, await project.readBytes(asset.url)),
    warn() {},
  };
  const linker = new Linker(project, async (url, text) => {
    if (!mayHoldComponents(project, url, text)) return { code: await publishPackageFiles(url, text, output) };
    const module = await readModule(project, url, text);
    return { script: module.script, code: editCode(module.script.code, await prepareLibraryModule(module, output)) };
  }, true);
  try {
    const options = {
      ...linker.options("development"),
      entryPoints: urls.map((url) => ({ in: url, out: `${basename(url).replace(/\W.*/s, "")}-${hashOf(url, 4)}` })),
      entryNames: "[name]-[hash]",
      splitting: true,
      sourcemap: true,
      sourceRoot: OWN_PATH + "sources/",
      target: TARGET,
    };
    const compiler = await esbuild(), first = await compiler.build(options);
    const { outputFiles, metafile } = linker.hasTwoCopies(first.metafile) ? await compiler.build(options) : first;
    const built = new Map(
      Object.entries(metafile.outputs).flatMap(([name, { entryPoint }]) => {
        if (!entryPoint) return [];
        const commonJs = metafile.inputs[entryPoint].format === "cjs";
        return [[linker.urlOf(entryPoint)!, { address: DEPENDENCIES_PATH + name, commonJs }]];
      }),
    );
    const entries = urls.map((url) => [url, built.get(project.packages.singleCopy(url))]);
    const files = outputFiles.map(({ path, text }) => [DEPENDENCIES_PATH + labelOfPath(path).slice(1), text]);
    const imports = linker.importsIn(metafile);
    for (const url of urls) imports[url] ??= imports[project.packages.singleCopy(url)];
    const hasSheets = Object.values(imports).some((list) => list?.some(({ url }) => isSheetName(url)));
    return {
      entries: Object.fromEntries(entries),
      files: Object.fromEntries(files),
      imports: hasSheets ? imports : {},
    };
  } catch (error) {
    throw linker.explain(error);
  }
}
