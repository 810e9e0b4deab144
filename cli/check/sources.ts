/** Reads an app's modules and templates, and after a change only those that it concerns. */
import { type AppModule, crawl, readModule } from "../source/app.ts";
import type { ComponentSource } from "../source/components.ts";
import { HtmlPage } from "../source/page.ts";
import { fileOf, isFile, isLocal, urlOf } from "../source/paths.ts";
import { Project } from "../source/project.ts";
import { UserError } from "../user_error.ts";
import { cached } from "./program/cached.ts";
import { type ParsedTemplate, parseTemplate } from "./syntax/parse.ts";

/** An app's own files, as they were at one moment. */
export interface Sources {
  project: Project;
  /** A library that is open in an editor has none. */
  page?: HtmlPage;
  /** By URL, and sorted. One that can no longer be read is here as it last could be. */
  modules: Map<string, AppModule>;
  unreadable: UserError[];
  templates: Map<ComponentSource, ParsedTemplate>;
}

/** What differs when an editor has the app open. */
export interface Editor {
  /** The text of each open file, by its path. Lines end in `\n`. */
  texts: ReadonlyMap<string, string>;
  /** The URLs of modules to read although the page may not lead to them. */
  entries(): string[];
}

/** How an app is read. */
export interface ReadOptions {
  /** The name of its page. */
  index?: string;
  /** Chooses its `.env` files. */
  mode?: string;
  /** Hears of each local file that is read or looked for. */
  onUse?(path: string): void;
  editor?: Editor;
}

interface ReadModule {
  module: AppModule;
  /** The URLs of the user's modules that it imports. */
  next: string[];
  isOutdated: boolean;
}

/** A project in which an editor's text takes the place of a file's. */
class EditedProject extends Project {
  constructor(root: string, onUse: (path: string) => void, private readonly texts: Editor["texts"], mode?: string) {
    super(root, onUse, { nodeEnv: "production", mode });
  }

  override isSaved(url: string): boolean {
    return !this.texts.has(fileOf(url));
  }

  override async readIfPresent(url: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const text = isLocal(url) && this.exists(url) ? this.texts.get(fileOf(url)) : undefined;
    return text === undefined ? await super.readIfPresent(url) : new TextEncoder().encode(text);
  }

  /** A package is downloaded only once its import is saved, since half of a name is the name of another package. */
  override async lookUp(specifier: string, importer: string): ReturnType<Project["lookUp"]> {
    if (/^(npm|jsr|https?):/.test(specifier) && isLocal(importer) && this.texts.has(fileOf(importer))) {
      const saved = await Deno.readTextFile(fileOf(importer));
      if (!saved.split(/["'`()?#]/).includes(specifier.replace(/[?#].*/, ""))) {
        throw new UserError(`Save this file to load "${specifier}".`);
      }
    }
    return await super.lookUp(specifier, importer);
  }
}

/** Keeps the modules that it has read. */
export class SourceReader {
  #project: Project;
  readonly #modules = new Map<string, ReadModule>();
  readonly #templates = new WeakMap<ComponentSource, ParsedTemplate>();
  /** Whether each file was there when it was last looked for. */
  readonly #existed = new Map<string, boolean>();

  constructor(private readonly root: string, private readonly options: ReadOptions) {
    this.#project = this.#newProject();
  }

  /** Whether a file was read or looked for. */
  uses(path: string): boolean {
    return this.#existed.has(path);
  }

  /** Notes that something depends on a file. */
  use(path: string): void {
    cached(this.#existed, path, () => isFile(path));
    this.options.onUse?.(path);
  }

  /** Forgets what came from a file. If that may change where imports lead, it forgets all, and gives true. */
  forget(path: string): boolean {
    if (!this.uses(path)) return false;
    const isGlobal = this.#existed.get(path) !== isFile(path) || this.#project.settingsFiles.includes(path);
    const url = urlOf(path);
    this.#existed.set(path, isFile(path));
    for (const read of this.#modules.values()) read.isOutdated ||= isGlobal || comesFrom(read.module, url);
    if (isGlobal) this.#project = this.#newProject();
    return isGlobal;
  }

  /** Reads what is not known yet. It goes on past a module that cannot be read. */
  async read(): Promise<Sources> {
    const project = this.#project, modules: AppModule[] = [], unreadable: UserError[] = [];
    const others = this.options.editor?.entries() ?? [];
    const page = await this.#readPage(project).catch((error) => {
      if (error instanceof UserError && others.length > 0) return undefined;
      throw error;
    });
    await crawl([...(page?.entries() ?? []).map(({ url }) => url), ...others], async (url) => {
      let read = this.#modules.get(url);
      try {
        if (!read || read.isOutdated) {
          const module = await readModule(project, url);
          const next = module.imports.filter(({ url, type }) => !type && project.isOwn(url)).map(({ url }) => url);
          this.#modules.set(url, read = { module, next, isOutdated: false });
        }
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        unreadable.push(error);
      }
      if (read) modules.push(read.module);
      return read?.next ?? [];
    });
    modules.sort((a, b) => a.script.url < b.script.url ? -1 : 1);
    const templates: Sources["templates"] = new Map();
    for (const source of modules.flatMap(({ components }) => components)) {
      const { htmlsheet } = source.sheets;
      if (htmlsheet) templates.set(source, cached(this.#templates, source, () => parseTemplate(htmlsheet)));
    }
    return {
      project,
      page,
      modules: new Map(modules.map((module) => [module.script.url, module])),
      unreadable,
      templates,
    };
  }

  async #readPage(project: Project): Promise<HtmlPage> {
    const page = await HtmlPage.read(project, this.options.index);
    if (page.entries().length > 0) return page;
    const remedy = 'Add <script type="module" src="./main.ts"></script>.';
    throw new UserError(
      `This page loads no module of its own, so there is nothing to check. ${remedy}`,
      page.placeAt(0),
    );
  }

  #newProject(): Project {
    const { editor, mode } = this.options;
    const project = new EditedProject(this.root, (path) => this.use(path), editor?.texts ?? new Map(), mode);
    for (const path of project.settingsFiles) this.use(path);
    return project;
  }
}

function comesFrom({ script, imports, components }: AppModule, url: string): boolean {
  return script.url.replace(/\?script=\d+$/, "") === url || imports.some((found) => found.type && found.url === url) ||
    components.some(({ sheets }) => sheets.htmlsheet?.url === url || sheets.stylesheet?.url === url);
}
