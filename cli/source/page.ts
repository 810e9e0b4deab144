import { join } from "node:path";
import { type Place, placeAt, UserError } from "../user_error.ts";
import { type Asset, findAsset } from "./assets.ts";
import { attributeOf, contentOf, isHtml, isStylesheetLink, offsetOf, parsePage, type Tag } from "./markup.ts";
import { resolveAsset } from "./package_files.ts";
import { fileOf, urlOf } from "./paths.ts";
import type { Project } from "./project.ts";
import { fileText, type StaticText } from "./static_text.ts";

/** Marks a page as built, and so as one that the next build may replace. */
export const GENERATOR_TAG = '<meta name="generator" content="Antylar">';

/** An app's `index.html`. */
export class HtmlPage {
  readonly tags: readonly Tag[];
  /** Where something can be put that must come first in the head. */
  readonly headStart: number;
  /** Where a sheet can be put that must follow those in the head. */
  readonly afterSheets: number;

  constructor(private readonly project: Project, readonly url: string, readonly text: string) {
    const { tags, doctypeEnd } = parsePage(text);
    this.tags = tags;
    const opening = this.find("head") ?? this.find("html");
    this.headStart = opening?.sourceCodeLocation.startTag?.endOffset ?? doctypeEnd;
    const inHead = tags.filter(({ parentNode }) => parentNode?.nodeName === "head");
    this.afterSheets = inHead.at(-1)?.sourceCodeLocation.endOffset ?? this.headStart;
  }

  /** Reads the page of an app. */
  static async read(project: Project, name = "index.html"): Promise<HtmlPage> {
    const url = urlOf(join(project.root, name));
    if (project.exists(url)) return new HtmlPage(project, url, await project.readText(url));
    throw new UserError(`There is no ${name} here. Name the folder of an app, or make one with "antylar new NAME".`, {
      file: project.root,
    });
  }

  /** The first tag of a name that has the attribute. */
  find(tagName: string, attribute?: string): Tag | undefined {
    return this.tags.find((tag) =>
      tag.tagName === tagName && (!attribute || attributeOf(tag, attribute) !== undefined)
    );
  }

  /** The path of the folder that `<base href>` names, else `/`. */
  basePath(): string {
    const tag = this.find("base", "href");
    return URL.parse(tag ? attributeOf(tag, "href")! : "/", "http://localhost")?.pathname.replace(/[^/]*$/, "") ?? "/";
  }

  /** The script elements of a type: `module`, `importmap`, or `classic` for ordinary JavaScript. */
  scripts(type: string): Tag[] {
    return this.tags.filter((tag) => {
      const written = attributeOf(tag, "type")?.trim().toLowerCase() ?? "";
      const kind = /^$|(java|ecma)script$/.test(written) ? "classic" : written;
      return tag.tagName === "script" && isHtml(tag) && kind === type;
    });
  }

  /** The entries of the app: its module scripts, without those that load from the web. */
  entries(): { tag: Tag; url: string }[] {
    return this.scripts("module").flatMap((tag, index) => {
      const source = attributeOf(tag, "src");
      if (source === undefined) return [{ tag, url: `${this.url}?script=${index}` }];
      const offset = offsetOf(tag, "src");
      if (/^(npm|jsr):/.test(source)) {
        throw new UserError(`A browser cannot load "${source}". Import it from a module.`, this.placeAt(offset));
      }
      const url = this.#ownAsset(source, offset)?.url;
      if (!url && /^\/[^/]/.test(source)) {
        throw new UserError(`Cannot find "${source}". Check the path, or create the file.`, this.placeAt(offset));
      }
      return url ? [{ tag, url }] : [];
    });
  }

  /** The page's sheets, linked and inline, without those that load from the web. */
  async sheets(): Promise<{ tag: Tag; source: StaticText }[]> {
    const sheets: { tag: Tag; source: StaticText }[] = [];
    for (const tag of this.tags) {
      const linked = isStylesheetLink(tag) && await this.asset(attributeOf(tag, "href") ?? "", offsetOf(tag, "href"));
      // A style element of another type is data for some script.
      const isInline = tag.tagName === "style" && isHtml(tag) && /^(text\/css)?$/i.test(attributeOf(tag, "type") ?? "");
      if (linked) sheets.push({ tag, source: fileText(linked.url, await this.project.readText(linked.url)) });
      else if (isInline) {
        sheets.push({
          tag,
          source: { url: this.url, text: contentInPlace(this, tag), placeAt: (at) => this.placeAt(at) },
        });
      }
    }
    return sheets;
  }

  /** The file that a reference at `offset` means, if it is the app's or a package's. */
  asset(reference: string, offset: number): Promise<Asset | undefined> {
    return resolveAsset(this.project, reference, this.url).catch((error) => this.#fail(error, offset));
  }

  #ownAsset(reference: string, offset: number): Asset | undefined {
    try {
      return findAsset(this.project, reference, this.url);
    } catch (error) {
      this.#fail(error, offset);
    }
  }

  #fail(error: unknown, offset: number): never {
    throw error instanceof UserError ? new UserError(error.message, this.placeAt(offset)) : error;
  }

  /** The place of an offset in the text. */
  placeAt(offset: number): Place {
    return placeAt(fileOf(this.url), this.text, offset);
  }
}

/** The code of a module that stands in a page, at the line and column that it has there. Undefined for other URLs. */
export async function inlineScriptSource(project: Project, url: string): Promise<string | undefined> {
  const [, pageUrl, index] = /^(file:.*)\?script=(\d+)$/.exec(url) ?? [];
  if (!pageUrl) return undefined;
  const page = new HtmlPage(project, pageUrl, await project.readText(pageUrl));
  const tag = page.scripts("module")[Number(index)];
  return tag ? contentInPlace(page, tag) : "";
}

/** The content of a script or style element, with blanks for all that comes before it, so that places hold. */
export function contentInPlace(page: HtmlPage, tag: Tag): string {
  const { text, offset } = contentOf(tag);
  return page.text.slice(0, offset).replace(/[^\n]/g, " ") + text;
}
