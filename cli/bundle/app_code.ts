import type { AppModule } from "../source/app.ts";
import type { Asset } from "../source/assets.ts";
import { keepClassNames } from "../source/class_names.ts";
import { inlineSheets, type SheetName } from "../source/components.ts";
import { hashOf } from "../source/disk_cache.ts";
import { findFileUrls } from "../source/file_urls.ts";
import { isScriptName } from "../source/imports.ts";
import type { Linker } from "../source/linker.ts";
import { publishSheet, publishTemplate, templateCode } from "../source/sheets.ts";
import { editCode, replace, toLiteral } from "../source/syntax.ts";
import { checkComponentUrls, checkImports } from "./computed_paths.ts";
import type { Site } from "./site.ts";
import { minifyCss } from "./styles.ts";

/** A module's code for a build: with compiled templates and sheets, lasting class names, and its files published. */
export async function compileModule(
  module: AppModule,
  site: Site,
  linker: Linker,
  publishWorker: (asset: Asset) => Promise<string>,
): Promise<{ code: string; templates: string[] }> {
  const { script, components } = module;
  const edits = keepClassNames(script);
  const templates: string[] = [];
  let imports = "";
  checkComponentUrls(module, site);
  checkImports(module, site);
  for (const [index, component] of components.entries()) {
    const { htmlsheet, stylesheet } = component.sheets;
    const owner = `${linker.labelOf(script.url)} ${index}`;
    const expressions: Partial<Record<SheetName, string>> = {};
    if (htmlsheet) {
      // In a module of its own, a template of many lines leaves this one's source map as it is.
      const url = `template:${hashOf(owner, 12)}`;
      const runtime = toLiteral(site.project.framework.urlOf("core/compiler/runtime"));
      const code = await templateCode(htmlsheet, "runtime", await publishTemplate(htmlsheet, site));
      linker.generated.set(url, `import * as runtime from ${runtime};\nexport default ${code};`);
      templates.push(linker.generated.get(url)!);
      expressions.htmlsheet = `__antylarTemplate${index}`;
      imports += `import ${expressions.htmlsheet} from "${url}";`;
    }
    if (stylesheet) {
      const { scope, css } = await publishSheet(stylesheet, site, owner);
      expressions.stylesheet = toLiteral({ scope, css: await minifyCss(css) });
    }
    edits.push(...inlineSheets(component, expressions));
  }
  for (const { node, asset } of await findFileUrls(site.project, script)) {
    const address = isScriptName(asset.url) ? await publishWorker(asset) : await site.publish(asset);
    edits.push(replace(node, toLiteral(address)));
  }
  for (const { node, url, type } of module.imports) {
    if (!site.options.split || node.type !== "ImportExpression" || type || !site.project.packages.folderOf(url)) {
      continue;
    }
    // As a chunk of its own, a CommonJS module would only have a default export.
    const chunk = `lazy:${linker.labelOf(url).slice(1).replace(/\.\w+$/, "")}`;
    linker.generated.set(chunk, `export * as all from ${toLiteral(url)};`);
    edits.push(replace(node, `import(${toLiteral(chunk)}).then((chunk) => chunk.all)`));
  }
  // Imports are hoisted, so they can stand at the end, where they move no line.
  return { code: editCode(script.code, edits) + imports, templates };
}
