import { define, PAGE_URL } from "../define.ts";
import { installEvents } from "../events.ts";

/** Makes a window around `document`, with an address, a history and storage that live in memory. */
export function createWindow(document: Document): Window {
  const location = new URL(PAGE_URL);
  const window = new EventTarget() as Window;
  installEvents(window);
  define(window, {
    window,
    document,
    location,
    navigator,
    history: createHistory(window, location),
    localStorage: createStorage(),
    sessionStorage: createStorage(),
    innerWidth: 1024,
    innerHeight: 768,
    scrollX: 0,
    scrollY: 0,
    scrollTo() {},
    getComputedStyle: (element: HTMLElement) => element.style,
    matchMedia: (media: string) => Object.assign(new EventTarget(), { media, matches: false }),
  });
  define(document, {
    defaultView: window,
    location,
    readyState: "complete",
    adoptedStyleSheets: [],
    get URL() {
      return location.href;
    },
    get baseURI() {
      return new URL(document.querySelector("base[href]")?.getAttribute("href") ?? "", location).href;
    },
  });
  return window;
}

function createHistory(window: Window, location: URL): History {
  const entries = [{ state: null as unknown, href: location.href }];
  let index = 0;
  // State that cannot be cloned throws before anything changes.
  const enter = (given: unknown, url?: string | URL | null) => {
    const state = structuredClone(given);
    if (url != null) location.href = new URL(url, window.document.baseURI).href;
    return { state, href: location.href };
  };
  return {
    scrollRestoration: "auto",
    get length() {
      return entries.length;
    },
    get state() {
      return entries[index].state;
    },
    pushState(state, _title, url) {
      const entry = enter(state, url);
      entries.splice(++index, Infinity, entry);
    },
    replaceState(state, _title, url) {
      entries[index] = enter(state, url);
    },
    go(steps = 0) {
      queueMicrotask(() => {
        if (!steps || !entries[index + steps]) return;
        index += steps;
        location.href = entries[index].href;
        window.dispatchEvent(new PopStateEvent("popstate", { state: this.state }));
      });
    },
    back() {
      this.go(-1);
    },
    forward() {
      this.go(1);
    },
  };
}

/** Deno's own localStorage is kept on disk, so one run of the tests would see what the last one left. */
function createStorage(): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, String(value)),
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  };
}
