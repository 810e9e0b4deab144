import { basename, join } from "node:path";
import { type Asset, decodePath, mediaTypeOf } from "../source/assets.ts";
import {
  attributeOf,
  isManifestLink,
  isStylesheetLink,
  offsetOf,
  otherAttributes,
  relocateFiles,
  replaceTag,
  setAttribute,
  writeAttribute,
} from "../source/markup.ts";
import { HtmlPage } from "../source/page.ts";
import { encodePath, isLocal, pathBelow, urlOf } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import { fileText, type StaticText } from "../source/static_text.ts";
import { applyEdits, insert } from "../source/syntax.ts";
import { isMovable, publishManifest } from "../source/web_manifest.ts";
import { type Addresses, OWN_PATH } from "./addresses.ts";
import type { FileGenerator, GeneratedFile } from "./generated_files.ts";

/** An app's page, with addresses that hold at any depth of a deep link. */
export interface DevPage {
  /** The text before and after the place for the server's own script. */
  parts: [string, string];
  /** The URLs of the modules that it runs. */
  entries: string[];
  /** Its sheets, its manifest and its service workers, by decoded address. */
  files: Map<string, GeneratedFile>;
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

/** What the page's modules add to it. */
export interface FromModules {
  /** The URLs of the sheets that they import, in order. */
  sheets: readonly string[];
  workers: readonly Asset[];
}

/** Gives a page's scripts and files their addresses, and compiles those that need it. */
export async function preparePage(
  page: HtmlPage,
  { sheets, workers }: FromModules,
  addresses: Addresses,
  generator: FileGenerator,
): Promise<DevPage> {
  const { output } = generator, { project } = output, base = page.basePath();
  const files = new Map<string, GeneratedFile>();
  const add = (address: string, file: GeneratedFile) => files.set(decodePath(address), file) && address;
  let unnamed = 0;
  async function addSheet(source: StaticText): Promise<string> {
    const isFile = isLocal(source.url) && source.url !== page.url;
    const address = isFile ? addresses.ofFile(source.url) : `${OWN_PATH}styles/${unnamed++}.css`;
    return add(address, await generator.sheet(address, source));
  }

  const edits = await relocateFiles(
    page.tags.filter((tag) => !isStylesheetLink(tag)),
    async (reference, offset, tag) => {
      const asset = await page.asset(reference, offset);
      if (!asset || !isManifestLink(tag) || !isMovable(project, asset)) return asset && await output.publish(asset);
      const { name, text } = await publishManifest(asset, output, { written: base, actual: base });
      return add(base + encodePath(name), { type: mediaTypeOf(name), text }) + asset.suffix;
    },
  );
  for (const { tag, source } of await page.sheets()) {
    const address = await addSheet(source);
    if (source.url === page.url && files.get(address)!.text === source.text) continue;
    const rel = writeAttribute("rel", attributeOf(tag, "rel") ?? "stylesheet");
    edits.push(
      replaceTag(
        tag,
        `<link ${rel} ${writeAttribute("href", address)}${otherAttributes(tag, ["rel", "href", "type"])}>`,
      ),
    );
  }
  for (const url of sheets) {
    const address = await addSheet(fileText(url, await project.readText(url)));
    edits.push(insert(page.afterSheets, `<link rel="stylesheet" ${writeAttribute("href", address)}>`));
  }
  for (const worker of workers.filter(({ serviceWorker }) => serviceWorker)) {
    add(await output.publish({ ...worker, suffix: "" }), await generator.serviceWorker(worker.url));
  }
  for (const tag of page.scripts("classic")) {
    const asset = await page.asset(attributeOf(tag, "src") ?? "", offsetOf(tag, "src"));
    if (asset) edits.push(setAttribute(tag, "src", await output.publish(asset)));
  }
  const entries = page.entries();
  for (const { tag, url } of entries) {
    edits.push(replaceTag(tag, `<script type="module" ${writeAttribute("src", addresses.ofModule(url))}></script>`));
  }
  const marker = crypto.randomUUID();
  const [before, after] = applyEdits(page.text, [insert(page.headStart, marker), ...edits]).split(marker);
  return { parts: [before, after], entries: entries.map(({ url }) => url), files, base };
}
