/** Finds the names in a page's classic scripts and handlers, which can reach whatever the app hands them. */
import { attributeOf, offsetOf } from "../source/markup.ts";
import { contentInPlace, type HtmlPage } from "../source/page.ts";
import type { Project } from "../source/project.ts";
import { Usage } from "./usage.ts";

export async function usageOfPage(project: Project, page: HtmlPage): Promise<Usage> {
  const usage = new Usage();
  for (const tag of page.scripts("classic")) {
    const source = attributeOf(tag, "src");
    const url = source === undefined ? undefined : (await page.asset(source, offsetOf(tag, "src")))?.url;
    if (source !== undefined && !url) usage.hasUnreadScripts = true;
    else usage.addScript(url ? await project.readText(url) : contentInPlace(page, tag));
  }
  for (const { name, value } of page.tags.flatMap((tag) => tag.attrs)) if (/^on/.test(name)) usage.addScript(value);
  return usage;
}
