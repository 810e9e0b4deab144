import { dirname, join } from "node:path";
import { publicFolder } from "../source/access.ts";
import { hashOf } from "../source/disk_cache.ts";
import { ancestors, isFile, pathBelow, statOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";
import { GENERATOR_TAG } from "./page.ts";

/** Lists what a build of several files has written, with hashes, so that the next one knows what is its to remove. */
const RECORD = ".antylar.json";

/** Throws if a build in `dist` would be mixed with the app's source. */
export function checkDist(dist: string, root: string): void {
  const existing = ancestors(dist).find(statOf)!;
  const real = join(Deno.realPathSync(existing), pathBelow(existing, dist)!);
  if (pathBelow(real, root) !== undefined || pathBelow(publicFolder(root), real) !== undefined) {
    throw new UserError("This folder holds the app's source. Give --dist one of its own.", { file: dist });
  }
  if (!statOf(existing)!.isDirectory) throw new UserError("This is a file. Give --dist a folder.", { file: existing });
}

/** Replaces the last build in `dist`. It neither changes nor removes a file that it did not write. */
export async function writeDist(dist: string, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const recorded = await readRecord(dist);
  const isOwn = (name: string, content: Uint8Array) =>
    name === "index.html"
      ? new TextDecoder().decode(content).includes(GENERATOR_TAG)
      : recorded.get(name) === hashOf(content);

  const changed = new Map<string, Uint8Array>();
  for (const [name, content] of files) {
    const path = join(dist, name);
    const present = isFile(path) ? await Deno.readFile(path) : undefined;
    if (present && hashOf(present) === hashOf(content)) continue;
    if (statOf(path) && !(present && isOwn(name, present))) {
      throw new UserError("This was not written by bundle, which would replace it. Move it, or use --dist.", {
        file: path,
      });
    }
    changed.set(name, content);
  }
  const record = Object.fromEntries([...files].map(([name, content]) => [name, hashOf(content)]));
  if (files.size > 1) changed.set(RECORD, new TextEncoder().encode(JSON.stringify(record, null, 2) + "\n"));
  await replaceFiles(dist, changed);

  for (const name of recorded.keys()) {
    const path = join(dist, name);
    if (files.has(name) || !pathBelow(dist, path) || !isFile(path) || !isOwn(name, await Deno.readFile(path))) continue;
    await Deno.remove(path);
    // A folder that still holds something stays.
    for (const folder of ancestors(dirname(path))) {
      if (pathBelow(dist, folder)) await Deno.remove(folder).catch(() => {});
    }
  }
  if (files.size === 1 && recorded.size > 0) await Deno.remove(join(dist, RECORD));
}

async function readRecord(dist: string): Promise<Map<string, unknown>> {
  try {
    return new Map(Object.entries(JSON.parse(await Deno.readTextFile(join(dist, RECORD)))));
  } catch {
    return new Map();
  }
}

/** Writes all files under other names first, so that a full disk spoils nothing. The page takes its place last. */
async function replaceFiles(dist: string, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const names = [...files.keys()].sort((a, b) => Number(a === "index.html") - Number(b === "index.html"));
  const drafts = names.map((name) => join(dist, dirname(name), `.${crypto.randomUUID()}.tmp`));
  try {
    for (const [index, name] of names.entries()) {
      await Deno.mkdir(dirname(drafts[index]), { recursive: true });
      await Deno.writeFile(drafts[index], files.get(name)!);
    }
    for (const [index, name] of names.entries()) await Deno.rename(drafts[index], join(dist, name));
  } catch (error) {
    await Promise.allSettled(drafts.map((draft) => Deno.remove(draft)));
    throw new UserError(`The build cannot be written: ${(error as Error).message}`, { file: dist });
  }
}
