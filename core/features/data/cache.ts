import { DEV } from "../../../observable/dev.ts";
import { Cell } from "../../../observable/graph.ts";
import type { Owner } from "../../../observable/owner.ts";
import { batch } from "../../../observable/scheduler.ts";
import { type App, nearestController } from "../../component/controller.ts";
import { Entry, NO_ANSWER } from "./entry.ts";

/** How long an answer that no resource uses is kept, in milliseconds. */
const KEEP_FOR = 5 * 60_000;
/** How many such answers are kept. */
const KEEP_MOST = 100;

/** The answers that the resources of one app share, by the text of their keys. */
export class Cache {
  /** Counts the calls of `clear`, after which not even a previous value may show. */
  readonly clears: Cell<number> = new Cell(0);
  readonly #entries = new Map<string, Entry>();
  /** Longest unused first, each with the timer that drops it. */
  readonly #unused = new Map<Entry, ReturnType<typeof setTimeout>>();
  readonly #root: Owner;

  constructor(root: Owner) {
    this.#root = root;
    root.onDispose(() => [...this.#unused.keys()].forEach((entry) => this.#drop(entry)));
  }

  find(key: string): Entry | undefined {
    return this.#entries.get(key);
  }

  /** The entry for `key`, which stays until `retire` is called for it. */
  take(key: string): Entry {
    const entry = this.#entries.get(key) ?? new Entry(key);
    this.#entries.set(key, entry);
    this.#stopTimer(entry);
    return entry;
  }

  /** If nobody uses the entry any more, keeps its answer for a while. */
  retire(entry: Entry): void {
    if (entry.users) return;
    if (entry.answer.value === NO_ANSWER || this.#root.disposed) return this.#drop(entry);
    const timer = setTimeout(() => this.#drop(entry), KEEP_FOR);
    // Outside a browser, a timer would keep the program running.
    (timer as unknown as { unref?(): void }).unref?.();
    this.#unused.set(entry, timer);
    if (this.#unused.size > KEEP_MOST) this.#drop(this.#unused.keys().next().value!);
  }

  set(key: string, value: unknown): void {
    batch(() => {
      const entry = this.take(key);
      entry.set(value);
      this.retire(entry);
    });
  }

  invalidate(prefix: string): void {
    batch(() => this.#entries.forEach((entry, key) => key.startsWith(prefix) && entry.invalidate()));
  }

  clear(): void {
    batch(() => {
      this.clears.set(this.clears.value + 1);
      for (const entry of this.#entries.values()) entry.users ? entry.reset() : this.#drop(entry);
    });
  }

  #drop(entry: Entry): void {
    this.#stopTimer(entry);
    this.#entries.delete(entry.key!);
    // A parked page may still show it.
    entry.reset();
  }

  #stopTimer(entry: Entry): void {
    clearTimeout(this.#unused.get(entry));
    this.#unused.delete(entry);
  }
}

/** The cache of the app that `owner` is in. `user` names what needs it, for the error. */
export function cacheOf(owner: Owner | undefined, user: string): Cache {
  let root = nearestController(owner);
  if (!root) {
    const remedy = DEV ? ". Make it in a field's initialiser or a constructor of a component, module or service." : "";
    throw new Error(`${user} needs an app${remedy}`);
  }
  while (root.outer) root = root.outer;
  return (root.app as App & { cache?: Cache }).cache ??= new Cache(root);
}
