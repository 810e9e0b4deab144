import { type AppModule, crawl, readModule } from "../source/app.ts";
import { stopEsbuild } from "../source/esbuild.ts";
import { forgottenUrls } from "../source/forgotten_url.ts";
import { HtmlPage } from "../source/page.ts";
import { appFolder, Project } from "../source/project.ts";
import { describePlace, UserError } from "../user_error.ts";
import { checkCode } from "./deno_check.ts";
import { checkStylesheet, parseTemplate } from "./syntax/parse.ts";
import { checkTemplates } from "./templates.ts";

/** What a check has found, and how much it has looked at. */
export interface Findings {
  /** In the order of their places. */
  problems: UserError[];
  /** Warnings, and what could not be checked. They do not fail the check. */
  notes: UserError[];
  modules: number;
  templates: number;
}

/** Checks the code, templates and stylesheets that the page in a folder leads to. None of the app's code runs. */
export async function checkApp(folder: string): Promise<Findings> {
  const project = new Project(appFolder(folder));
  const { modules, unreadable } = await readModules(project);
  const components = modules.flatMap((module) => module.components);
  const templates = new Map(
    components.flatMap((source) => source.sheets.htmlsheet ? [[source, parseTemplate(source.sheets.htmlsheet)]] : []),
  );
  const inFiles = modules.filter(({ script }) => !script.url.includes("?script="));
  const [code, typed] = await Promise.all([
    checkCode(project, inFiles.map(({ script }) => script.url)),
    // With a module missing, the classes and ancestors that it holds would be missed in the templates of others.
    unreadable.length ? undefined : checkTemplates(project, inFiles, templates),
  ]);
  const problems = [
    ...unreadable,
    ...unreadable.length ? [] : await forgottenUrls(project, modules),
    ...[...templates.values()].flatMap((template) => template.problems),
    ...components.flatMap(({ sheets }) => sheets.stylesheet ? checkStylesheet(sheets.stylesheet) : []),
    ...code,
    ...typed?.problems ?? [],
  ];
  const notes = typed?.notes ?? [new UserError("Note: templates are type-checked once every module can be read.")];
  return { problems: inOrder(problems), notes: inOrder(notes), modules: modules.length, templates: templates.size };
}

/** Like `readApp`, but it goes on past a module that cannot be read. */
async function readModules(project: Project): Promise<{ modules: AppModule[]; unreadable: UserError[] }> {
  const page = await HtmlPage.read(project), entries = page.entries().map(({ url }) => url);
  if (entries.length === 0) {
    const remedy = 'Add <script type="module" src="./main.ts"></script>.';
    throw new UserError(
      `This page loads no module of its own, so there is nothing to check. ${remedy}`,
      page.placeAt(0),
    );
  }
  const modules: AppModule[] = [], unreadable: UserError[] = [];
  try {
    await crawl(entries, async (url) => {
      try {
        const module = await readModule(project, url);
        modules.push(module);
        return module.imports.filter(({ url, type }) => !type && project.isOwn(url)).map(({ url }) => url);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        unreadable.push(error);
        return [];
      }
    });
  } finally {
    await stopEsbuild();
  }
  return { modules: modules.sort((a, b) => a.script.url < b.script.url ? -1 : 1), unreadable };
}

/** Sorts problems, and keeps the first for each place: a template that several classes share is checked for each. */
function inOrder(problems: UserError[]): UserError[] {
  const byPlace = Map.groupBy(problems, ({ place, message }) => place.line ? describePlace(place) : message);
  return [...byPlace].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })).map(([, [first]]) => first);
}
