import { basename, extname, join, parse } from "node:path";
import { publicFolder, whyPrivate } from "../source/access.ts";
import { type Asset, dataUrl, decodePath, inlineAsset } from "../source/assets.ts";
import { hashOf } from "../source/disk_cache.ts";
import { encodePath, fileOf, isLocal, pathBelow, statOf, urlOf } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import { withFileList } from "../source/service_worker.ts";
import type { Output } from "../source/sheets.ts";
import { displayPath, UserError } from "../user_error.ts";

/** Everything in this folder of a build has its content's hash in its name, and can be cached for ever. */
export const ASSETS = "assets";

/** How to build. */
export interface BuildOptions {
  split: boolean;
  /** The path that the app is served below, with a slash at each end. */
  base?: string;
  sourcemap: boolean;
  /** Chooses the `.env` files. */
  mode?: string;
}

/** A build in the making. Nothing is written until all of it has succeeded. */
export class Site implements Output {
  /** By path below the output folder, with forward slashes. */
  readonly files = new Map<string, Uint8Array>();
  readonly warnings = new Set<string>();
  /** For each flag of the framework, as `module FLAG`, whether the build has the code that it guards. */
  readonly flags = new Map<string, boolean>();
  /** The URLs of the sheets that the page's modules import, in order. */
  importedSheets: readonly string[] = [];
  /** By name in the build. */
  readonly #serviceWorkers = new Map<string, { url: string; code: string }>();
  #hasDeepLinks = false;

  /** `prefix` leads from the page to the root of the build. */
  constructor(readonly project: Project, readonly options: BuildOptions, readonly prefix: string) {}

  /** Puts an asset into the build, and gives its address. */
  readonly publish = async (asset: Asset): Promise<string> => {
    const content = await this.project.readBytes(asset.url);
    if (asset.group) return this.add(`${ASSETS}/${asset.group}/${basename(fileOf(asset.url))}`, content) + asset.suffix;
    if (!this.options.split && !asset.needsFile) return inlineAsset(asset, content);
    const inPublic = isLocal(asset.url) && pathBelow(publicFolder(this.project.root), fileOf(asset.url));
    if (inPublic) return this.addressOf(inPublic) + asset.suffix;
    return this.#addHashed(decodePath(new URL(asset.url).pathname), content) + asset.suffix;
  };

  readonly warn = (warning: UserError): void => {
    this.warnings.add(warning.describe());
  };

  /** Puts a script or a sheet that was made of the file at `path` into the build, and gives its address. */
  publishCode(path: string, ending: ".js" | ".css", code: string): string {
    const name = parse(path).name + ending;
    return this.options.split ? this.#addHashed(name, code) : dataUrl(name, new TextEncoder().encode(code));
  }

  /** Notes whether the app's modules seem to have routes in the path of the address. Only a warning depends on it. */
  noteRoutes(codes: readonly string[]): void {
    const has = (pattern: RegExp) => codes.some((code) => pattern.test(code));
    this.#hasDeepLinks ||= has(/\broutes\s*[:,}]/) && !has(/\bhistory: "(hash|memory)"/);
  }

  /** Warns if the files so far are named relative to a page that may be opened at any depth. */
  warnOfDeepLinks(): void {
    const [name] = this.files.keys();
    if (!name || !this.#hasDeepLinks || this.prefix !== "./") return;
    const message = `The page names ${name} relative to itself, and will not find it at a deep link such as /a/b. ` +
      "Build with --base / or with --split.";
    this.warn(new UserError(message));
  }

  /** Keeps a service worker's place beside the page, and gives its address. */
  addServiceWorker(name: string, url: string, code: string): string {
    if ((this.#serviceWorkers.get(name)?.url ?? url) !== url) {
      throw new UserError(`Another service worker becomes ${name} too. Rename this one.`, { file: fileOf(url) });
    }
    this.#serviceWorkers.set(name, { url, code });
    return this.add(name, code);
  }

  /** Gives the service workers the list of all other files, and so comes last. */
  finishServiceWorkers(): void {
    if (this.#serviceWorkers.size === 0) return;
    const list = [...this.files].filter(([name]) => !this.#serviceWorkers.has(name) && !name.endsWith(".map"))
      .sort(([a], [b]) => a < b ? -1 : 1).map(([name, content]) => ({
        url: encodePath(name),
        revision: hashOf(content, 10),
      }));
    for (const [name, { code }] of this.#serviceWorkers) this.add(name, withFileList(code, list));
  }

  /** Adds a file under a name made of `path`'s and of its content, and gives its address. */
  #addHashed(path: string, content: Uint8Array | string): string {
    const stem = parse(path).name.replace(/[^\w.-]+/g, "_").replace(/^\./, "");
    return this.add(`${ASSETS}/${stem}-${hashOf(content, 10)}${extname(path)}`, content);
  }

  /** Adds a file, and gives its address. */
  add(name: string, content: Uint8Array | string): string {
    this.files.set(name, typeof content === "string" ? new TextEncoder().encode(content) : content);
    return this.addressOf(name);
  }

  /** The address of a file of the build. */
  addressOf(name: string): string {
    return this.prefix + encodePath(name);
  }

  /** Adds what lies in `public/`, except private files. */
  async copyPublicFiles(folder = publicFolder(this.project.root), visited: readonly string[] = []): Promise<void> {
    const { project } = this;
    project.onUse(join(folder, "*"));
    if (!statOf(folder)?.isDirectory || visited.includes(Deno.realPathSync(folder))) return;
    for (const entry of [...Deno.readDirSync(folder)].map(({ name }) => name).sort()) {
      const path = join(folder, entry);
      const reason = statOf(path) ? whyPrivate(project.root, path) : "is a link to nothing";
      const name = pathBelow(publicFolder(project.root), path)!;
      if (reason) this.warn(new UserError(`${displayPath(path)} ${reason}, so it is left out.`));
      else if (statOf(path)!.isDirectory) await this.copyPublicFiles(path, [...visited, Deno.realPathSync(folder)]);
      else if (this.files.has(name)) {
        throw new UserError(`The build has its own ${name}. Rename this file.`, { file: path });
      } else this.add(name, await project.readBytes(urlOf(path)));
    }
  }
}
