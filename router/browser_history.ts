/**
 * The browser's history, with the address in the path or after the `#`. Other scripts write to it too, so the router
 * keeps its data under one key of the state, and puts that key back where it has gone.
 */
import { native } from "../core/nodes/dom.ts";
import { isPlainObject } from "../observable/plain_object.ts";
import { stripBase } from "./address.ts";
import { listenToWindow } from "./events.ts";
import { type AppHistory, createEntry, type HistoryEntry } from "./history.ts";
import { HistoryWriter } from "./history_writer.ts";

/** More than any browser keeps. */
export const MAX_ENTRIES = 100;

export function browserHistory(inHash: boolean, base: string): AppHistory {
  const writer = new HistoryWriter();
  /** The entries by the key that the Navigation API has for them, which outlasts a loss of their state. */
  const known = new Map<string | undefined, HistoryEntry>();
  /** The entry that the browser was at when the router last looked, and the one that Back or Forward had left. */
  let current = createEntry(-1), previous: HistoryEntry | undefined;
  let length = 0, isVisitingFragment = false;

  const href = (url: string): string => inHash ? withHash("#" + url) : base.replace(/\/$/, "") + url;

  /** Finds out where the browser is. `guess` serves if neither the state nor the Navigation API says. */
  const locate = (guess?: HistoryEntry): void => {
    const { state } = history, key = (globalThis as WithNavigation).navigation?.currentEntry?.key;
    const stored: HistoryEntry | undefined = state?.antylar?.key ? state.antylar : undefined;
    current = stored ?? (key ? known.get(key) : guess) ?? createEntry(current.index + 1);
    length = history.length;
    known.delete(key);
    if (known.set(key, current).size > MAX_ENTRIES) known.delete(known.keys().next().value);
    // Another script's state may be no object, and then has no room for a key.
    if (!stored && (state == null || isPlainObject(state))) writer.tryWrite({ state: { antylar: current } });
  };
  const locateInPlace = (): void => locate(history.length === length ? current : undefined);
  const entry = (): HistoryEntry => writer.pending?.state.antylar as HistoryEntry ?? current;

  return {
    isInPath: !inHash,
    // `location.search` and `location.hash` leave out a bare `?` or `#`.
    url: () =>
      inHash ? location.hash.slice(1) : stripBase(location.pathname + location.href.replace(/[^?#]*/, ""), base),
    entry,
    // A bare fragment would be resolved against <base href>, and so lead away from the page.
    href: (url) => inHash && !native(document).querySelector("base[href]") ? "#" + url : href(url),

    write(url, state, replace): void {
      locateInPlace();
      if (!replace && !writer.pending?.isPush) writer.flush();
      // A new entry that is still waiting gives way to this one.
      const isPush = !replace || writer.pending?.isPush;
      if (isPush) previous = undefined;
      writer.write({
        state: { antylar: createEntry(current.index + (isPush ? 1 : 0), state) },
        url: href(url),
        isPush,
        onWritten: locateInPlace,
      });
    },

    go(delta): void {
      writer.flush();
      history.go(delta);
    },

    start(owner, moved): void {
      locate();
      listenToWindow(owner, "popstate", () => {
        if (isVisitingFragment) return;
        const left = current;
        writer.cancel();
        // With no state at all it is a new entry, as a plain link to a fragment makes.
        locate(history.state === null ? undefined : previous);
        previous = left.key === current.key ? undefined : left;
        moved();
      });
      // By `pagehide` a reload has already taken its copy of the state.
      listenToWindow(owner, "beforeunload", locateInPlace);
      owner.onDispose(() => {
        writer.flush();
        writer.cancel();
      });
    },

    visitFragment(hash): boolean {
      const { state } = history, url = location.href;
      // Another script's state that is no object could not be put back.
      if (!isPlainObject(state)) return true;
      // With the fragment in place first, `replace` neither loads the page nor sends `hashchange`.
      if (writer.isBusy || !writer.tryWrite({ state, url: withHash(hash) })) return false;
      isVisitingFragment = true;
      location.replace(location.href);
      isVisitingFragment = false;
      writer.write({ state, url });
      writer.flush();
      return true;
    },
  };
}

interface WithNavigation {
  navigation?: { currentEntry: { key: string } | null };
}

/** The page's address with another fragment. */
export function withHash(hash: string): string {
  return location.href.split("#")[0] + hash;
}
