/** What follows a navigation: the title, the focus, the announcement and the scroll position. */
import { View } from "../core/nodes/view.ts";
import { watch } from "../core/nodes/watch.ts";
import type { Cell } from "../observable/graph.ts";
import { Owner } from "../observable/owner.ts";
import { listenToWindow } from "./history.ts";

/**
 * What the router does after a navigation. Each is on unless it is false.
 *
 * @internal
 */
export interface ArrivalOptions {
  /** Sets the document's title from the route's `title`. */
  title?: boolean;
  /** Moves the focus to the new view: to its `autofocus` element, else its first heading, else the view itself. */
  focus?: boolean;
  /** Tells screen readers the title of the new view. */
  announce?: boolean;
  /** Scrolls to the top or the fragment, and on Back and Forward to where the page was. */
  scroll?: boolean;
}

export class Arrival {
  readonly #app: Owner;
  readonly #options: ArrivalOptions;
  readonly #firstTitle = document.title;
  /** By a history entry's index and address: a plain link to a fragment makes a new entry at an old index. */
  readonly #positions = new Map<string, [number, number]>();
  #announcer: HTMLElement | undefined;
  /** Lasts while a scroll position waits for its content. */
  #scrolling: Owner | undefined;
  #titling: View | undefined;

  constructor(app: Owner, options: ArrivalOptions) {
    this.#app = app;
    this.#options = options;
    if (options.announce !== false) {
      // Screen readers follow only a region that was there before its text.
      const announcer = this.#announcer = document.body.appendChild(document.createElement("div"));
      announcer.setAttribute("aria-live", "polite");
      announcer.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
    }
    if (options.scroll !== false) {
      const restoreBy = (mode: ScrollRestoration) => () => history.scrollRestoration = mode;
      restoreBy("manual")();
      listenToWindow(app, "pageshow", restoreBy("manual"));
      // Across a reload only the browser knows the position.
      listenToWindow(app, "pagehide", restoreBy("auto"));
      app.onDispose(restoreBy("auto"));
    }
    app.onDispose(() => {
      this.#announcer?.remove();
      this.#scrolling?.dispose();
      this.#titling?.dispose();
    });
  }

  /** Notes the scroll position of the history entry that is being left. */
  depart(entry: string): void {
    this.#scrolling?.dispose();
    this.#positions.set(entry, [globalThis.scrollX, globalThis.scrollY]);
  }

  /** Keeps the document's title up to date, as the locale changes for instance, until the next call. */
  showTitle(title: Cell<string | undefined>): void {
    if (this.#options.title === false) return;
    this.#titling?.dispose();
    this.#titling = new View(this.#app);
    watch(document, this.#titling, () => title.get() ?? this.#firstTitle, (_, text) => document.title = text as string);
  }

  /** Leads keyboards and screen readers to a new view. */
  present(view: Element, title: string | undefined): void {
    const heading = view.querySelector("h1,h2,h3");
    if (this.#announcer) this.#announcer.textContent = title ?? heading?.textContent ?? document.title;
    // The view may have placed the focus itself, or the user may be typing in a field that changes its params.
    if (this.#options.focus === false || view.contains(document.activeElement)) return;
    const wanted = view.querySelector("[autofocus]"), target = (wanted ?? heading ?? view) as HTMLElement;
    if (!wanted && !target.hasAttribute("tabindex")) target.setAttribute("tabindex", "-1");
    target.focus({ preventScroll: true });
  }

  /** Scrolls to where the entry `revisited` was left, or else to the fragment, or else, if `toTop`, to the top. */
  scroll(revisited: string, fragment: string, toTop: boolean): void {
    if (this.#options.scroll === false || !globalThis.scrollTo) return;
    const position = this.#positions.get(revisited);
    const reach = (): unknown => {
      if (position) {
        scrollTo({ left: position[0], top: position[1], behavior: "instant" });
        return scrollY >= position[1] - 1;
      }
      const target = document.getElementById(fragment);
      target?.scrollIntoView();
      return target || !fragment;
    };
    if (toTop && !position) scrollTo(0, 0);
    if (reach()) return;
    // The content may come late. Try again as it does, until the user takes over.
    const scrolling = this.#scrolling = new Owner(), stop = (): void => scrolling.dispose();
    const observer = new MutationObserver(() => reach() && stop());
    observer.observe(document.body, { childList: true, subtree: true, attributes: true });
    scrolling.onDispose(() => observer.disconnect());
    for (const type of ["wheel", "pointerdown", "keydown"]) listenToWindow(scrolling, type, stop);
  }
}
