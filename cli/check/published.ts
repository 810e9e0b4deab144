/** Finds what `serve` and `bundle` would stumble over in an app's sheets, files, workers and packages. */
import { type AppModule, crawl, readModule } from "../source/app.ts";
import { browserWarnings } from "../source/browser_warnings.ts";
import { importedSheets } from "../source/css/imported_sheets.ts";
import { compilePageSheet } from "../source/css/page_sheet.ts";
import { esbuild } from "../source/esbuild.ts";
import { findFileUrls, publishPackageFiles } from "../source/file_urls.ts";
import { Linker } from "../source/linker.ts";
import { attributeOf, isManifestLink, isStylesheetLink, offsetOf, relocateFiles } from "../source/markup.ts";
import type { HtmlPage } from "../source/page.ts";
import { isScriptName } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import { type Output, publishSheet, publishTemplate } from "../source/sheets.ts";
import { fileText } from "../source/static_text.ts";
import { isMovable, publishManifest } from "../source/web_manifest.ts";
import { UserError } from "../user_error.ts";
import { Warning } from "./finding.ts";

/** Prepares all of it as a build would, and keeps only the mistakes. A file that is missing is only a warning. */
export async function checkPublished(
  project: Project,
  page: HtmlPage,
  pageModules: readonly AppModule[],
): Promise<UserError[]> {
  const problems: UserError[] = [], warnings: UserError[] = [];
  const output: Output = { project, publish: ({ url }) => url, warn: (warning) => void warnings.push(warning) };
  const attempt = async <T>(found: UserError[], work: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      found.push(error);
    }
  };

  const modules = new Map(pageModules.map((module) => [module.script.url, module]));
  await crawl([...modules.keys()], async (url) => {
    const module = modules.get(url) ?? await attempt(problems, () => readModule(project, url));
    if (!module) return [];
    modules.set(url, module);
    const files = await attempt(warnings, () => findFileUrls(project, module.script)) ?? [];
    const workers = files.map(({ asset }) => asset.url).filter(isScriptName);
    const imports = module.imports.filter(({ type }) => !type).map(({ url }) => url);
    return [...workers, ...pageModules.includes(module) ? [] : imports].filter((url) => project.isOwn(url));
  });
  warnings.push(...browserWarnings(project, [...modules.values()]));
  for (const { sheets: { htmlsheet, stylesheet } } of pageModules.flatMap(({ components }) => components)) {
    if (htmlsheet) await attempt(warnings, () => publishTemplate(htmlsheet, output));
    if (stylesheet) await attempt(problems, () => publishSheet(stylesheet, output, ""));
  }

  await attempt(warnings, () => checkPageFiles(page, output));
  const imports = [...modules.values()].flatMap(({ imports }) => imports);
  const packages = imports.filter(({ url, type }) =>
    !type && project.packages.folderOf(url) && !project.framework.nameOf(url)
  );
  const inPackages = await attempt(problems, () => sheetsOfPackages(output, packages.map(({ url }) => url))) ?? [];
  const sources = (await attempt(problems, () => page.sheets()) ?? []).map(({ source }) => source);
  for (
    const url of new Set([...imports.filter(({ type }) => type === "stylesheet").map(({ url }) => url), ...inPackages])
  ) {
    await attempt(problems, async () => sources.push(fileText(url, await project.readText(url))));
  }
  for (const source of sources) await attempt(problems, () => compilePageSheet(source, output, "minified"));
  return [...problems, ...warnings.map(({ message, place }) => new Warning(message, place))];
}

async function checkPageFiles(page: HtmlPage, output: Output): Promise<void> {
  for (const tag of page.scripts("classic")) await page.asset(attributeOf(tag, "src") ?? "", offsetOf(tag, "src"));
  await relocateFiles(page.tags.filter((tag) => !isStylesheetLink(tag)), async (reference, offset, tag) => {
    const asset = await page.asset(reference, offset);
    if (asset && isManifestLink(tag) && isMovable(output.project, asset)) {
      await publishManifest(asset, output, { written: "/", actual: "/" });
    }
    return undefined;
  });
}

/** Links the packages, which shows whether they are for browsers, and gives the sheets that they import. */
async function sheetsOfPackages(output: Output, urls: string[]): Promise<string[]> {
  if (urls.length === 0) return [];
  const linker = new Linker(
    output.project,
    async (url, text) => ({ code: await publishPackageFiles(url, text, output) }),
    false,
  );
  try {
    const entryPoints = [...new Set(urls)].map((url, index) => ({ in: url, out: String(index) }));
    const { metafile } = await (await esbuild()).build({
      ...linker.options("production"),
      entryPoints,
      splitting: true,
    });
    const imports = linker.importsIn(metafile);
    return importedSheets(urls, (url) => imports[url] ?? []);
  } catch (error) {
    throw linker.explain(error);
  }
}
