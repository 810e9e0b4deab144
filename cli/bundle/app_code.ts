import type { AppModule } from "../source/app.ts";
import type { Asset } from "../source/assets.ts";
import { keepClassNames } from "../source/class_names.ts";
import { compiledIn, inlineSheets } from "../source/components.ts";
import { hashOf } from "../source/disk_cache.ts";
import { embedAndImport } from "../source/embedding.ts";
import { findFileUrls } from "../source/file_urls.ts";
import type { Linker } from "../source/linker.ts";
import { isScriptName } from "../source/paths.ts";
import { publishSheet, publishTemplate, templateCode } from "../source/sheets.ts";
import { type Edit, editCode, insert, replace, toLiteral } from "../source/syntax.ts";
import { checkComponentUrls, checkImports } from "./computed_paths.ts";
import type { Site } from "./site.ts";
import { minifyCss } from "./styles.ts";
import type { Usage } from "./usage.ts";

/** Bundles a worker, and gives an expression for its address. */
export type PublishWorker = (worker: Asset) => Promise<string>;

/**
 * A module's code for a build: with compiled templates and sheets, lasting class names, and its files published. Its
 * names go to `usage`.
 */
export async function compileModule(
  module: AppModule,
  site: Site,
  linker: Linker,
  usage: Usage,
  publishWorker: PublishWorker,
): Promise<string> {
  const { script } = module;
  const edits = [...keepClassNames(script), ...await embedAndImport(module, site, linker.labelOf(script.url))];
  /** The edits without the rules of the sheets, whose words reach nothing. */
  const forUsage: Edit[] = [];
  let imports = "";
  checkComponentUrls(module, site);
  checkImports(module, site, usage);
  for (const [index, component] of compiledIn(module).entries()) {
    const { htmlsheet, stylesheet } = component.sheets;
    const owner = `${linker.labelOf(script.url)} ${index}`;
    const compiled: Record<string, string> = {};
    if (htmlsheet) {
      // In a module of its own, a template of many lines leaves this one's source map as it is.
      const url = `template:${hashOf(owner, 12)}`;
      const runtime = toLiteral(site.project.framework.urlOf("core/runtime"));
      const code = await templateCode(htmlsheet, "runtime", await publishTemplate(htmlsheet, site));
      linker.generated.set(url, `import * as runtime from ${runtime};\nexport default ${code};`);
      usage.addModule(linker.generated.get(url)!);
      compiled.compiledHtml = `__antylarTemplate${index}`;
      imports += `import ${compiled.compiledHtml} from "${url}";`;
    }
    if (stylesheet) {
      // Another app on the same page may have a module of the same path.
      const { scope, css } = await publishSheet(stylesheet, site, `${owner} ${stylesheet.text}`);
      compiled.compiledCss = toLiteral({ scope, css: await minifyCss(css) });
    }
    edits.push(...inlineSheets(component, compiled));
    forUsage.push(...inlineSheets(component, stylesheet ? { compiledCss: "0" } : {}));
  }
  for (const { node, asset } of await findFileUrls(site.project, script)) {
    const address = isScriptName(asset.url) ? await publishWorker(asset) : toLiteral(await site.publish(asset));
    edits.push(replace(node, address));
  }
  if (site.options.split) edits.push(...importPackagesInChunks(module, site, linker));
  usage.hasUnknownOptions ||= module.hasUnknownOptions;
  usage.addModule(editCode(script.code, forUsage));
  // Imports are hoisted, so they can stand at the end, where they move no line.
  return editCode(script.code, edits) + imports;
}

/** The edits that make CommonJS packages behave in chunks as they do in one file. */
function importPackagesInChunks({ imports }: AppModule, { project }: Site, linker: Linker): Edit[] {
  return imports.filter(({ url, type }) => !type && project.packages.folderOf(url)).flatMap(({ node, url }) => {
    const name = linker.labelOf(url).slice(1).replace(/\.\w+$/, "");
    if (node.type === "ImportExpression") {
      // As a chunk of its own, it would only have a default export.
      linker.generated.set(`lazy:${name}`, `export * as all from ${toLiteral(url)};`);
      return replace(node, `import(${toLiteral(`lazy:${name}`)}).then((chunk) => chunk.all)`);
    }
    if (project.framework.nameOf(url)) return [];
    // It runs when its importer does, and so after all of that one's chunks, unless another module imports it first.
    linker.generated.set(`run:run/${name}`, `import ${toLiteral(url)};`);
    return insert(node.start, `import ${toLiteral(`run:run/${name}`)};`);
  });
}
