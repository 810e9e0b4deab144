/** What the router needs of a history, and one that lives in memory. */
import type { Owner } from "../observable/owner.ts";

export interface HistoryEntry {
  /** Its position, which tells how far Back or Forward went. */
  index: number;
  /** Tells it from the entries that had its index before. */
  key: number;
  /** The app's state. */
  state?: unknown;
}

export interface AppHistory {
  /** Whether the address is the path of the page's own. */
  isInPath?: boolean;
  /** The address from the app's base. Undefined outside the base. */
  url(): string | undefined;
  entry(): HistoryEntry;
  href(url: string): string;
  /** Keeps `state`, which must be a copy of the app's. */
  write(url: string, state: unknown, replace: boolean): void;
  go(delta: number): void;
  /** Calls `moved` after each Back, Forward or `go`, until `owner` ends. */
  start(owner: Owner, moved: () => void): void;
  /** Has the browser go to a fragment as it does for a link, with no change to the address. False if it has to wait. */
  visitFragment?(hash: string): boolean;
}

export function createEntry(index: number, state?: unknown): HistoryEntry {
  return { index, key: Math.random(), state };
}

export function memoryHistory(first = "/"): AppHistory {
  const entries = [createEntry(0)], urls = [first];
  let index = 0, onMove: (() => void) | undefined;
  return {
    url: () => urls[index],
    entry: () => entries[index],
    href: (url) => url,
    write(url, state, replace): void {
      if (!replace) entries.length = ++index;
      entries[index] = createEntry(index, state);
      urls[index] = url;
    },
    go(delta): void {
      if (!entries[index + delta]) return;
      index += delta;
      onMove?.();
    },
    start: (_, moved) => onMove = moved,
  };
}
