import { AsyncLocalStorage } from "node:async_hooks";

const current = new AsyncLocalStorage<Set<string>>();

/** Runs `work`, and collects the files that are noted during it, apart from those of other work that runs meanwhile. */
export async function filesUsedBy<T>(work: () => Promise<T>): Promise<{ result: T; files: ReadonlySet<string> }> {
  const files = new Set<string>();
  return { result: await current.run(files, work), files };
}

/** Notes that the running work depends on a file, or on its absence. */
export function noteFile(path: string): void {
  current.getStore()?.add(path);
}
