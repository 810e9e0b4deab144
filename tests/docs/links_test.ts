import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";

const ROOT = new URL("../../", import.meta.url);
const PAGES = readdirSync(new URL("docs", ROOT)).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`);

/** The files that a page links to, outside its code. */
function linksOf(page) {
  const url = new URL(page, ROOT), prose = Deno.readTextFileSync(url).replace(/```[^]*?```|`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, target]) => new URL(target, url));
}

Deno.test("the manual's links lead to files that exist", () => {
  assert.deepEqual(["README.md", ...PAGES].flatMap(linksOf).filter((url) => !existsSync(url)).map(String), []);
});

Deno.test("the README lists every page", () => {
  const listed = linksOf("README.md").map(String);
  assert.deepEqual(PAGES.filter((page) => !listed.includes(new URL(page, ROOT).href)), []);
});
