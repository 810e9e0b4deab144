/** Scroll positions: the window's for each history entry, and those of the boxes in a kept page. */
import { native } from "../core/nodes/dom.ts";
import { Owner } from "../observable/owner.ts";
import { decode } from "./address.ts";
import { MAX_ENTRIES } from "./browser_history.ts";
import { listenToWindow } from "./events.ts";
import type { AppHistory } from "./history.ts";
import { INTERVAL } from "./history_writer.ts";

type Position = [left: number, top: number];

const STORAGE_KEY = "antylar-scroll";

export class WindowScroller {
  readonly #history: AppHistory;
  /** By the key of a history entry, oldest first. */
  readonly #positions = new Map(storedPositions());
  /** The key of the entry that is shown. */
  #key: number | undefined;

  constructor(app: Owner, appHistory: AppHistory) {
    this.#history = appHistory;
    const restoreBy = (mode: ScrollRestoration) => () => history.scrollRestoration = mode;
    restoreBy("manual")();
    listenToWindow(app, "pageshow", restoreBy("manual"));
    listenToWindow(app, "pagehide", () => {
      this.save();
      try {
        const positions = new Map([...storedPositions(), ...this.#positions]);
        sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...positions].slice(-MAX_ENTRIES)));
      } catch {
        // With storage full or forbidden, the browser can still restore this one entry.
        restoreBy("auto")();
      }
    });
    app.onDispose(restoreBy("auto"));
  }

  /** Notes the position of the entry that is shown. */
  save(): void {
    const positions = this.#positions;
    if (this.#key) positions.set(this.#key, [globalThis.scrollX, globalThis.scrollY]);
    if (positions.size > MAX_ENTRIES) positions.delete(positions.keys().next().value!);
  }

  /** Scrolls to where the current entry was left, or else to the fragment, or else, if `toTop`, to the top. */
  scroll(owner: Owner, hash: string, toTop: boolean): void {
    const { key } = this.#history.entry(), position = key === this.#key ? undefined : this.#positions.get(key);
    this.#key = key;
    if (!globalThis.scrollTo) return;
    if (toTop && !position) scrollTo(0, 0);
    const attempt = (): boolean => {
      const isAtFragment = this.#goToFragment(owner, hash);
      if (!position) return isAtFragment;
      jumpTo(globalThis, position);
      return scrollY >= position[1] - 1;
    };
    retryAsContentComes(owner, attempt);
    if (!hash || this.#history.isInPath) return;
    // After `popstate` the browser looks for the whole of `#/path#part`, and so clears `:target`.
    later(owner, () => native(document).querySelector(":target") ?? attempt());
  }

  /** Finds the fragment's element by the browser's rules, and scrolls to it. False if it is not there yet. */
  #goToFragment(owner: Owner, hash: string): boolean {
    const page = native(document), name = hash.slice(1);
    const find = (id: string): Element | undefined =>
      page.getElementById(id) ?? [...page.querySelectorAll("a[name]")].find((a) => a.getAttribute("name") === id);
    const target = name && (find(name) ?? find(decode(name))) || null;
    // Only a real visit sets `:target`, and opens the `<details>` around it. A test's DOM, which has no fonts, makes none.
    if (page.fonts && (page.querySelector(":target") !== target || target?.checkVisibility?.() === false)) {
      // Nothing has the id `%00`.
      this.#visit(owner, target ? hash : "#%00");
    }
    if (target) native(target).scrollIntoView();
    else if (/^top$/i.test(decode(name))) scrollTo(0, 0);
    else return !name;
    return true;
  }

  /** Has the browser visit a fragment, as soon as the history has room, and leaves the page where it is. */
  #visit(owner: Owner, hash: string): void {
    const focused = native(document).activeElement as HTMLElement | null, position: Position = [scrollX, scrollY];
    if (this.#history.visitFragment?.(hash) === false) return later(owner, () => this.#visit(owner, hash), INTERVAL);
    jumpTo(globalThis, position);
    // The visit takes the focus, which a user who is typing needs.
    if (focused && native(focused).matches(":read-write")) focused.focus({ preventScroll: true });
  }
}

function jumpTo(box: Pick<Element, "scrollTo">, [left, top]: Position): void {
  box.scrollTo?.({ left, top, behavior: "instant" });
}

function later(owner: Owner, action: () => void, delay?: number): void {
  const timer = setTimeout(action, delay);
  owner.onDispose(() => clearTimeout(timer));
}

function storedPositions(): Map<number, Position> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)!));
  } catch {
    return new Map();
  }
}

/** A browser forgets these when an element leaves the document. */
const boxPositions = /* @__PURE__ */ new WeakMap<Element, Position>();

/** Notes how far the elements of a page are scrolled. */
export function saveBoxes(page: Element): void {
  for (const box of elementsOf(page)) {
    const { scrollLeft, scrollTop } = native(box);
    if (scrollLeft || scrollTop) boxPositions.set(box, [scrollLeft, scrollTop]);
  }
}

/** Scrolls the elements of a page that has come back to where they were. */
export function restoreBoxes(owner: Owner, page: Element): void {
  for (const element of elementsOf(page)) {
    const position = boxPositions.get(element), box = position && native(element);
    if (!box) continue;
    boxPositions.delete(element);
    retryAsContentComes(owner, () => {
      jumpTo(box, position);
      return Math.abs(box.scrollLeft - position[0]) + Math.abs(box.scrollTop - position[1]) < 2;
    });
  }
}

function elementsOf(root: Element): Element[] {
  const inside = (parent: ParentNode): Element[] =>
    [...parent.querySelectorAll("*")].flatMap((child) =>
      child.shadowRoot ? [child, ...inside(child.shadowRoot)] : child
    );
  return [root, ...inside(root)];
}

/** Calls `attempt` now and as the page changes, until it succeeds, the user takes over or `owner` ends. */
function retryAsContentComes(owner: Owner, attempt: () => boolean): void {
  if (attempt() || !globalThis.MutationObserver) return;
  const waiting = new Owner(), stop = (): void => waiting.dispose();
  const observer = new MutationObserver(() => attempt() && stop());
  observer.observe(native(document).body, { childList: true, subtree: true, attributes: true });
  waiting.onDispose(() => observer.disconnect());
  for (const type of ["wheel", "pointerdown", "keydown"]) listenToWindow(waiting, type, stop);
  owner.own(waiting);
}
