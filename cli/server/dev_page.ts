import { basename, join } from "node:path";
import {
  attributeOf,
  isStylesheetLink,
  offsetOf,
  relocateFiles,
  replaceTag,
  setAttribute,
  writeAttribute,
} from "../source/markup.ts";
import { HtmlPage } from "../source/page.ts";
import { encodePath, fileOf, pathBelow, urlOf } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import { applyEdits, insert } from "../source/syntax.ts";
import type { Addresses } from "./addresses.ts";

/** An app's page, with addresses that hold at any depth of a deep link. */
export interface DevPage {
  /** The text before and after the place for the server's own script. */
  parts: [string, string];
  /** The URLs of the modules that it runs. */
  entries: string[];
  /** The addresses of the sheets that it links, by path. */
  stylesheets: Map<string, string>;
  /** The path of its `<base href>`. */
  base: string;
}

/** The page for a lone file, which has none of its own. */
export function pageForLoneFile(project: Project, path: string): HtmlPage {
  const title = basename(path).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const source = writeAttribute("src", encodePath(pathBelow(project.root, path)!));
  const text = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<script type="module" ${source}></script>
</head>
<body></body>
</html>
`;
  return new HtmlPage(project, urlOf(join(project.root, "index.html")), text);
}

/** Gives a page's scripts and files their addresses. */
export async function preparePage(page: HtmlPage, addresses: Addresses): Promise<DevPage> {
  const stylesheets = new Map<string, string>();
  const addressOf = (reference: string, offset: number, isStylesheet = false) => {
    const asset = page.asset(reference, offset);
    if (asset && isStylesheet) stylesheets.set(fileOf(asset.url), addresses.ofFile(asset.url));
    return asset && addresses.ofFile(asset.url) + asset.suffix;
  };
  const edits = await relocateFiles(page.tags, (reference, offset, tag) => {
    return Promise.resolve(addressOf(reference, offset, isStylesheetLink(tag)));
  });
  for (const tag of page.scripts("classic")) {
    const address = addressOf(attributeOf(tag, "src") ?? "", offsetOf(tag, "src"));
    if (address) edits.push(setAttribute(tag, "src", address));
  }
  const entries = page.entries();
  for (const { tag, url } of entries) {
    edits.push(replaceTag(tag, `<script type="module" ${writeAttribute("src", addresses.ofModule(url))}></script>`));
  }
  const marker = crypto.randomUUID();
  const [before, after] = applyEdits(page.text, [insert(page.headStart, marker), ...edits]).split(marker);
  return { parts: [before, after], entries: entries.map(({ url }) => url), stylesheets, base: page.basePath() };
}
