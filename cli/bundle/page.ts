/** Turns an app's page into the `index.html` of a build. */
import { compilePageSheet } from "../source/css/page_sheet.ts";
import { esbuild, firstMessage, fromMessage } from "../source/esbuild.ts";
import {
  attributeOf,
  isManifestLink,
  isStylesheetLink,
  needsFile,
  offsetOf,
  otherAttributes,
  relocateFiles,
  replaceTag,
  setAttribute,
  type Tag,
  writeAttribute,
} from "../source/markup.ts";
import { contentInPlace, GENERATOR_TAG, type HtmlPage } from "../source/page.ts";
import { fileOf } from "../source/paths.ts";
import { applyEdits, type Edit, insert } from "../source/syntax.ts";
import { isMovable, publishManifest } from "../source/web_manifest.ts";
import { UserError } from "../user_error.ts";
import { allowInline, inlineScriptText } from "./inline.ts";
import { usageOfPage } from "./page_usage.ts";
import { bundleAsChunks, bundleAsOne } from "./scripts.ts";
import type { Site } from "./site.ts";
import { bundleImportedSheets } from "./styles.ts";

/** The page with its scripts, styles and files inside it, or with `split` added to the site and linked. */
export async function buildPage(page: HtmlPage, site: Site): Promise<string> {
  const writer = new PageWriter(page, site);
  const edits = [
    ...await writer.modules(),
    ...await writer.classicScripts(),
    ...await writer.styles(),
    ...await writer.files(),
  ];
  return applyEdits(page.text, [...writer.head(), ...edits]);
}

class PageWriter {
  readonly #inline = { script: [] as string[], style: [] as string[] };

  constructor(private readonly page: HtmlPage, private readonly site: Site) {}

  /** All module scripts become one, which stands where the last did. */
  async modules(): Promise<Edit[]> {
    const { page, site } = this;
    const entries = page.entries();
    if (entries.length === 0) {
      const message = 'This page runs no module. Add <script type="module" src="./main.ts"></script>.';
      throw new UserError(message, { file: fileOf(page.url) });
    }
    const urls = entries.map(({ url }) => url);
    const usage = await usageOfPage(site.project, page);
    let markup: string;
    if (site.options.split) {
      const [entry, ...chunks] = await bundleAsChunks(site, urls, usage);
      markup = chunks.map((address) => `<link rel="modulepreload" ${writeAttribute("href", address)}>`).join("") +
        `<script type="module" ${writeAttribute("src", entry)}></script>`;
    } else markup = this.#inlineScript(' type="module"', await bundleAsOne(site, urls, usage));
    const preloads: Tag[] = [];
    for (const tag of page.tags.filter((tag) => attributeOf(tag, "rel") === "modulepreload")) {
      if (await page.asset(attributeOf(tag, "href") ?? "", offsetOf(tag, "href"))) preloads.push(tag);
    }
    const [last, ...others] = entries.map(({ tag }) => tag).reverse();
    return [
      replaceTag(last, markup),
      ...[...others, ...preloads, ...page.scripts("importmap")].map((tag) => replaceTag(tag, "")),
    ];
  }

  async classicScripts(): Promise<Edit[]> {
    const { page, site } = this;
    const edits: Edit[] = [];
    for (const tag of page.scripts("classic")) {
      const source = attributeOf(tag, "src");
      const url = source === undefined ? page.url : (await page.asset(source, offsetOf(tag, "src")))?.url;
      if (!url || source === undefined && !site.options.split) continue;
      const code = await minifyScript(source ? await site.project.readText(url) : contentInPlace(page, tag), url);
      // Only a script with a `src` can be deferred.
      const attributes = otherAttributes(tag, source ? ["src"] : ["defer", "async"]);
      if (site.options.split || attributeOf(tag, "defer") !== undefined) {
        const address = site.publishCode(source ? fileOf(url) : "inline", ".js", code);
        edits.push(replaceTag(tag, `<script${attributes} ${writeAttribute("src", address)}></script>`));
      } else edits.push(replaceTag(tag, this.#inlineScript(attributes, code)));
    }
    return edits;
  }

  /** Comes after the modules, which tell what sheets they import. */
  async styles(): Promise<Edit[]> {
    const { page, site } = this;
    const edits: Edit[] = [];
    for (const { tag, source } of await page.sheets()) {
      const name = source.url === page.url ? "inline" : fileOf(source.url);
      edits.push(replaceTag(tag, this.#sheet(name, await compilePageSheet(source, site, "minified"), tag)));
    }
    const imported = (await bundleImportedSheets(site)).map((css) => this.#sheet("main", css));
    return [insert(page.afterSheets, imported.join("")), ...edits];
  }

  /** The markup for a sheet, with the attributes of the tag that it replaces. */
  #sheet(path: string, css: string, tag?: Tag): string {
    const attributes = tag ? otherAttributes(tag, ["rel", "href", "type", "crossorigin"]) : "";
    const rel = (tag && attributeOf(tag, "rel")) ?? "stylesheet";
    // A style element cannot begin switched off.
    if (this.site.options.split || /\balternate\b/i.test(rel) || tag && attributeOf(tag, "disabled") !== undefined) {
      const href = writeAttribute("href", this.site.publishCode(path, ".css", css));
      return `<link ${writeAttribute("rel", rel)} ${href}${attributes}>`;
    }
    this.#inline.style.push(css);
    return `<style${attributes}>${css}</style>`;
  }

  files(): Promise<Edit[]> {
    const { page, site } = this;
    return relocateFiles(page.tags.filter((tag) => !isStylesheetLink(tag)), async (reference, offset, tag) => {
      const asset = await page.asset(reference, offset);
      if (asset && isManifestLink(tag) && isMovable(site.project, asset)) {
        const bases = { written: page.basePath(), actual: site.options.base ?? page.basePath() };
        const { name, text } = await publishManifest(asset, site, bases);
        return site.add(name, text) + asset.suffix;
      }
      return asset && await site.publish({ ...asset, needsFile: needsFile(tag) });
    });
  }

  /** Comes last, since a content policy must name all that has been put inline. */
  head(): Edit[] {
    const { page, site: { options: { base } } } = this;
    const metas = page.tags.filter(({ tagName }) => tagName === "meta");
    const header = (tag: Tag) => attributeOf(tag, "http-equiv")?.toLowerCase();
    const charsets = metas.filter((tag) => attributeOf(tag, "charset") !== undefined || header(tag) === "content-type");
    const policies = metas.filter((tag) => header(tag) === "content-security-policy" && attributeOf(tag, "content"));
    const baseTag = page.find("base", "href");
    // Browsers look for the encoding in the first kilobyte only, and the output is UTF-8 whatever the source was.
    const start = `<meta charset="utf-8">${GENERATOR_TAG}${
      base && !baseTag ? `<base ${writeAttribute("href", base)}>` : ""
    }`;
    return [
      insert(page.headStart, start),
      ...charsets.map((tag) => replaceTag(tag, "")),
      ...base && baseTag ? [setAttribute(baseTag, "href", base)] : [],
      ...policies.map((tag) => setAttribute(tag, "content", allowInline(attributeOf(tag, "content")!, this.#inline))),
    ];
  }

  #inlineScript(attributes: string, code: string): string {
    const text = inlineScriptText(code);
    this.#inline.script.push(text);
    return `<script${attributes}>${text}</script>`;
  }
}

async function minifyScript(code: string, url: string): Promise<string> {
  try {
    return (await (await esbuild()).transform(code, { minify: true, charset: "utf8" })).code;
  } catch (error) {
    const message = firstMessage(error);
    throw message ? fromMessage(message, fileOf(url)) : error;
  }
}
