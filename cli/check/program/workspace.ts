import type { AppModule } from "../../source/app.ts";
import { pathBelow, urlOf } from "../../source/paths.ts";
import type { Project } from "../../source/project.ts";
import { cached } from "./cached.ts";
import { BROWSER_LIBRARIES } from "./deno.ts";
import { helperDeclarations } from "./helpers.ts";
import { Resolver } from "./resolver.ts";
import { ts } from "./typescript.ts";

/** The name of the file that declares what generated code calls. It exists only in memory. */
export const HELPERS = "/antylar/template_helpers.d.ts";
const ENDING = /(\.d)?\.\w+$/;

/** The options of `deno.json` that change what types there are, and what may be done with them. */
const FOLLOWED_OPTIONS =
  /^(strict\w*|checkJs|noImplicit(Any|This|Override)|noUncheckedIndexedAccess|exactOptionalPropertyTypes)$/;

/** What one workspace hands on to the next, so that only changed files are parsed again. */
export interface WorkspaceCache {
  parsed: Map<string, ts.SourceFile | undefined>;
  /** Whether JSDoc is parsed too, which only an editor shows. */
  withDocumentation: boolean;
  resolver?: Promise<Resolver>;
  /** Is told of each file that is read, and gives an editor's text for it, if there is one. */
  read(file: string): string | undefined;
}

/** An app as TypeScript sees it. It lives in memory, so code can be added to its files without touching them. */
export class Workspace {
  /** The user's modules, by TypeScript's names for them. */
  readonly own = new Map<string, AppModule>();
  readonly options: ts.CompilerOptions;
  readonly #roots: string[];
  readonly #entry: string;
  readonly #texts = new Map<string, string>();
  readonly #resolved = new Map<string, string | undefined>();

  private constructor(
    project: Project,
    modules: AppModule[],
    private readonly resolver: Resolver,
    private readonly cache: WorkspaceCache,
    written: object,
    types: string[],
  ) {
    for (const module of modules) {
      const file = resolver.fileFor(module.script.url);
      if (!file || file.endsWith(".d.ts")) continue;
      this.own.set(file, module);
      this.#texts.set(file, module.script.source);
    }
    const [entry, runtime] = frameworkModules(project).map((url) => resolver.fileFor(url) ?? url);
    this.#entry = entry;
    this.#texts.set(HELPERS, helperDeclarations(entry, runtime));
    this.#roots = [HELPERS, ...types.flatMap((url) => resolver.fileFor(url) ?? []), ...this.own.keys()];
    this.options = {
      strict: true,
      noImplicitOverride: true,
      ...Object.fromEntries(Object.entries(written).filter(([name]) => FOLLOWED_OPTIONS.test(name))),
      lib: BROWSER_LIBRARIES.map((name) => `lib.${name}.d.ts`),
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      moduleDetection: ts.ModuleDetectionKind.Force,
      jsx: ts.JsxEmit.Preserve,
      allowJs: true,
      allowImportingTsExtensions: true,
      noEmit: true,
      types: [],
    };
  }

  /** `modules` are the user's own that lie in files. */
  static async open(project: Project, modules: AppModule[], cache: WorkspaceCache): Promise<Workspace> {
    const written = ts.parseConfigFileTextToJson("deno.json", await project.config()).config?.compilerOptions ?? {};
    const types = (written.types as string[] | undefined ?? []).filter((name) => name.startsWith("."))
      .map((name) => new URL(name, urlOf(project.configFile!)).href);
    const remote = frameworkModules(project).filter((url) => url.startsWith("http"));
    const urls = [...modules.map(({ script }) => script.url), ...types, ...remote];
    const known = await cache.resolver?.catch(() => undefined);
    const resolver = known?.covers(urls) ? known : await (cache.resolver = Resolver.of(project, urls));
    return new Workspace(project, modules, resolver, cache, written, types);
  }

  /** The name of a file within the framework, such as `core/component/module`, if it is part of that. */
  frameworkName(file: string): string | undefined {
    const folder = this.#entry.slice(0, this.#entry.lastIndexOf("/") + 1);
    if (this.own.has(file) || !file.startsWith(folder)) return undefined;
    const name = file.slice(folder.length).replace(ENDING, "");
    return /^(observable|core|router)\//.test(name) ? name : undefined;
  }

  /** The program in which some files have other texts. The rest is parsed only once. */
  program(replaced: ReadonlyMap<string, string> = new Map()): ts.Program {
    const { parsed } = this.cache;
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(this.options),
      getSourceFile: (file, options) => {
        const parse = (text?: string) => text === undefined ? text : ts.createSourceFile(file, text, options, true);
        if (replaced.has(file)) return parse(replaced.get(file));
        const own = this.#texts.get(file);
        if (own !== undefined && parsed.get(file)?.text !== own) parsed.delete(file);
        return cached(parsed, file, () => parse(own ?? this.cache.read(file) ?? this.resolver.read(file)));
      },
      jsDocParsingMode: ts.JSDocParsingMode[this.cache.withDocumentation ? "ParseAll" : "ParseForTypeErrors"],
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => {
          const file = this.#resolve(text, importer);
          return { resolvedModule: file ? { resolvedFileName: file, extension: ENDING.exec(file)![0] } : undefined };
        }),
    };
    return ts.createProgram(this.#roots, this.options, host);
  }

  #resolve(specifier: string, importer: string): string | undefined {
    // Added code imports files by their own names.
    if (importer === HELPERS || this.own.has(specifier) || this.cache.parsed.has(specifier)) return specifier;
    // A library of components shares the app's copy of the framework.
    if (specifier === "antylar") return this.#entry;
    const file = cached(this.#resolved, `${importer}\0${specifier}`, () => {
      // Deno has read the saved file, which may not have this import yet.
      const unsaved = this.own.get(importer)?.imports.find((found) => found.specifier === specifier);
      return this.resolver.resolve(specifier, importer) ?? (unsaved && this.resolver.fileFor(unsaved.url));
    });
    return file && /\.([mc]?[jt]sx?|json)$/.test(file) ? file : undefined;
  }
}

/** Whether a file of a program is a package's, a library of TypeScript or a download, and so not the user's to edit. */
export function isInstalled(file: string, root: string): boolean {
  const isOutside = pathBelow(root, file) === undefined;
  return file.includes("/node_modules/") || isOutside && /\.d\.[mc]?ts$|\/npm\/|^\/remote\//.test(file);
}

/** The entry, and the module that has the built-in pipes. */
function frameworkModules({ framework }: Project): string[] {
  return [framework.entry, framework.urlOf("core/runtime")];
}
