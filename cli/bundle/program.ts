/** Links one program: the scripts of a page, or a worker, with all that they import. */
import { type AppModule, crawl, mayHoldComponents, readModule } from "../source/app.ts";
import { browserWarnings } from "../source/browser_warnings.ts";
import { importedSheets } from "../source/css/imported_sheets.ts";
import { type Esbuild, esbuild, TARGET } from "../source/esbuild.ts";
import { publishPackageFiles } from "../source/file_urls.ts";
import { forgottenUrls } from "../source/forgotten_url.ts";
import { Linker, type Rewritten } from "../source/linker.ts";
import { isSheetName } from "../source/paths.ts";
import { readCode } from "../source/script.ts";
import { toLiteral } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { compileModule, type PublishWorker } from "./app_code.ts";
import { evaluationOrder } from "./module_order.ts";
import type { Site } from "./site.ts";
import { onlyDeclares, topLevelAwait } from "../source/top_level.ts";
import { FrameworkTrimmer } from "./trimmer.ts";
import { hasUnseenOptions, UNSEEN_OPTIONS } from "./unseen_options.ts";
import type { Usage } from "./usage.ts";

const ENTRY = "entry:main";

/** What the compiler calls the module that imports the entries. */
export const ENTRY_LABEL = "generated/main.js";

export type LinkResult = Esbuild.BuildResult<{ write: false; metafile: true }>;

export class Program {
  readonly linker: Linker;
  /** The sheets that its modules import, in order, once it is linked. */
  sheets: string[] = [];
  readonly #trimmer: FrameworkTrimmer;
  readonly #compiled = new Map<string, Promise<Rewritten | undefined>>();
  readonly #modules = new Map<string, AppModule>();

  constructor(readonly site: Site, private readonly usage: Usage, private readonly publishWorker: PublishWorker) {
    const { project } = site;
    this.#trimmer = new FrameworkTrimmer(project, usage, site.flags);
    this.linker = new Linker(project, (url, text) => {
      const name = project.framework.nameOf(url);
      return name ? this.#trimmer.rewrite(name, url, text) : this.#compileOnce(url, text);
    }, site.options.sourcemap);
  }

  /** Compiles the app's modules. With those read beforehand, one pass of the linker is mostly enough. */
  async read(entries: readonly string[]): Promise<void> {
    const { project } = this.site;
    const visited: string[] = [];
    await crawl(entries, async (url) => {
      visited.push(url);
      await this.#compileOnce(url, await readCode(project, url));
      const imports = this.#modules.get(url)?.imports ?? [];
      for (const { url, type } of imports) if (type === "json") this.usage.addText(await project.readText(url));
      return imports.filter(({ url, type }) => !type && !project.framework.nameOf(url)).map(({ url }) => url);
    });
    const modules = visited.flatMap((url) => this.#modules.get(url) ?? []);
    this.site.noteRoutes(modules.filter(({ script }) => project.isOwn(script.url)).map(({ script }) => script.code));
    [...await forgottenUrls(project, modules), ...browserWarnings(project, modules)].forEach(this.site.warn);
    this.linker.generated.set(ENTRY, entries.map((url) => `import ${toLiteral(url)};`).join("\n"));
  }

  /**
   * Links until nothing that was left out of the framework turns out to be needed. Starting from nothing, and not from
   * everything, also drops members that only mention each other. `cuts` are the URLs of further entry points.
   */
  async link(options: Esbuild.BuildOptions, cuts: readonly string[] = []): Promise<LinkResult> {
    const { linker } = this;
    const context = await (await esbuild()).context({
      ...options,
      ...linker.options("production"),
      entryPoints: [{ in: ENTRY, out: "main" }, ...cuts.map((url, index) => ({ in: url, out: `cut${index}` }))],
      minify: true,
      target: TARGET,
      legalComments: "eof",
    });
    try {
      while (true) {
        const result: LinkResult = await context.rebuild();
        for (const { path, text } of result.outputFiles) if (path.endsWith(".js")) this.usage.addOutput(text);
        if (this.#trimmer.hasTrimmedTooMuch() || linker.hasTwoCopies(result.metafile)) continue;
        this.#warnOf(result);
        const imports = linker.importsIn(result.metafile);
        this.sheets = importedSheets([ENTRY], (url) => imports[url] ?? []);
        return result;
      }
    } catch (error) {
      throw linker.explain(error);
    } finally {
      await context.dispose();
    }
  }

  /** Whether it matters when the module that the compiler calls `label` runs. */
  hasEffects(label: string): boolean {
    const { framework, packages } = this.site.project, url = this.linker.urlOf(label);
    if (!url || label.includes(" with {") || isSheetName(url) || framework.nameOf(url)) return false;
    if (this.linker.generated.has(url)) return url.startsWith("run:");
    const module = this.#modules.get(url);
    return module ? !onlyDeclares(module) : packages.hasSideEffects(url);
  }

  #compileOnce(url: string, text: string): Promise<Rewritten | undefined> {
    if (!this.#compiled.has(url)) this.#compiled.set(url, this.#compile(url, text));
    return this.#compiled.get(url)!;
  }

  async #compile(url: string, text: string): Promise<Rewritten | undefined> {
    const { site, linker, usage } = this;
    if (!mayHoldComponents(site.project, url, text)) {
      usage.addText(text);
      return { code: await publishPackageFiles(url, text, site) };
    }
    const module = await readModule(site.project, url, text);
    this.#modules.set(url, module);
    if (hasUnseenOptions(module.script.ast)) usage.keys.add(UNSEEN_OPTIONS);
    return { script: module.script, code: await compileModule(module, site, linker, usage, this.publishWorker) };
  }

  #warnOf({ warnings, metafile: { inputs } }: LinkResult): void {
    const { site, linker } = this;
    const ownModule = (label = "") => {
      const url = linker.urlOf(label);
      return url && site.project.isOwn(url) ? this.#modules.get(url) : undefined;
    };
    for (const warning of warnings) if (ownModule(warning.location?.file)) site.warn(linker.explainMessage(warning));

    const order = evaluationOrder(inputs, ENTRY_LABEL).filter((label) => ownModule(label) && this.hasEffects(label));
    for (const [index, label] of order.entries()) {
      const module = ownModule(label)!, pause = topLevelAwait(module);
      const next = pause && order.slice(index + 1).find((later) => !evaluationOrder(inputs, later).includes(label));
      if (!next) continue;
      const message =
        `While this waits, a browser goes on with ${next}, but a build does not. If it is meant to wait, ` +
        "import this module there. If not, move the await into a function.";
      site.warn(new UserError(message, module.script.placeOf(pause.start)));
    }
  }
}
