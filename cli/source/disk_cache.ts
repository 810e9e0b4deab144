import { createHash } from "node:crypto";
import { join } from "node:path";

const KEEP_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;
let swept = false;

/** A short name for some content, safe in paths and URLs. */
export function hashOf(content: string | Uint8Array, length = 32): string {
  return createHash("sha256").update(content).digest("hex").slice(0, length);
}

/** What an earlier run stored under `key`, if anything. */
export async function readCache<T>(key: string): Promise<T | undefined> {
  try {
    return JSON.parse(await Deno.readTextFile(join(cacheFolder(), `${hashOf(key)}.json`)));
  } catch {
    return undefined;
  }
}

/** Stores a value for later runs. The cache only saves time, so a folder that cannot be written is no error. */
export async function writeCache(key: string, value: unknown): Promise<void> {
  try {
    const folder = cacheFolder();
    await Deno.mkdir(folder, { recursive: true });
    // Renaming keeps another process from reading half a file.
    const draft = join(folder, `${crypto.randomUUID()}.tmp`);
    await Deno.writeTextFile(draft, JSON.stringify(value));
    await Deno.rename(draft, join(folder, `${hashOf(key)}.json`));
    if (!swept) await sweep(folder);
  } catch {
    return;
  }
}

function cacheFolder(): string {
  const { env } = Deno;
  const userCaches = env.get("XDG_CACHE_HOME") || env.get("LOCALAPPDATA") || join(env.get("HOME")!, ".cache");
  return join(env.get("ANTYLAR_CACHE") || join(userCaches, "antylar"), "builds");
}

/** Removes old entries, at most once a day. */
async function sweep(folder: string): Promise<void> {
  swept = true;
  const today = new Date().toDateString();
  if (await readCache("last sweep") === today) return;
  await writeCache("last sweep", today);
  for await (const { name } of Deno.readDir(folder)) {
    if (!/^[\da-f-]{32,36}\.(json|tmp)$/.test(name)) continue;
    const { mtime } = await Deno.stat(join(folder, name));
    if (mtime && Date.now() - mtime.getTime() > KEEP_MILLISECONDS) await Deno.remove(join(folder, name));
  }
}
