import { dirname, join } from "node:path";
import { publicFolder } from "../source/access.ts";
import { hashOf } from "../source/disk_cache.ts";
import { GENERATOR_TAG } from "../source/page.ts";
import { ancestors, isFile, pathBelow, realPathOf, statOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";

/** Lists what a build of several files has written, with hashes, so that the next one knows what is its to remove. */
const RECORD = ".antylar.json";

/** Throws if a build in `dist` would be mixed with the app's source. */
export function checkDist(dist: string, root: string): void {
  const real = realPathOf(dist);
  if (pathBelow(real, root) !== undefined || pathBelow(realPathOf(publicFolder(root)), real) !== undefined) {
    throw new UserError("This folder holds the app's source. Give --dist one of its own.", { file: dist });
  }
  const existing = ancestors(dist).find(statOf) ?? dist;
  if (isFile(existing)) throw new UserError("This is a file. Give --dist a folder.", { file: existing });
}

/** Replaces the last build in `dist`. It neither changes nor removes a file that it did not write. */
export async function writeDist(dist: string, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const recorded = await readRecord(dist);
  const isOwn = (name: string, content: Uint8Array) =>
    name === "index.html"
      ? new TextDecoder().decode(content).includes(GENERATOR_TAG)
      : recorded.get(name) === hashOf(content);
  async function removeOwn(names: readonly string[]): Promise<void> {
    for (const name of names) {
      const path = join(dist, name);
      if (pathBelow(dist, path) && isFile(path) && isOwn(name, await Deno.readFile(path))) await removeFile(dist, path);
    }
  }

  // Old files go last, since the old page needs them, unless they are in the way of a new one.
  const { inTheWay = [], others = [] } = Object.groupBy(
    recorded.keys().filter((name) => !files.has(name)),
    (old) => files.keys().some((name) => clash(old, name)) ? "inTheWay" : "others",
  );
  await removeOwn(inTheWay);

  const changed = new Map<string, Uint8Array>();
  const record = new Map<string, string>();
  for (const [name, content] of files) {
    const path = join(dist, name), hash = hashOf(content);
    const present = isFile(path) ? await Deno.readFile(path) : undefined;
    const isUpToDate = present && hashOf(present) === hash;
    if (present ? isOwn(name, present) : !statOf(path)) {
      record.set(name, hash);
      if (!isUpToDate) changed.set(name, content);
    } else if (!isUpToDate) {
      throw new UserError("This was not written by bundle, which would replace it. Move it, or use --dist.", {
        file: path,
      });
    }
  }
  if (files.size > 1) {
    changed.set(RECORD, new TextEncoder().encode(JSON.stringify(Object.fromEntries(record), null, 2) + "\n"));
  }
  await replaceFiles(dist, changed);
  await removeOwn(others);
  if (files.size === 1 && recorded.size > 0) await Deno.remove(join(dist, RECORD));
}

/** Whether one name is a folder of the other, or both mean one file on a disk that ignores letter case. */
function clash(one: string, other: string): boolean {
  const [a, b] = [one, other].map((name) => `${name.normalize().toLowerCase()}/`);
  return a.startsWith(b) || b.startsWith(a);
}

/** Removes a file, and the folders below `dist` that are empty without it. */
async function removeFile(dist: string, path: string): Promise<void> {
  await Deno.remove(path);
  for (const folder of ancestors(dirname(path))) if (pathBelow(dist, folder)) await Deno.remove(folder).catch(() => {});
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
