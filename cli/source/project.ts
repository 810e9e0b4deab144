import { basename, dirname, join, resolve } from "node:path";
import { decodeText, readBytes } from "../text_file.ts";
import { displayPath, UserError } from "../user_error.ts";
import { DenoGraph } from "./deno_graph.ts";
import { Framework } from "./framework.ts";
import { NpmPackages, splitSpecifier } from "./npm_packages.ts";
import { fileOf, findUpwards, isFile, isLocal, statOf, urlOf, withLinkTarget } from "./paths.ts";

const CONFIG_NAMES = ["deno.json", "deno.jsonc"];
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
  /** The `deno.json` that applies, which may lie above the folder. */
  readonly configFile: string | undefined;
  /** The files that decide how imports resolve. When one changes, this object is out of date. */
  readonly settingsFiles: readonly string[];
  readonly #graph: DenoGraph;
  #config?: Promise<string>;

  /** `onUse` hears of each local file that is read or looked for, before it is. */
  constructor(readonly root: string, readonly onUse: (path: string) => void = () => {}) {
    this.configFile = findUpwards(root, CONFIG_NAMES);
    this.#graph = new DenoGraph(root, this.configFile);
    this.packages = new NpmPackages(this.#graph);
    const names = [...CONFIG_NAMES, "deno.lock", "package.json", "package-lock.json", "import_map.json"];
    this.settingsFiles = [root, dirname(this.configFile ?? join(root, names[0]))]
      .flatMap((folder) => names.map((name) => join(folder, name)));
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
    const failure = isLocal(url) ? undefined : this.#graph.modules.get(url)?.error;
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
    const folder = this.packages.folderOf(importer);
    if (folder) {
      // A library of components must share the app's copy of the framework.
      const url = specifier === "antylar" ? this.framework.entry : this.packages.resolve(specifier, importer, required);
      if (url) return url;
      const { name } = this.packages.manifest(folder);
      throw new UserError(`The package ${name} imports "${specifier}", which is not installed or not for browsers.`);
    }
    if (isPath(specifier)) {
      return this.#graph.known(specifier, importer) ?? new URL(specifier, importer).href;
    }
    const url = await this.#graph.resolve(specifier, importer);
    if (url) return this.#forBrowsers(specifier, url);
    // A lone file has no import map.
    if (specifier === "antylar") return this.framework.entry;
    throw new UserError(
      `Cannot resolve "${specifier}". Begin a file's path with "./", or add a package with "deno add npm:${
        splitSpecifier(specifier).name
      }".`,
    );
  }

  /** Deno has chosen the package; which of its files is meant depends on the platform. */
  #forBrowsers(specifier: string, url: string): string {
    const cached = this.#graph.packages.get(this.#graph.modules.get(url)?.npmPackage ?? "");
    if (cached) {
      const entry = this.packages.entry(cached.localPath, splitSpecifier(url).subpath);
      if (!entry) throw new UserError(`The package ${cached.name} has no module "${specifier}" for browsers.`);
      return entry;
    }
    const folder = this.packages.folderOf(url);
    const { name, subpath } = splitSpecifier(specifier);
    return folder && this.packages.manifest(folder).name === name && this.packages.entry(folder, subpath) || url;
  }
}

function isPath(specifier: string): boolean {
  return /^(\.{0,2}\/|file:)/.test(specifier);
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
