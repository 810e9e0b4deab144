import { type Declarations, findComponents } from "./components.ts";
import { findImports } from "./imports.ts";
import { HtmlPage } from "./page.ts";
import { appFolder, Project } from "./project.ts";
import { loadScript } from "./script.ts";
import type { LinkedScript } from "./static_text.ts";

/** One module of an app, as all commands read it. */
export interface AppModule extends LinkedScript, Declarations {}

/** Reads one module: its code, its imports, and its components with their files. */
export async function readModule(project: Project, url: string, text?: string): Promise<AppModule> {
  const script = await loadScript(project, url, text);
  return await withComponents(project, { script, imports: await findImports(project, script) });
}

async function withComponents(project: Project, module: LinkedScript): Promise<AppModule> {
  return { ...module, ...await findComponents(project, module) };
}

/** Whether a module may declare components. The rest, mostly large packages, goes to the compiler unread. */
export function mayHoldComponents(project: Project, url: string, text: string): boolean {
  if (project.framework.nameOf(url)) return false;
  const folder = project.packages.folderOf(url);
  if (!folder) return !url.startsWith("data:");
  const { dependencies, peerDependencies } = project.packages.manifest(folder);
  return "antylar" in { ...dependencies, ...peerDependencies } || text.includes("antylar");
}

/**
 * Visits the entries and each URL that a visit gives, once and side by side. It throws the failure that comes first in
 * the order of the imports, so that the same mistake is reported every time.
 */
export async function crawl(entries: readonly string[], visit: (url: string) => Promise<string[]>): Promise<void> {
  const seen = new Set(entries);
  for (let level = [...seen]; level.length > 0;) {
    const outcomes = await Promise.allSettled(level.map(visit));
    level = outcomes.flatMap((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value.filter((url) => !seen.has(url) && seen.add(url));
    });
  }
}

/**
 * Reads all of the user's own modules that the page in a folder leads to, lazy ones too, sorted by URL. The data files
 * that they import need not exist yet.
 */
export async function readApp(folder: string): Promise<{ project: Project; page: HtmlPage; modules: AppModule[] }> {
  const project = new Project(appFolder(folder));
  const page = await HtmlPage.read(project);
  const modules: AppModule[] = [];
  await crawl(page.entries().map(({ url }) => url), async (url) => {
    const script = await loadScript(project, url), imports = await findImports(project, script, { needsData: false });
    const module = await withComponents(project, { script, imports });
    modules.push(module);
    return module.imports.filter(({ url, type }) => !type && project.isOwn(url)).map(({ url }) => url);
  });
  return { project, page, modules: modules.sort((a, b) => a.script.url < b.script.url ? -1 : 1) };
}
