import { AsyncLocalStorage } from "node:async_hooks";
import { basename, dirname, join, relative } from "node:path";
import { UserError } from "../user_error.ts";
import { isMediaName } from "./assets.ts";
import type { ImportsOf } from "./css/imported_sheets.ts";
import { hashOf } from "./disk_cache.ts";
import { asPluginResult, type Esbuild, firstMessage, fromMessage, labelOfPath, VIRTUAL_ROOT } from "./esbuild.ts";
import { dataModule } from "./imports.ts";
import { fileOf, isLocal, isSheetName, pathBelow } from "./paths.ts";
import type { Project } from "./project.ts";
import { loaderOf, readCode, type Script } from "./script.ts";

/** A module whose code has been changed on its way to the compiler. With a `script`, it has the lines of `script.code`. */
export interface Rewritten {
  code: string;
  script?: Script;
}

/**
 * Feeds modules to the compiler, which reads no file itself. The compiler knows each one by a label, such as
 * `/app/pyro.ts` or `/npm/rxjs/index.js`, so that no path of this machine gets into its output.
 */
export class Linker {
  /** Modules that exist only in memory, by URL. They import by URL. */
  readonly generated = new Map<string, string>();
  readonly #urls = new Map<string, string>();
  readonly #labels = new Map<string, string>();
  readonly #scripts = new Map<string, Script>();
  readonly #resolved = new Map<string, Promise<string>>();
  readonly #texts = new Map<string, Promise<string>>();

  /** `rewrite` may give other code for a module. */
  constructor(
    private readonly project: Project,
    private readonly rewrite: (url: string, text: string) => Promise<Rewritten | undefined>,
    private readonly sourceMaps: boolean,
  ) {}

  /** The options that every build through this linker needs. Its entry points are URLs. */
  options(mode: "development" | "production"): Esbuild.BuildOptions & { write: false; metafile: true } {
    // The compiler calls back from its own loop, which knows nothing of who started the build.
    const asCaller = AsyncLocalStorage.snapshot();
    return {
      bundle: true,
      write: false,
      metafile: true,
      format: "esm",
      charset: "utf8",
      logLevel: "silent",
      absWorkingDir: VIRTUAL_ROOT,
      outdir: VIRTUAL_ROOT,
      // Packages that were written for webpack take these for granted.
      define: { "process.env.NODE_ENV": JSON.stringify(mode), "process.env": "{}", global: "globalThis" },
      plugins: [{
        name: "antylar",
        setup: (build) => {
          build.onResolve({ filter: /./ }, (args) => asPluginResult(() => asCaller(() => this.#resolve(args))));
          build.onLoad({ filter: /./ }, (args) => asPluginResult(() => asCaller(() => this.#load(args))));
        },
      }],
    };
  }

  /** The URL of the module that the compiler calls `label`, with or without the first slash. */
  urlOf(label: string): string | undefined {
    return this.#urls.get(label.replace(/^\/?/, "/").replace(/ with \{.*\}$/, ""));
  }

  /** Whether the last build took a package's file for imports before it met a `require`. Another one mends that. */
  hasTwoCopies({ inputs }: Esbuild.Metafile): boolean {
    const urls = Object.keys(inputs).flatMap((label) => this.urlOf(label) ?? []);
    return urls.some((url) => this.project.packages.singleCopy(url) !== url);
  }

  /** What each module of a build imports, by URL, apart from files that are imported as data. */
  importsIn({ inputs }: Esbuild.Metafile): Record<string, ReturnType<ImportsOf> | undefined> {
    return Object.fromEntries(
      Object.entries(inputs).filter(([, { imports }]) => imports.length > 0).map(([label, { imports }]) => [
        this.urlOf(label),
        imports.flatMap(({ path, kind, with: attributes }) => {
          const url = attributes?.type ? undefined : this.urlOf(path);
          return url ? { url, isLazy: kind === "dynamic-import" } : [];
        }),
      ]),
    );
  }

  /** The error to throw for a failed build. */
  explain(error: unknown): unknown {
    const message = firstMessage(error);
    return message ? this.explainMessage(message) : error;
  }

  /** A message of the compiler's, with its place in the user's source. */
  explainMessage(message: Esbuild.Message): UserError {
    const { detail, location } = message;
    if (detail instanceof UserError && detail.place.file) return detail;
    if (detail instanceof Error && !(detail instanceof UserError)) throw detail;
    const url = location ? this.urlOf(location.file) : undefined;
    const error = fromMessage(message, url && fileOf(url));
    const script = this.#scripts.get(url ?? "");
    return script ? new UserError(error.message, script.placeOfLine(error.place.line!, error.place.column!)) : error;
  }

  async #resolve({ path, importer, kind }: Esbuild.OnResolveArgs): Promise<Esbuild.OnResolveResult> {
    const { project } = this;
    const from = importer ? this.urlOf(labelOfPath(importer)) : undefined;
    let url = path;
    if (from && !this.generated.has(from) && !this.generated.has(path)) {
      const key = [from, path, kind].join("\n");
      if (!this.#resolved.has(key)) this.#resolved.set(key, project.resolve(path, from, kind === "require-call"));
      url = await this.#resolved.get(key)!;
    }
    url = project.packages.singleCopy(url);
    const pure = project.framework.nameOf(url) || !project.packages.hasSideEffects(url);
    return { path: join(VIRTUAL_ROOT, this.labelOf(url)), sideEffects: !pure };
  }

  async #load({ path, with: { type } }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult> {
    const url = this.urlOf(labelOfPath(path))!;
    if (this.generated.has(url)) return { contents: this.generated.get(url) };
    if (type || isSheetName(url)) return { contents: await dataModule(this.project, url, type ?? "stylesheet") };
    if (isMediaName(url)) {
      throw new UserError(`${basename(url)} is imported as if it were code. Use the package's build for browsers.`);
    }
    if (!this.#texts.has(url)) this.#texts.set(url, readCode(this.project, url));
    const text = await this.#texts.get(url)!;
    if (url.endsWith(".json")) return { contents: text, loader: "json" };
    const { code = text, script } = await this.rewrite(url, text) ?? {};
    if (!script) return { contents: code, loader: loaderOf(this.project, url) };
    this.#scripts.set(url, script);
    return { contents: this.sourceMaps ? code + script.sourceMapComment(basename(path)) : code };
  }

  /** What the compiler calls a module. It is the same on every machine. */
  labelOf(url: string): string {
    if (!this.#labels.has(url)) {
      const wanted = this.#describe(url);
      const label = this.#urls.has(wanted) ? `/${this.#urls.size}${wanted}` : wanted;
      this.#labels.set(url, label);
      this.#urls.set(label, url);
    }
    return this.#labels.get(url)!;
  }

  #describe(url: string): string {
    const { framework, packages, root } = this.project;
    const { host, pathname, search } = new URL(url);
    if (this.generated.has(url)) return `/generated/${pathname}.js`;
    const name = framework.nameOf(url);
    if (name) return `/antylar/${dirname(name)}/${basename(pathname)}`.replace("/./", "/");
    if (!isLocal(url)) return host ? `/${host}${pathname}` : `/data/${hashOf(url, 8)}.js`;
    const path = fileOf(url);
    const folder = packages.folderOf(url);
    if (folder) {
      const label = `/npm/${packages.manifest(folder).name}/${pathBelow(folder, path)}`;
      // The ending is all that the compiler can tell Node's rules for importing CommonJS by.
      return packages.isTypeModule(url) ? label.replace(/\.js$/, ".mjs") : label;
    }
    const way = pathBelow(root, path) ?? `outside/${hashOf(relative(root, dirname(path)), 8)}/${basename(path)}`;
    return `/${way}${search && `.${search.replace(/\W/g, "")}.js`}`;
  }
}
