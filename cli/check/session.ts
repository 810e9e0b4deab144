/** Checks one app again and again, and keeps what a change does not concern. */
import { resolve } from "node:path";
import type { AppModule } from "../source/app.ts";
import { isSass } from "../source/css/sass.ts";
import { forgottenUrls } from "../source/forgotten_url.ts";
import { isScriptName, urlOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";
import { Analysis } from "./analysis.ts";
import { Classes } from "./app/classes.ts";
import { checkCode } from "./deno_check.ts";
import { type Findings, inOrder, offsetOfPlace, Warning } from "./finding.ts";
import { isInstalled, Workspace, type WorkspaceCache } from "./program/workspace.ts";
import { checkPublished } from "./published.ts";
import { withoutConsequences } from "./rules/reserved_names.ts";
import { type ReadOptions, SourceReader, type Sources } from "./sources.ts";
import { checkStylesheet } from "./syntax/parse.ts";
import { checkRules, checkTemplates, type Pause } from "./type_check.ts";

/** How long a check works before it lets a waiting request or a changed file be heard. */
const SLICE_MILLISECONDS = 15;

/** How a check is made. */
export interface CheckOptions {
  /** Whether the slow parts run: `deno check`, which an editor has a server for, and sheets and packages. */
  withDeno: boolean;
  /** Ends the check, which then rejects. */
  signal?: AbortSignal;
  /** Checks only the templates in these files, by their URLs. */
  only?: ReadonlySet<string>;
}

/** None of the app's code runs. */
export class CheckSession {
  readonly #reader: SourceReader;
  readonly #cache: WorkspaceCache;
  #changed = new Set<string>();
  #sources?: Promise<Sources>;
  /** Counts the changes to types outside the app's modules, and to where imports lead. */
  #generation = 0;
  #classes?: { from: Sources; generation: number; found: Promise<Classes> };
  #last?: { analysis: Analysis; generation: number };
  /** The last findings about sheets, files and packages, which a partial check repeats. */
  #published: UserError[] = [];

  constructor(readonly root: string, options: ReadOptions = {}) {
    const { editor } = options;
    this.#reader = new SourceReader(root, options);
    const read = (file: string): string | undefined => {
      if (!isInstalled(file, root)) this.#reader.use(resolve(file));
      return editor?.texts.get(resolve(file));
    };
    this.#cache = { parsed: new Map(), read, withDocumentation: editor !== undefined };
  }

  /** Whether the app depends on a file, as far as it has been read. */
  uses(path: string): boolean {
    return this.#reader.uses(path);
  }

  /** Notes that a file has changed, come or gone: on the disk, or else only in the editor. */
  noteChange(path: string, isOnDisk: boolean): void {
    this.#changed.add(path);
    // Deno reads imports from the disk.
    if (isOnDisk && isScriptName(path)) this.#cache.resolver = undefined;
  }

  /** The app's files as they are now. */
  sources(): Promise<Sources> {
    if (this.#sources && this.#changed.size === 0) return this.#sources;
    const changed = this.#changed, before = this.#sources?.catch(() => undefined);
    this.#changed = new Set();
    // One reading at a time, or an older one might store a module after a newer one has.
    return this.#sources = Promise.resolve(before).then((last) => {
      for (const path of changed) this.#forget(path, last);
      return this.#reader.read();
    });
  }

  /** The analysis of the files as they are now. */
  async analysis(): Promise<Analysis> {
    const sources = await this.sources(), generation = this.#generation;
    if (this.#last?.analysis.sources === sources) return this.#last.analysis;
    const known = this.#classes;
    if (known?.generation !== generation || !haveSame(known.from, sources, ({ script }) => script.source)) {
      const found = Workspace.open(sources.project, inFiles(sources), this.#cache)
        .then((workspace) => Classes.read(workspace, pauser()));
      this.#classes = { from: sources, generation, found };
      found.catch(() => this.#classes = undefined);
    }
    const analysis = new Analysis(await this.#classes!.found, sources);
    this.#last = { analysis, generation };
    return analysis;
  }

  /**
   * An analysis that has the types of the files as they are now. If only templates have changed it is the last one,
   * which takes no time, and whose places in modules may be outdated.
   */
  async typedAnalysis(): Promise<Analysis> {
    const sources = await this.sources(), last = this.#last;
    const isGood = last?.generation === this.#generation &&
      haveSame(last.analysis.sources, sources, codeBesideTemplates);
    return isGood ? last.analysis : await this.analysis();
  }

  /** Checks the code, templates and stylesheets that the app's page leads to. */
  async check({ withDeno, signal, only }: CheckOptions): Promise<Findings> {
    const sources = await this.sources(), { project, page, modules, templates, unreadable } = sources;
    const [code, published, typed] = await Promise.all([
      withDeno ? checkCode(project, inFiles(sources).map(({ script }) => script.url), signal) : [],
      !page || unreadable.length ? [] : only ? this.#published : checkPublished(project, page, [...modules.values()]),
      // With a module missing, the classes and ancestors that it holds would be missed in the templates of others.
      unreadable.length ? undefined : this.#checkTypes(pauser(signal), only),
    ]);
    this.#published = published;
    const components = [...modules.values()].flatMap((module) => module.components);
    const found = withoutConsequences([
      ...unreadable,
      ...unreadable.length ? [] : await forgottenUrls(project, [...modules.values()]),
      ...[...templates.values()].flatMap((template) => template.problems),
      ...components.flatMap(({ sheets }) =>
        sheets.stylesheet && !isSass(sheets.stylesheet.url) ? checkStylesheet(sheets.stylesheet) : []
      ),
      ...code,
      ...published,
      ...typed?.found ?? [],
    ]);
    const { problems = [], warnings = [] } = Object.groupBy(
      found,
      (it) => it instanceof Warning ? "warnings" : "problems",
    );
    const notes = typed?.notes ?? [new UserError("Note: templates are type-checked once every module can be read.")];
    return {
      problems: inOrder(problems),
      notes: inOrder([...notes, ...warnings]),
      modules: modules.size,
      templates: templates.size,
    };
  }

  async #checkTypes(pause: Pause, only?: ReadonlySet<string>): Promise<{ found: UserError[]; notes: UserError[] }> {
    const analysis = await this.analysis();
    const shown = analysis.shown.filter((declared) => only?.has(analysis.templateOf(declared)!.source.url) ?? true);
    const found = [...await checkRules(analysis, pause), ...await checkTemplates(analysis, shown, pause)];
    return { found, notes: analysis.notes() };
  }

  #forget(path: string, last: Sources | undefined): void {
    const isGlobal = this.#reader.forget(path), file = path.replaceAll("\\", "/");
    if (isGlobal) this.#cache.resolver = undefined;
    const hasTypes = this.#cache.parsed.delete(file) && !last?.modules.has(urlOf(path));
    if (hasTypes || isGlobal) this.#generation++;
  }
}

function inFiles({ modules }: Sources): AppModule[] {
  return [...modules.values()].filter(({ script }) => !script.url.includes("?script="));
}

function haveSame(before: Sources, after: Sources, textOf: (module: AppModule) => string): boolean {
  return before.modules.size === after.modules.size && [...after.modules].every(([url, module]) => {
    const old = before.modules.get(url);
    return old === module || old && textOf(old) === textOf(module);
  });
}

/** The source of a module, with a mark in place of each inline template, and for each template in a file. */
function codeBesideTemplates({ script: { url, source }, components }: AppModule): string {
  const sheets = components.map(({ sheets }) => sheets.htmlsheet);
  const cuts = sheets.flatMap((sheet) =>
    sheet?.url === url ? [[0, sheet.text.length].map((at) => offsetOfPlace(source, sheet.placeAt(at)))] : []
  ).sort(([a], [b]) => a - b);
  const kept = [0, ...cuts.map(([, end]) => end)].map((start, index) => source.slice(start, cuts[index]?.[0]));
  return JSON.stringify([kept, sheets.map((sheet) => sheet?.url)]);
}

function pauser(signal?: AbortSignal): Pause {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
    signal?.throwIfAborted();
  };
}
