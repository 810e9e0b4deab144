import { isBuiltin } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { decodeText, readBytes } from "../text_file.ts";
import { displayPath, UserError } from "../user_error.ts";
import { DenoConfig, isPath } from "./deno_config.ts";
import { DenoGraph } from "./deno_graph.ts";
import { Framework } from "./framework.ts";
import { EMPTY_MODULE, installedPackage, NpmPackages, type PackagePath, splitSpecifier } from "./npm_packages.ts";
import { absentModule, isOptionalIn } from "./optional_imports.ts";
import { fileOf, isFile, isLocal, isSheetName, statOf, urlOf, withLinkTarget } from "./paths.ts";
import { Settings, type Stage } from "./settings.ts";

const CACHE_FOOTER = "\n// denoCacheMetadata=";

/** The real path of an app's folder. */
export function appFolder(folder: string): string {
  const found = statOf(folder);
  if (found?.isDirectory) return Deno.realPathSync(folder);
  const problem = found ? "This is a file. Name the folder of the app." : "There is no such folder.";
  throw new UserError(problem, { file: resolve(folder) });
}

/** An app's folder, with the means to resolve and read whatever the app imports. Modules are known by URL. */
export class Project {
  /** The copy of the framework that the app imports. Until such an import is resolved, the command's own. */
  framework: Framework = Framework.own();
  readonly packages: NpmPackages;
  readonly settings: Settings;
  /** The `deno.json` that applies, which may lie above the folder. */
  readonly configFile: string | undefined;
  /** The files that decide how imports resolve and what settings hold. When one changes, this object is out of date. */
  readonly settingsFiles: readonly string[];
  /** The lock file that Deno would use, which need not exist. */
  readonly lockFile: string | undefined;
  readonly #denoConfig: DenoConfig;
  readonly #graph: DenoGraph;
  #config?: Promise<string>;

  /** `onUse` hears of each local file that is read or looked for, before it is. */
  constructor(
    readonly root: string,
    readonly onUse: (path: string) => void = () => {},
    stage: Stage = { nodeEnv: "production" },
  ) {
    const config = this.#denoConfig = new DenoConfig(root);
    this.configFile = config.file;
    this.lockFile = config.lockFile;
    this.settings = new Settings(root, stage);
    this.settingsFiles = [...config.files, ...this.settings.files];
    this.#graph = new DenoGraph(root, config);
    this.packages = new NpmPackages(this.#graph);
  }

  /** The text of the app's `deno.json`. */
  config(): Promise<string> {
    return this.#config ??= this.configFile ? this.readText(urlOf(this.configFile)) : Promise.resolve("{}");
  }

  /** Whether a module is the user's own: a local file that belongs to neither the framework nor a package. */
  isOwn(url: string): boolean {
    return isLocal(url) && !this.framework.nameOf(url) && !this.packages.folderOf(url);
  }

  /** The URL that an import leads to. It throws a `UserError` without a place, which the caller knows better. */
  async resolve(specifier: string, importer: string, required = false): Promise<string> {
    const url = await this.locate(specifier, importer, required);
    if (url.startsWith("node:")) {
      throw new UserError(
        `"${specifier}" is part of Node and Deno, and does not exist in a browser. Remove the import.`,
      );
    }
    const failure = isLocal(url) || /^http/.test(url) && isSheetName(url)
      ? undefined
      : this.#graph.modules.get(url)?.error;
    if (failure) throw new UserError(`Cannot load "${specifier}": ${failure}`);
    if (isLocal(url) && !this.exists(url)) {
      const mapped = isPath(specifier) ? "" : `, which stands for ${displayPath(fileOf(url))}`;
      throw new UserError(`Cannot find "${specifier}"${mapped}. ${remedyForMissing(url)}`);
    }
    if (url !== this.framework.entry && Framework.isEntryName(url) && Framework.isEntryText(await this.readText(url))) {
      this.framework = new Framework(url);
    }
    return url;
  }

  /** Whether the text of a file is the one on the disk. In an editor it may not be. */
  isSaved(_url: string): boolean {
    return true;
  }

  /** Whether a local file is there. */
  exists(url: string): boolean {
    withLinkTarget(fileOf(url)).forEach((path) => this.onUse(path));
    return isFile(fileOf(url));
  }

  /** The content of a local or remote file. */
  async readBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = await this.readIfPresent(url);
    if (bytes) return bytes;
    throw new UserError("There is no such file.", { file: fileOf(url) });
  }

  /** The decoded text of a local or remote file. */
  async readText(url: string): Promise<string> {
    return decodeText(await this.readBytes(url), fileOf(url));
  }

  /** The content of a local or remote file, or undefined if there is none. */
  async readIfPresent(url: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    if (isLocal(url)) return this.exists(url) ? await readBytes(fileOf(url)) : undefined;
    const isModule = url.startsWith("http") && (this.#graph.modules.has(url) || /\.[jt]s$/.test(url));
    const cached = isModule ? (await this.#graph.describe(url))?.local : undefined;
    return cached ? withoutCacheFooter(await readBytes(cached)) : await download(url);
  }

  /** What Deno takes a remote module for, such as `TypeScript`: its URL may have no ending. */
  mediaType(url: string): string | undefined {
    return this.#graph.modules.get(url)?.mediaType;
  }

  /** The URL that an import names, whether or not a file is there. */
  async locate(specifier: string, importer: string, required = false): Promise<string> {
    if (this.packages.folderOf(importer)) return await this.#locateInPackage(specifier, importer, required);
    if (isPath(specifier)) {
      const redirected = this.#denoConfig.redirectsPaths ? await this.#graph.resolve(specifier, importer) : undefined;
      return redirected ?? this.#graph.known(specifier, importer) ?? new URL(specifier, importer).href;
    }
    const { url, inPackage } = await this.lookUp(specifier, importer);
    if (inPackage) {
      // A package's sheets may be exported under the condition "style" alone.
      const entry = await this.packages.entry(inPackage) ?? await this.packages.entry(inPackage, "style");
      if (entry) return entry;
      const { name } = this.packages.manifest(inPackage.folder);
      throw new UserError(
        `The package ${name} has no module "${specifier}" for browsers. Check the path in its manual.`,
      );
    }
    if (url) return url;
    // A lone file has no import map.
    if (specifier === "antylar") return this.framework.entry;
    throw new UserError(
      `Cannot resolve "${specifier}". Begin a file's path with "./", or add a package with "deno add npm:${
        splitSpecifier(specifier).name
      }".`,
    );
  }

  /**
   * What a specifier that is no path names: a part of an npm package, or else the URL that Deno has for it. Deno chooses
   * the package. Which of its files is meant depends on who asks.
   */
  async lookUp(specifier: string, importer: string): Promise<{ url?: string; inPackage?: PackagePath }> {
    const holder = this.packages.folderOf(importer);
    if (holder) {
      const { name, subpath } = splitSpecifier(specifier), folder = this.packages.dependency(holder, name);
      return folder ? { inPackage: { folder, subpath } } : {};
    }
    const url = await this.#graph.resolve(specifier, importer);
    const cached = this.#graph.packages.get(this.#graph.modules.get(url ?? "")?.npmPackage ?? "");
    if (cached) return { inPackage: { folder: cached.localPath, subpath: splitSpecifier(url!).subpath } };

    // In node_modules Deno gives the file for Node, or nothing if there is none.
    const mapped = this.#denoConfig.mapped(specifier);
    if (isPath(mapped) || /^(?!npm:)\w+:/.test(mapped)) return { url };
    const from = isLocal(importer) ? dirname(fileOf(importer)) : this.root;
    const { name, subpath } = splitSpecifier(mapped), installed = installedPackage(name, from);
    const folder = url ? this.packages.folderOf(url) : installed;
    const isMeant = folder && (folder === installed || this.packages.manifest(folder).name === name);
    return isMeant ? { inPackage: { folder, subpath } } : { url };
  }

  async #locateInPackage(specifier: string, importer: string, required: boolean): Promise<string> {
    // A library of components must share the app's copy of the framework.
    if (specifier === "antylar") return this.framework.entry;
    const url = await this.packages.resolve(specifier, importer, required ? "require" : "import");
    if (url) return url;
    if (isOptionalIn(await this.readText(importer), specifier)) return absentModule(specifier);
    // Packages require Node's modules behind a test for Node, where an empty one does no harm.
    if (required && isBuiltin(specifier)) return EMPTY_MODULE;
    const { name } = this.packages.manifest(this.packages.folderOf(importer)!);
    const remedy = isBuiltin(specifier) || /^[.#]/.test(specifier)
      ? "Use a package, or a part of this one, that is made for browsers."
      : `Add it with "deno add npm:${splitSpecifier(specifier).name}", or use a package that is made for browsers.`;
    throw new UserError(
      `The package ${name} imports "${specifier}", which is not installed or not for browsers. ${remedy}`,
    );
  }
}

function remedyForMissing(url: string): string {
  const path = fileOf(url);
  const meant = [`${path}.ts`, `${path}.js`, path.replace(/\.js$/, ".ts")].find(isFile);
  return meant ? `Write the name in full, with its ending: ${basename(meant)}.` : "Check the path, or create the file.";
}

/** Deno keeps a download's headers in a last line of the cached file. */
function withoutCacheFooter(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const lastLine = bytes.lastIndexOf(10);
  const isFooter = lastLine >= 0 && new TextDecoder().decode(bytes.subarray(lastLine)).startsWith(CACHE_FOOTER);
  return isFooter ? bytes.subarray(0, lastLine) : bytes;
}

async function download(url: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const response = await fetch(url);
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (response.ok) return bytes;
    if (response.status === 404) return undefined;
    throw new Error(`status ${response.status}`);
  } catch (error) {
    throw new UserError(`The download failed: ${(error as Error).message}.`, { file: url });
  }
}
