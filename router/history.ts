/** The three places where the address can live: the path, the fragment, or memory. */
import type { Owner } from "../observable/owner.ts";
import { stripBase } from "./address.ts";

interface HistoryEntry {
  /** The address from the app's base. Undefined outside the base. */
  url: string | undefined;
  /** Its position, which tells how far Back or Forward went. */
  index: number;
  state?: unknown;
}

export interface AppHistory {
  current(): HistoryEntry;
  href(url: string): string;
  write(url: string, state: unknown, replace: boolean): void;
  go(delta: number): void;
  /** Calls `moved` after each Back, Forward or `go`, until `owner` ends. */
  watch(owner: Owner, moved: () => void): void;
}

export function pageHistory(inHash: boolean, base: string): AppHistory {
  const href = (url: string): string =>
    inHash ? location.href.split("#")[0] + "#" + url : base.replace(/\/$/, "") + url;
  // A bare fragment would be resolved against <base href>, and so lead away from the page.
  const link = (url: string): string => inHash && !document.querySelector("base[href]") ? "#" + url : href(url);
  let index = -1;
  const current = (): HistoryEntry => {
    // An entry that the browser made, for a typed fragment say, follows the last one.
    if (history.state?.antylar === undefined) history.replaceState({ ...history.state, antylar: index + 1 }, "");
    index = history.state.antylar;
    const path = stripBase(location.pathname, base);
    const url = inHash ? location.hash.slice(1) : path?.concat(location.search, location.hash);
    return { url, index, state: history.state.state };
  };
  return {
    current,
    href: link,
    write(url, state, replace): void {
      const antylar = current().index + (replace ? 0 : 1);
      history[replace ? "replaceState" : "pushState"]({ antylar, state }, "", href(url));
      index = antylar;
    },
    go: (delta) => history.go(delta),
    watch: (owner, moved) => listenToWindow(owner, "popstate", moved),
  };
}

export function memoryHistory(first = "/"): AppHistory {
  const entries: HistoryEntry[] = [{ url: first, index: 0 }];
  let index = 0, onMove: (() => void) | undefined;
  return {
    current: () => entries[index],
    href: (url) => url,
    write(url, state, replace): void {
      if (!replace) entries.length = ++index;
      entries[index] = { url, index, state };
    },
    go(delta): void {
      if (!entries[index + delta]) return;
      index += delta;
      onMove?.();
    },
    watch: (_, moved) => onMove = moved,
  };
}

export function listenToWindow(owner: Owner, type: string, listener: () => void): void {
  const window = document.defaultView!;
  window.addEventListener(type, listener);
  owner.onDispose(() => window.removeEventListener(type, listener));
}
