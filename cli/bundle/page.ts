/** Turns an app's page into the `index.html` of a build. */
import { esbuild, firstMessage, fromMessage } from "../source/esbuild.ts";
import {
  attributeOf,
  isHtml,
  isStylesheetLink,
  needsFile,
  offsetOf,
  relocateFiles,
  replaceTag,
  setAttribute,
  type Tag,
  writeAttribute,
} from "../source/markup.ts";
import { contentInPlace, type HtmlPage } from "../source/page.ts";
import { fileOf } from "../source/paths.ts";
import { applyEdits, type Edit, insert } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { allowInline, inlineScriptText } from "./inline.ts";
import { usageOfPage } from "./page_usage.ts";
import { bundleAsChunks, bundleAsOne } from "./scripts.ts";
import type { Site } from "./site.ts";
import { bundleStyles } from "./styles.ts";

/** Marks a page as built, and so as one that the next build may replace. */
export const GENERATOR_TAG = '<meta name="generator" content="Antylar">';

/** The page with its scripts, styles and files inside it, or with `split` added to the site and linked. */
export async function buildPage(page: HtmlPage, site: Site): Promise<string> {
  const writer = new PageWriter(page, site);
  const edits = [
    ...await writer.modules(),
    ...await writer.classicScripts(),
    ...await writer.styles(),
    ...await writer.files(),
    ...writer.head(),
  ];
  return applyEdits(page.text, edits);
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
    const preloads = page.tags.filter((tag) => {
      return attributeOf(tag, "rel") === "modulepreload" &&
        page.asset(attributeOf(tag, "href") ?? "", offsetOf(tag, "href"));
    });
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
      const url = source === undefined ? page.url : page.asset(source, offsetOf(tag, "src"))?.url;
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

  async styles(): Promise<Edit[]> {
    const { page, site } = this;
    const edits: Edit[] = [];
    for (const tag of page.tags) {
      const linked = isStylesheetLink(tag) && page.asset(attributeOf(tag, "href") ?? "", offsetOf(tag, "href"));
      const isInline = tag.tagName === "style" && isHtml(tag);
      if (!linked && !isInline) continue;
      const css = linked
        ? await bundleStyles(site, linked.url)
        : await bundleStyles(site, page.url, contentInPlace(page, tag));
      const attributes = otherAttributes(tag, ["rel", "href", "type", "crossorigin"]);
      const rel = attributeOf(tag, "rel") ?? "stylesheet";
      // A style element cannot begin switched off.
      if (site.options.split || /\balternate\b/i.test(rel) || attributeOf(tag, "disabled") !== undefined) {
        const href = writeAttribute("href", site.publishCode(linked ? fileOf(linked.url) : "inline", ".css", css));
        edits.push(replaceTag(tag, `<link ${writeAttribute("rel", rel)} ${href}${attributes}>`));
      } else {
        this.#inline.style.push(css);
        edits.push(replaceTag(tag, `<style${attributes}>${css}</style>`));
      }
    }
    return edits;
  }

  files(): Promise<Edit[]> {
    const { page, site } = this;
    return relocateFiles(page.tags.filter((tag) => !isStylesheetLink(tag)), async (reference, offset, tag) => {
      const asset = page.asset(reference, offset);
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

/** A tag's attributes, without those named and without `integrity`, which no longer fits what is minified. */
function otherAttributes(tag: Tag, names: readonly string[]): string {
  const kept = tag.attrs.filter(({ name }) => ![...names, "integrity"].includes(name));
  return kept.map(({ name, value }) => ` ${writeAttribute(name, value)}`).join("");
}

async function minifyScript(code: string, url: string): Promise<string> {
  try {
    return (await (await esbuild()).transform(code, { minify: true, charset: "utf8" })).code;
  } catch (error) {
    const message = firstMessage(error);
    throw message ? fromMessage(message, fileOf(url)) : error;
  }
}
