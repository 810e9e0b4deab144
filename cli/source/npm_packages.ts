/** Finds files in npm packages as a browser needs them. Deno would pick a package's build for Node. */
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { exports as matchExports, imports as matchImports } from "npm:resolve.exports@2.0.4";
import type { DenoGraph } from "./deno_graph.ts";
import { fileOf, findUpwards, isFile, isLocal, pathBelow, statOf, urlOf } from "./paths.ts";

/** Stands for a module that a package switches off in browsers. */
const EMPTY_MODULE = "data:text/javascript,";

interface Manifest {
  name: string;
  main?: string;
  module?: string;
  browser?: string | Record<string, string | false>;
  exports?: Record<string, string>;
  sideEffects?: unknown;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** Splits `npm:@scope/name@1/sub` or `name/sub` into the package's name and `./sub`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const [, name = "", rest = ""] = /^(?:npm:\/?)?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(\/.*)?$/.exec(specifier) ?? [];
  return { name, subpath: `.${rest}` };
}

/** The installed packages of one app, in Deno's cache or in `node_modules`. */
export class NpmPackages {
  #manifests = new Map<string, Manifest>();

  constructor(private readonly graph: DenoGraph) {}

  /** The folder of the package that holds a module, if one does. */
  folderOf(url: string): string | undefined {
    if (!isLocal(url)) return undefined;
    const path = fileOf(url);
    const installed = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];
    return installed ?? [...this.graph.packages.values()].find(({ localPath }) => {
      return path.startsWith(localPath) && pathBelow(localPath, path) !== undefined;
    })?.localPath;
  }

  /** The `package.json` in a folder. */
  manifest(folder: string): Manifest {
    if (!this.#manifests.has(folder)) {
      const path = join(folder, "package.json");
      this.#manifests.set(folder, isFile(path) ? JSON.parse(Deno.readTextFileSync(path).trim()) : {});
    }
    return this.#manifests.get(folder)!;
  }

  /** The URL of what a package exports as `.` or `./sub`. */
  entry(folder: string, subpath: string, required = false): string | undefined {
    const manifest = this.manifest(folder);
    if (!manifest.exports) return this.#file(folder, join(folder, subpath), required);
    const target = firstMatch(() => matchExports(manifest, subpath, conditions(required)));
    return target && this.#file(folder, join(folder, target), required);
  }

  /** Resolves an import, or with `required` a `require`, that stands in a package's own file. */
  resolve(specifier: string, importer: string, required: boolean): string | undefined {
    const folder = this.folderOf(importer)!;
    const manifest = this.manifest(folder);
    const from = dirname(fileOf(importer));
    if (specifier.startsWith(".")) return this.#file(folder, resolve(from, specifier), required);

    const target = specifier.startsWith("#")
      ? firstMatch(() => matchImports(manifest, specifier, conditions(required)))
      : browserMap(manifest)[specifier] ?? specifier;
    if (target === false) return EMPTY_MODULE;
    if (target === undefined) return undefined;
    if (target.startsWith(".")) return this.#file(folder, join(folder, target), required);

    const { name, subpath } = splitSpecifier(target);
    const other = name === manifest.name ? folder : this.#dependency(folder, name);
    if (other) return this.entry(other, subpath, required);
    // Packages require Node's modules behind a test for Node, where an empty one does no harm.
    return required && isBuiltin(target) ? EMPTY_MODULE : undefined;
  }

  #dependency(folder: string, name: string): string | undefined {
    const { packages } = this.graph;
    const keys = [...packages.values()].find(({ localPath }) => localPath === folder)?.dependencies ?? [];
    const declared = this.manifest(folder).dependencies?.[name];
    const realName = declared?.startsWith("npm:") ? splitSpecifier(declared).name : name;
    const cached = keys.map((key) => packages.get(key)).find((other) => other?.name === realName);
    if (cached) return cached.localPath;
    const installed = findUpwards(folder, [join("node_modules", name, "package.json")]);
    return installed && Deno.realPathSync(dirname(installed));
  }

  /** Completes a path as Node does, then applies the package's replacements for browsers. */
  #file(folder: string, path: string, required: boolean): string | undefined {
    const found = this.#complete(path, required);
    for (const [from, to] of Object.entries(browserMap(this.manifest(folder)))) {
      if (!found || !from.includes(".") || this.#complete(join(folder, from), required) !== found) continue;
      const replacement = to && this.#complete(join(folder, to), required);
      return replacement ? urlOf(replacement) : EMPTY_MODULE;
    }
    return found && urlOf(found);
  }

  #complete(path: string, required: boolean): string | undefined {
    const withEnding = (stem: string) => ["", ".js", ".mjs", ".cjs", ".json"].map((ending) => stem + ending);
    const file = withEnding(path).find(isFile);
    if (file || !statOf(path)?.isDirectory) return file;
    const { browser, module, main } = this.manifest(path);
    const mains = [browser, ...required ? [main, module] : [module, main], "index"];
    return mains.filter((name) => typeof name === "string")
      .flatMap((name) => [...withEnding(join(path, name)), join(path, name, "index.js")]).find(isFile);
  }
}

function conditions(required: boolean): { browser: boolean; require: boolean; conditions: string[] } {
  return { browser: true, require: required, conditions: ["module"] };
}

function browserMap({ browser }: Manifest): Record<string, string | false | undefined> {
  return Object.assign(Object.create(null), typeof browser === "object" ? browser : {});
}

/** The matchers throw where a package does not offer the path. */
function firstMatch(match: () => readonly string[] | void): string | undefined {
  try {
    return (match() || [])[0];
  } catch {
    return undefined;
  }
}
