// @ts-check
/** Copies Antylar from wherever it lies. This is JavaScript, so that it also runs where TypeScript cannot be imported. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** The modules that apps import, without their endings. */
export const ENTRIES = ["mod", "testing", "cli", "serve", "vite"];

/** An import of a relative path, or the name of a module that the tools put into an app. */
const REFERENCE = /(?:\bfrom |\bimport[ (]|@ts-self-types=)"(\.\.?\/[^"]+\.[jt]s)"|\.urlOf\("([\w/]+)"\)/g;

/** A file of this name marks a copy that goes when the command ends. */
export const TEMPORARY_MARK = "temporary";

/**
 * The text of the licence and all modules of the copy that has `entry` at its top, by their paths. A web server lists
 * no folder, so the modules are found by their imports.
 *
 * @param {string} entry
 * @returns {Promise<Map<string, string>>}
 */
export async function readCopy(entry) {
  const root = new URL(".", entry).href, ending = new URL(entry).pathname.slice(-3);
  const files = new Map(), seen = new Set();
  const next = ENTRIES.map((name) => root + name + ending);
  while (next.length > 0) {
    const urls = next.splice(0, 6).filter((url) => url.startsWith(root) && !seen.has(url) && seen.add(url));
    await Promise.all(urls.map(async (url) => {
      // The sample code in comments and generators imports files that are not there.
      const text = await readIfPresent(url);
      if (text === undefined) return;
      files.set(url.slice(root.length), text);
      const found = [...text.matchAll(REFERENCE)];
      next.push(...found.map(([, path, name]) => path ? new URL(path, url).href : root + name + ending));
    }));
  }
  const lacking = ENTRIES.find((name) => !files.has(name + ending));
  if (lacking) throw new Error(`${root} has no ${lacking}${ending}`);
  // The npm package has it above its modules.
  const licence = await readIfPresent(new URL(ending === ".js" ? "../LICENSE" : "LICENSE", root).href);
  return licence === undefined ? files : files.set("LICENSE", licence);
}

/**
 * @param {string} url
 * @returns {Promise<string | undefined>}
 */
async function readIfPresent(url) {
  if (url.startsWith("file:")) {
    try {
      return readFileSync(new URL(url), "utf8");
    } catch (error) {
      if (/** @type {{ code?: string }} */ (error).code === "ENOENT") return undefined;
      throw error;
    }
  }
  const response = await fetch(url), text = await response.text();
  // Some servers answer every unknown path with a page.
  if (response.status === 404 || response.ok && /^\s*</.test(text)) return undefined;
  if (!response.ok) throw new Error(`${url} answers with status ${response.status}`);
  return text;
}

/**
 * @param {string} folder
 * @param {ReadonlyMap<string, string>} files
 */
export function writeAll(folder, files) {
  for (const [name, text] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/**
 * Downloads the command to a folder that goes when the process ends, and imports it from there.
 *
 * @param {string} entry
 */
export async function importFromCopy(entry) {
  const folder = Deno.makeTempDirSync({ prefix: "antylar_" });
  addEventListener("unload", () => rmSync(folder, { recursive: true, force: true }));
  writeAll(folder, (await readCopy(entry)).set(TEMPORARY_MARK, ""));
  return import(pathToFileURL(join(folder, "cli/main.ts")).href);
}
