/** Bundles the modules of a page, and its workers. */
import type { Asset } from "../source/assets.ts";
import { fileOf } from "../source/paths.ts";
import { toLiteral } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { linkChunks } from "./chunks.ts";
import { compress } from "./compress.ts";
import { Program } from "./program.ts";
import { ASSETS, type Site } from "./site.ts";
import { Usage } from "./usage.ts";
import { inlineWorker } from "./workers.ts";

/**
 * The code of the entries, and of all that they import, as one module. `usage` has the names in the page's other
 * scripts. `within` are the workers whose code has led here.
 */
export async function bundleAsOne(
  site: Site,
  entries: readonly string[],
  usage: Usage,
  within: readonly string[] = [],
): Promise<string> {
  const program = await readProgram(site, entries, usage, within);
  const { outputFiles } = await program.link({ sourcemap: site.options.sourcemap && "inline" });
  if (within.length === 0) site.importedSheets = program.sheets;
  return (await compress(outputFiles)).get(outputFiles[0].path)!;
}

/** Adds the code to the site, with a chunk for each lazy module. Gives the address of the entry, then those it needs. */
export async function bundleAsChunks(site: Site, entries: readonly string[], usage: Usage): Promise<string[]> {
  const program = await readProgram(site, entries, usage, []);
  const { files, eager } = await linkChunks(program);
  site.importedSheets = program.sheets;
  for (const [path, text] of await compress(files)) site.add(ASSETS + path, text);
  return eager.map((name) => site.addressOf(`${ASSETS}/${name}`));
}

async function readProgram(site: Site, entries: readonly string[], usage: Usage, within: readonly string[]) {
  const program = new Program(site, usage, (worker) => publishWorker(site, worker, within));
  await program.read(entries);
  return program;
}

/** A script that code names as a file is a program of its own. Gives an expression for its address. */
async function publishWorker(site: Site, asset: Asset, within: readonly string[]): Promise<string> {
  const { url } = asset;
  if (asset.needsFile) return toLiteral(await site.publish(asset));
  if (within.includes(url)) {
    throw new UserError("This worker names its own file. Use import.meta.url for that.", { file: fileOf(url) });
  }
  const code = await bundleAsOne(site, [url], new Usage(), [...within, url]);
  if (asset.serviceWorker) return toLiteral(site.addServiceWorker(asset.serviceWorker, url, code));
  const isInPage = !site.options.split && within.length === 0;
  return isInPage ? inlineWorker(site, url, code) : toLiteral(site.publishCode(fileOf(url), ".js", code));
}
