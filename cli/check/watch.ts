import { appFolder } from "../source/project.ts";
import { UserError } from "../user_error.ts";
import { Watcher } from "../watcher.ts";
import type { Findings } from "./finding.ts";
import { CheckSession } from "./session.ts";
import type { ReadOptions } from "./sources.ts";

/** How an app is watched. */
export interface WatchOptions extends Pick<ReadOptions, "index" | "mode"> {
  delay?: number;
}

/**
 * Checks an app now, and again `delay` milliseconds after each save, for as long as the program runs. A check that a
 * save overtakes is dropped.
 */
export function watchApp(
  folder: string,
  { delay = 0, ...options }: WatchOptions,
  onFindings: (findings: Findings) => void,
): void {
  const root = appFolder(folder);
  let running = new AbortController(), timer: ReturnType<typeof setTimeout> | undefined;
  const watcher = new Watcher(root, (paths) => {
    for (const path of paths) session.noteChange(path, true);
    running.abort();
    running = new AbortController();
    clearTimeout(timer);
    timer = setTimeout(check, delay);
  });
  const session = new CheckSession(root, { ...options, onUse: (path) => watcher.add(path) });
  async function check(): Promise<void> {
    const { signal } = running;
    const findings = await session.check({ withDeno: true, signal }).catch((error) => {
      if (!signal.aborted && !(error instanceof UserError)) throw error;
      return { problems: [error], notes: [], modules: 0, templates: 0 };
    });
    if (!signal.aborted) onFindings(findings);
  }
  check();
}
