import { AsyncLocalStorage } from "node:async_hooks";
import { statOf } from "../source/paths.ts";

/** The stamp that each file had when the work first came to it, by path. */
export type UsedFiles = ReadonlyMap<string, string>;

const current = new AsyncLocalStorage<Map<string, string>>();

/** Runs `work`, and collects the files that are noted during it, apart from those of other work that runs meanwhile. */
export async function filesUsedBy<T>(work: () => Promise<T>): Promise<{ result: T; files: UsedFiles }> {
  const files = new Map<string, string>();
  return { result: await current.run(files, work), files };
}

/** Notes that the running work depends on a file, or on its absence. Noted after reading, a save is missed. */
export function noteFile(path: string): void {
  const files = current.getStore();
  if (files && !files.has(path)) files.set(path, stampOf(path));
}

/** A file's size and time, which tell that it has changed. */
export function stampOf(path: string): string {
  const found = statOf(path);
  return found ? `${found.size} ${found.mtime?.getTime()}` : "missing";
}
