import { HtmlPage } from "../source/page.ts";
import { appFolder, Project } from "../source/project.ts";
import { buildPage } from "./page.ts";
import { type BuildOptions, Site } from "./site.ts";

/** Builds the app in a folder, in memory. `onUse` hears of each file that the result depends on. */
export async function buildApp(
  folder: string,
  options: Partial<BuildOptions> = {},
  onUse?: (path: string) => void,
): Promise<Site> {
  const { split = false, sourcemap = false, base, mode } = options;
  const project = new Project(appFolder(folder), onUse, { nodeEnv: "production", mode });
  project.settingsFiles.forEach((path) => onUse?.(path));
  const page = await HtmlPage.read(project);
  // Addresses from the root hold at any deep link. A single file must also open from a disk.
  const site = new Site(project, { split, sourcemap, base, mode }, base ?? (split ? page.basePath() : "./"));
  const markup = await buildPage(page, site);
  if (!page.find("base", "href")) site.warnOfDeepLinks();
  site.add("index.html", markup);
  await site.copyPublicFiles();
  site.finishServiceWorkers();
  return site;
}
