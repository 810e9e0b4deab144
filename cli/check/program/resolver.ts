import { join } from "node:path";
import type { NpmPackage } from "../../source/deno_graph.ts";
import { splitSpecifier } from "../../source/npm_packages.ts";
import { fileOf, isFile, isLocal, pathBelow } from "../../source/paths.ts";
import type { Project } from "../../source/project.ts";
import { UserError } from "../../user_error.ts";
import { askDeno } from "./deno.ts";
import { ts } from "./typescript.ts";

interface Target {
  specifier?: string;
}

interface GraphModule {
  specifier: string;
  local?: string;
  mediaType?: string;
  npmPackage?: string;
  dependencies?: { specifier: string; code?: Target; type?: Target }[];
  typesDependency?: { dependency?: Target };
}

interface Graph {
  modules: GraphModule[];
  redirects: Record<string, string>;
  npmPackages?: Record<string, NpmPackage>;
}

const ENDINGS: Record<string, string> = { TypeScript: ".ts", Mts: ".mts", Dts: ".d.ts", TSX: ".tsx", Json: ".json" };
const AS_IN_NODE: ts.CompilerOptions = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true };

/** Leads TypeScript from an import to the file with its types, by the graph that Deno has made. */
export class Resolver {
  readonly #graph: Graph;
  readonly #modules: Map<string, GraphModule>;
  /** The modules that TypeScript has been given, by its names for them. */
  readonly #files = new Map<string, GraphModule>();

  private constructor(graph: Graph) {
    this.#graph = graph;
    this.#modules = new Map(graph.modules.map((module) => [module.specifier, module]));
  }

  /** Asks Deno about the modules and all that they import. */
  static async of(project: Project, urls: readonly string[]): Promise<Resolver> {
    const { success, stdout, stderr } = await askDeno(project, ["info", "--json"], urls);
    if (!success) {
      throw new UserError(`Deno cannot resolve the app's imports: ${stderr.replace(/^error: /, "").trim()}`);
    }
    return new Resolver(JSON.parse(stdout));
  }

  /** Whether Deno has told it about all these modules. */
  covers(urls: readonly string[]): boolean {
    return urls.every((url) => this.#modules.has(url) || url in this.#graph.redirects);
  }

  /** TypeScript's name for the file that has the types of a module. */
  fileFor(url: string): string | undefined {
    const redirected = this.#graph.redirects[url], module = this.#modules.get(url);
    if (redirected && redirected !== url) return this.fileFor(redirected);
    const types = module?.typesDependency?.dependency?.specifier;
    if (types && types !== url) return this.fileFor(types);
    if (module?.npmPackage) return inPackage(this.#graph.npmPackages?.[module.npmPackage], splitSpecifier(url).subpath);
    const name = isLocal(url) ? localFile(fileOf(url)) : module?.local && remoteName(module);
    if (name && module) this.#files.set(name, module);
    return name;
  }

  /** The file that an import in the file `importer` leads to. */
  resolve(specifier: string, importer: string): string | undefined {
    const dependency = this.#files.get(importer)?.dependencies?.find((found) => found.specifier === specifier);
    const url = dependency?.type?.specifier ?? dependency?.code?.specifier;
    if (url && !(isLocal(url) && url.includes("/node_modules/"))) return this.fileFor(url);
    return ts.resolveModuleName(specifier, importer, AS_IN_NODE, ts.sys).resolvedModule?.resolvedFileName ??
      (url ? this.fileFor(url) : this.#inDependency(specifier, importer));
  }

  /** The text of a file that this has named. */
  read(file: string): string | undefined {
    return ts.sys.readFile(this.#files.get(file)?.local && !isFile(file) ? this.#files.get(file)!.local! : file);
  }

  /** Packages in Deno's cache have no `node_modules` through which to find each other. */
  #inDependency(specifier: string, importer: string): string | undefined {
    const packages = this.#graph.npmPackages ?? {}, { name, subpath } = splitSpecifier(specifier);
    const owner = Object.values(packages).find(({ localPath }) => localPath && pathBelow(localPath, importer));
    const candidates = [...owner?.dependencies.map((key) => packages[key]) ?? [], ...Object.values(packages)];
    return inPackage(candidates.find((found) => found?.name === name), subpath);
  }
}

/** Lets TypeScript read a package's `exports` and `types`, by showing it the folder as if it were installed. */
function inPackage(found: NpmPackage | undefined, subpath: string): string | undefined {
  if (!found?.localPath) return undefined;
  const real = (path: string): string => path.replace(`/node_modules/${found.name}`, () => found.localPath);
  const host: ts.ModuleResolutionHost = {
    fileExists: (path) => isFile(real(path)),
    readFile: (path) => ts.sys.readFile(real(path)),
  };
  const specifier = join(found.name, subpath).replaceAll("\\", "/");
  const file = ts.resolveModuleName(specifier, "/importer.ts", AS_IN_NODE, host).resolvedModule?.resolvedFileName;
  return file && localFile(real(file));
}

function localFile(path: string): string | undefined {
  const declarations = path.replace(/\.([mc]?)js$/, ".d.$1ts");
  return [declarations, path].find(isFile)?.replaceAll("\\", "/");
}

/** TypeScript tells a file's language by its ending, which a URL need not have. */
function remoteName({ specifier, mediaType = "" }: GraphModule): string {
  const path = `/remote/${specifier.replace(/[^\w./@-]|\/(?=\/)/g, encodeURIComponent)}`;
  const ending = ENDINGS[mediaType] ?? ".js";
  return path.endsWith(ending) ? path : path + ending;
}
