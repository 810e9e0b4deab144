import { compilePageSheet, MINIFIED } from "../source/css/page_sheet.ts";
import { esbuild } from "../source/esbuild.ts";
import { fileText } from "../source/static_text.ts";
import type { Site } from "./site.ts";

/** The same rules in fewer bytes. */
export async function minifyCss(css: string): Promise<string> {
  return (await (await esbuild()).transform(css, { ...MINIFIED, loader: "css" })).code.trim();
}

/** The sheets that the page's modules import, joined into as few as will do. */
export async function bundleImportedSheets(site: Site): Promise<string[]> {
  const joined: string[] = [];
  for (const url of site.importedSheets) {
    const css = await compilePageSheet(fileText(url, await site.project.readText(url)), site, "minified");
    // These rules count only at the start of a sheet, and a namespace changes all that follows it.
    const startsAnew = joined.length === 0 || /@(import|namespace)\b/i.test(css) ||
      /@namespace\b/i.test(joined.at(-1)!);
    joined.push(startsAnew ? css : `${joined.pop()}\n${css}`);
  }
  return joined;
}
