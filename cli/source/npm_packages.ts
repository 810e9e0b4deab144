/** Finds files in npm packages as a browser needs them. Deno would pick a package's build for Node. */
import fs from "node:fs";
import { basename, dirname, join, matchesGlob } from "node:path";
import type { ResolveOptionsOptionalFS, Resolver } from "npm:enhanced-resolve@5.27.0";
import type { DenoGraph } from "./deno_graph.ts";
import { ancestors, fileOf, findUpwards, isFile, isLocal, pathBelow, urlOf } from "./paths.ts";

/** Stands for a module that a package switches off in browsers. */
export const EMPTY_MODULE = "data:text/javascript,";

/** The name under which the resolver is asked for a package whose folder is already known. */
const THIS_PACKAGE = "$this";

const SCRIPTS = { aliasFields: ["browser"], extensions: [".js", ".mjs", ".cjs", ".jsx", ".ts", ".css", ".json"] };

/** For scripts, these are esbuild's rules for the browser. */
const RULES = {
  import: { ...SCRIPTS, conditionNames: ["browser", "module", "import"], mainFields: ["browser", "module", "main"] },
  require: { ...SCRIPTS, conditionNames: ["browser", "module", "require"], mainFields: ["browser", "main", "module"] },
  style: { extensions: [".css"], conditionNames: ["style"], mainFields: ["style", "main"] },
  sass: { extensions: [".scss", ".sass", ".css"], conditionNames: ["sass", "style"], mainFields: ["sass", "style"] },
} satisfies Record<string, ResolveOptionsOptionalFS>;

/** How a package's file is asked for. */
export type RequestKind = keyof typeof RULES;

/** An installed package, and the part of it that is asked for: `.` or `./sub`. */
export interface PackagePath {
  folder: string;
  subpath: string;
}

interface Manifest {
  name: string;
  version?: string;
  type?: string;
  style?: string;
  exports?: unknown;
  sideEffects?: unknown;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** Splits `npm:@scope/name@1/sub` or `name/sub` into the package's name and `./sub`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const [, name = "", rest = ""] = /^(?:npm:\/?)?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(\/.*)?$/.exec(specifier) ?? [];
  return { name, subpath: `.${rest}` };
}

/** The real folder of the package that has this name in a `node_modules` in or above `from`. */
export function installedPackage(name: string, from: string): string | undefined {
  const manifest = findUpwards(from, [join("node_modules", name, "package.json")]);
  return manifest && Deno.realPathSync(dirname(manifest));
}

/** The installed packages of one app, in Deno's cache or in `node_modules`. */
export class NpmPackages {
  readonly #manifests = new Map<string, Manifest>();
  readonly #resolvers = new Map<RequestKind, Resolver>();
  /** For the `module` file of a package that is also required, its `main` file. */
  readonly #requiredTwins = new Map<string, string>();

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

  /** The URL of what a package exports. */
  entry({ folder, subpath }: PackagePath, kind: RequestKind = "import"): Promise<string | undefined> {
    return this.#ask(folder, THIS_PACKAGE + subpath.slice(1), kind);
  }

  /** Resolves an import or a `require` that stands in a package's own file. */
  async resolve(specifier: string, importer: string, kind: "import" | "require"): Promise<string | undefined> {
    const from = dirname(fileOf(importer));
    const url = await this.#ask(from, specifier, kind);
    const folder = url && kind === "require" && !specifier.startsWith(".") && this.folderOf(url);
    const imported = folder && !this.manifest(folder).exports && await this.#ask(from, specifier, "import");
    if (imported) this.#requiredTwins.set(imported, url!);
    return url;
  }

  /** The file to take for a module. Once a package has been required, imports get that file too, and share its state. */
  singleCopy(url: string): string {
    return this.#requiredTwins.get(url) ?? url;
  }

  /** The folder of the package that another one knows by this name. */
  dependency(folder: string, name: string): string | undefined {
    const manifest = this.manifest(folder);
    if (name === manifest.name && !manifest.dependencies?.[name]) return folder;
    const packages = [...this.graph.packages.values()];
    const keys = packages.find(({ localPath }) => localPath === folder)?.dependencies ?? [];
    const declared = manifest.dependencies?.[name] ?? manifest.optionalDependencies?.[name];
    const realName = declared?.startsWith("npm:") ? splitSpecifier(declared).name : name;
    const cached = keys.map((key) => this.graph.packages.get(key)).filter((other) => other?.name === realName);
    if (cached.length === 1) return cached[0]!.localPath;
    // Aliases bring several versions of one package, which mostly differ in their first number.
    const major = (version = "") => /(?:^|@)\D*(\d+)[^@]*$/.exec(version)?.[1];
    const aliased = cached.find((other) => major(this.manifest(other!.localPath).version) === major(declared));
    return (aliased ?? cached[0])?.localPath ?? installedPackage(name, folder) ??
      packages.find((other) => other.name === name)?.localPath;
  }

  /** Whether a package's module must run even if nothing that it exports is used. */
  hasSideEffects(url: string): boolean {
    const folder = this.#scopeOf(url);
    const declared = folder && this.manifest(folder).sideEffects;
    if (!Array.isArray(declared)) return declared !== false;
    const way = pathBelow(folder!, fileOf(url))!;
    return declared.map(String).some((pattern) => {
      return matchesGlob(way, pattern.includes("/") ? pattern.replace(/^\.?\//, "") : `**/${pattern}`);
    });
  }

  /** Whether a file is under `"type": "module"`, where a default import of CommonJS is all that it exports. */
  isTypeModule(url: string): boolean {
    const folder = this.#scopeOf(url);
    return folder !== undefined && this.manifest(folder).type === "module";
  }

  /** The folder of the `package.json` nearest to a package's file. */
  #scopeOf(url: string): string | undefined {
    if (!this.folderOf(url)) return undefined;
    return ancestors(dirname(fileOf(url)))
      .find((folder) => basename(folder) === "node_modules" || isFile(join(folder, "package.json")));
  }

  async #ask(from: string, request: string, kind: RequestKind): Promise<string | undefined> {
    const { ResolverFactory } = (await import("npm:enhanced-resolve@5.27.0")).default;
    if (!this.#resolvers.has(kind)) {
      // Deno's cache has no node_modules. The hook that serves Yarn tells the resolver where a package is.
      const resolveToUnqualified = (name: string, issuer: string) => {
        if (name === THIS_PACKAGE) return issuer.slice(0, -1);
        const folder = this.folderOf(urlOf(join(issuer, "package.json")));
        return folder && this.dependency(folder, name) || null;
      };
      const options = { fileSystem: fs as never, useSyncFileSystemCalls: true, symlinks: false };
      const pnpApi = { resolveToUnqualified };
      this.#resolvers.set(kind, ResolverFactory.createResolver({ ...RULES[kind], ...options, pnpApi }));
    }
    try {
      const path = this.#resolvers.get(kind)!.resolveSync({}, from, request);
      // The resolver marks a "#" in a path with a null character, and keeps a query.
      return path === false ? EMPTY_MODULE : urlOf(path.replace(/\?[^\\/]*$/, "").replaceAll("\0", ""));
    } catch {
      return undefined;
    }
  }
}
