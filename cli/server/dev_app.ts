import { crawl } from "../source/app.ts";
import { type Asset, decodePath } from "../source/assets.ts";
import { browserWarnings } from "../source/browser_warnings.ts";
import { importedSheets } from "../source/css/imported_sheets.ts";
import { forgottenUrls } from "../source/forgotten_url.ts";
import { dataModule } from "../source/imports.ts";
import { HtmlPage } from "../source/page.ts";
import { encodePath, fileOf, isFile, isLocal, urlOf, withLinkTarget } from "../source/paths.ts";
import { Project } from "../source/project.ts";
import { displayPath, UserError } from "../user_error.ts";
import { Watcher } from "../watcher.ts";
import { Addresses } from "./addresses.ts";
import type { Change } from "./client/protocol.ts";
import { type Dependencies, dependenciesFor } from "./dependencies.ts";
import { type DevModule, prepareModule } from "./dev_module.ts";
import { pageForLoneFile, preparePage } from "./dev_page.ts";
import { FileGenerator } from "./generated_files.ts";
import { dataAddress, linkModule } from "./link_module.ts";
import { changeBetween, changedFiles, type Snapshot } from "./snapshot.ts";
import { filesUsedBy, noteFile, type UsedFiles } from "./used_files.ts";

/** What to serve, and where to say what happens. */
export interface AppOptions {
  root: string;
  /** The name of the page, in `root`. */
  index: string;
  /** The path of a module to run instead of a page. */
  loneFile?: string;
  /** Chooses the `.env` files. */
  mode?: string;
  log(line: string): void;
}

/** An app as the server knows it: kept up to date with its files, of which it reads again only those that change. */
export class DevApp {
  readonly addresses: Addresses;
  /** The app when it last had no mistake. */
  snapshot?: Snapshot;
  /** What keeps the files as they are now from becoming a snapshot. */
  problem?: UserError;
  /** Changes whenever an open page falls behind, also from one run of the server to the next. */
  version: string = crypto.randomUUID();
  /** Hears what open pages must do, or of the problem. */
  onChange: (change: Change | UserError) => void = () => {};

  readonly #watcher: Watcher;
  readonly #modules = new Map<string, { result: DevModule; files: UsedFiles }>();
  /** A reload asks for every module again, and nearly all are as they were. */
  readonly #linked = new WeakMap<DevModule, { dependencies: Dependencies; code: string }>();
  /** Modules that a browser has asked for although no literal import leads to them. */
  readonly #requested = new Set<string>();
  readonly #served = new Set<string>();
  /** The files that were saved since the snapshot. */
  readonly #saved = new Set<string>();
  /** The warnings about the app as a whole that still hold. Each save would repeat them. */
  #warnings = new Set<string>();
  #project!: Project;
  #generator!: FileGenerator;
  /** The path of the page's `<base href>`, where service workers lie. */
  #base = "/";
  #work: Promise<void> = Promise.resolve();

  constructor(readonly options: AppOptions) {
    this.addresses = new Addresses(options.root);
    this.#watcher = new Watcher(options.root, (paths) => this.refresh(paths));
    this.#openProject();
  }

  /** Reads what has changed, after the work that is under way, and tells open pages. */
  refresh(paths: ReadonlySet<string> = new Set()): Promise<void> {
    return this.#work = this.#work.then(() => this.#refresh(paths));
  }

  /** Waits for the work that is under way. */
  settled(): Promise<void> {
    return this.#work;
  }

  /** The code at an address, if a module of the app is there. */
  codeAt(address: string): string | undefined {
    const module = this.snapshot?.modules.get(decodePath(address));
    if (!module) return this.snapshot?.data.get(decodePath(address));
    const { dependencies } = this.snapshot!;
    let linked = this.#linked.get(module);
    if (linked?.dependencies !== dependencies) {
      linked = { dependencies, code: linkModule(module, this.addresses, dependencies, this.#hotUrl()) };
      this.#linked.set(module, linked);
    }
    return linked.code;
  }

  /** Makes a module part of the app, as when the path of an `import()` is computed. A broken one is turned away. */
  async include(url: string): Promise<UserError | undefined> {
    // In turn with saves, so that one which comes meanwhile finds the module and drops it.
    const reading = this.#work.then(() => crawl([url], async (next) => this.#ownImports(await this.#module(next))));
    this.#work = reading.catch(() => {});
    const problem = await reading.catch(asUserError);
    if (problem) {
      this.noteServed(problem.place.file ?? fileOf(url));
      return problem;
    }
    this.#requested.add(url);
    await this.refresh();
  }

  /** Notes that a browser holds a file as it is, and must hear when it changes. */
  noteServed(path: string): void {
    for (const watched of withLinkTarget(path)) {
      this.#served.add(watched);
      this.#watcher.add(watched);
    }
  }

  /** Stops watching, and waits for the work that is under way. */
  close(): Promise<void> {
    this.#watcher.close();
    return this.#work;
  }

  #openProject(): void {
    const project: Project = new Project(this.options.root, (path) => {
      noteFile(path);
      // The framework and packages are looked at when a page loads. Watching them would take many folders.
      if (project.isOwn(urlOf(path))) this.#watcher.add(path);
    }, { nodeEnv: "development", mode: this.options.mode });
    for (const path of project.settingsFiles) this.#watcher.add(path);
    this.#modules.clear();
    this.#project = project;
    this.#generator = new FileGenerator({
      project,
      publish: (asset) => this.#addressOf(asset) + asset.suffix,
      warn: (warning) => this.options.log(`warning: ${warning.describe()}`),
    });
  }

  #addressOf({ url, serviceWorker }: Asset): string {
    if (serviceWorker) return this.#base + encodePath(serviceWorker);
    return isLocal(url) ? this.addresses.ofFile(url) : url;
  }

  async #refresh(paths: ReadonlySet<string>): Promise<void> {
    const { snapshot: before, problem: previousProblem, options: { log } } = this;
    for (const path of paths) this.#saved.add(path);
    if (this.#project.settingsFiles.some((path) => paths.has(path))) this.#openProject();
    this.#generator.forget(paths);
    for (const [url, { files }] of this.#modules) if (!paths.isDisjointFrom(files)) this.#modules.delete(url);
    try {
      this.snapshot = await this.#read();
      this.problem = undefined;
    } catch (error) {
      this.problem = asUserError(error);
      if (paths.size > 0 || this.problem.describe() !== previousProblem?.describe()) {
        log(`error: ${this.problem.describe()}`);
      }
      return this.onChange(this.problem);
    }
    const isAsBefore = !before ||
      before.dependencies === this.snapshot.dependencies && changedFiles(before, this.snapshot).length === 0;
    if (paths.size === 0 && !previousProblem && isAsBefore) return;
    const change: Change = before
      ? changeBetween(before, this.snapshot, this.#saved, this.#served)
      : { type: "reload" };
    const names = [...this.#saved].filter(isFile).map(displayPath).join(", ");
    if (names) log(`${change.type === "reload" ? "Reloaded for" : "Swapped in"} ${names}`);
    this.#saved.clear();
    this.version = crypto.randomUUID();
    this.onChange(change);
  }

  async #read(): Promise<Snapshot> {
    const { addresses } = this;
    const { index, loneFile } = this.options;
    const project = this.#project;
    const source = loneFile ? pageForLoneFile(project, loneFile) : await HtmlPage.read(project, index);
    if (this.#base !== source.basePath()) this.#modules.clear();
    this.#base = source.basePath();
    const modules = new Map<string, DevModule>();
    const data = new Map<string, string>();
    const libraries = new Set<string>();
    const entries = [
      ...source.entries().map(({ url }) => url),
      ...[...this.#requested].filter((url) => isFile(fileOf(url))),
    ];
    await crawl(entries, async (url) => {
      const module = await this.#module(url);
      modules.set(url, module);
      if (module.needsHotModule) libraries.add(this.#hotUrl());
      for (const found of module.imports) {
        if (found.type) {
          data.set(decodePath(dataAddress(addresses, found)), await dataModule(project, found.url, found.type));
        } else if (!project.isOwn(found.url)) libraries.add(found.url);
      }
      return this.#ownImports(module);
    });
    const all = [...modules.values()];
    this.#warnOnce([...await forgottenUrls(project, all), ...browserWarnings(project, all)]);
    const dependencies = await dependenciesFor(project, [...libraries], this.snapshot?.dependencies, this.options.log);
    const sheets = importedSheets(entries, (url) => {
      const imports = modules.get(url)?.imports.filter(({ type }) => !type || type === "stylesheet");
      return imports?.map(({ url, node }) => ({ url, isLazy: node.type === "ImportExpression" })) ??
        dependencies.imports[url] ?? [];
    });
    const workers = all.flatMap((module) => module.workers);
    const page = await preparePage(source, { sheets, workers }, addresses, this.#generator);

    const eager = new Set(page.entries);
    for (const url of eager) {
      const imports = modules.get(url)?.imports ?? [];
      for (const { node, type, url } of imports) if (!type && node.type !== "ImportExpression") eager.add(url);
    }
    const preloads = [...eager].map((url) => dependencies.entries[url]?.address ?? addresses.ofModule(url));
    const byAddress = new Map([...modules].map(([url, module]) => [decodePath(addresses.ofModule(url)), module]));
    return { page, modules: byAddress, data, dependencies, preloads };
  }

  async #module(url: string): Promise<DevModule> {
    const { output } = this.#generator;
    if (!this.#modules.has(url)) this.#modules.set(url, await filesUsedBy(() => prepareModule(url, output)));
    return this.#modules.get(url)!.result;
  }

  #warnOnce(warnings: UserError[]): void {
    const texts = new Set(warnings.map((warning) => warning.describe()));
    for (const text of texts.difference(this.#warnings)) this.options.log(`warning: ${text}`);
    this.#warnings = texts;
  }

  #ownImports({ imports, workers }: DevModule): string[] {
    return [...imports.filter(({ type }) => !type), ...workers].map(({ url }) => url).filter((url) =>
      this.#project.isOwn(url)
    );
  }

  #hotUrl(): string {
    return this.#project.framework.urlOf("core/component/hot");
  }
}

/** Even a fault of the server's own must not end it, so that is shown like a mistake, with its stack. */
function asUserError(error: unknown): UserError {
  return error instanceof UserError ? error : new UserError((error as Error)?.stack ?? String(error));
}
