import { dirname, join } from "node:path";
import { ancestors, pathBelow, statOf } from "./source/paths.ts";

/** Editors save in several steps, which arrive within this time of each other. */
const SETTLE_MILLISECONDS = 15;
/** A file that is empty or gone is mostly in the middle of a save. Swapping in an empty template would cost state. */
const UNFINISHED_MILLISECONDS = 200;

/**
 * Tells when files change, appear or go. It watches their folders, because many editors save by renaming a new file over
 * the old one, and only those folders, because a tree may hold `node_modules` or `.git`.
 */
export class Watcher {
  readonly #files = new Set<string>();
  readonly #folders = new Map<string, Deno.FsWatcher | undefined>();
  readonly #changed = new Set<string>();
  #timer?: ReturnType<typeof setTimeout>;
  #closed = false;

  constructor(private readonly root: string, private readonly onChange: (paths: ReadonlySet<string>) => void) {}

  /** Adds a file, which need not exist yet. The name `*` stands for all that is in its folder. */
  add(path: string): void {
    if (this.#closed || this.#files.has(path)) return;
    this.#files.add(path);
    // The folders above it tell when its own is replaced, as by a change of branch.
    const inApp = ancestors(dirname(path)).filter((folder) => pathBelow(this.root, folder) !== undefined);
    for (const folder of inApp.length > 0 ? inApp : [dirname(path)]) if (!this.#folders.has(folder)) this.#open(folder);
  }

  /** Stops watching. */
  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    for (const watcher of this.#folders.values()) watcher?.close();
    this.#folders.clear();
  }

  async #open(folder: string): Promise<void> {
    this.#folders.set(folder, undefined);
    if (!statOf(folder)?.isDirectory) return;
    try {
      const watcher = Deno.watchFs(folder, { recursive: false });
      this.#folders.set(folder, watcher);
      for await (const { kind, paths } of watcher) {
        if (kind !== "access" && !this.#closed) paths.forEach((path) => this.#notice(path, kind));
      }
    } catch (error) {
      if (statOf(folder)) console.warn(`warning: Changes in ${folder} will go unnoticed: ${(error as Error).message}`);
    }
  }

  #notice(path: string, kind: Deno.FsEvent["kind"]): void {
    if (this.#folders.has(path) && kind !== "modify") {
      const isInside = (other: string) => pathBelow(path, other) !== undefined;
      for (const folder of [...this.#folders.keys()].filter(isInside)) {
        this.#folders.get(folder)?.close();
        this.#folders.set(folder, undefined);
      }
      for (const file of [...this.#files].filter(isInside)) this.#changed.add(file);
    } else if (this.#files.has(path) || this.#files.has(join(dirname(path), "*"))) this.#changed.add(path);
    else return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const isUnfinished = [...this.#changed].some((file) => !statOf(file)?.size);
      if (isUnfinished) this.#timer = setTimeout(() => this.#report(), UNFINISHED_MILLISECONDS);
      else this.#report();
    }, SETTLE_MILLISECONDS);
  }

  #report(): void {
    // Not sooner: Deno lets go of a closed watcher's path a moment later, even if another one wants it by then.
    for (const [folder, watcher] of this.#folders) if (!watcher) this.#open(folder);
    const changed = new Set(this.#changed);
    this.#changed.clear();
    this.onChange(changed);
  }
}
