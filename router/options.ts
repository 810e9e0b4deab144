/**
 * The options of `bootstrap` that concern the router.
 *
 * @internal
 */
export interface RouterOptions {
  /** Where the address lives: in the path, after the `#` (the default on `file:`), or only in memory. */
  history?: "browser" | "hash" | "memory";
  /** The first address, for `history: "memory"`. */
  url?: string;
  /** Unless false, sets the document's title from the route's `title`. */
  title?: boolean;
  /** Unless false, moves the focus to a new page: to its `autofocus` element, else its first heading, else itself. */
  focus?: boolean;
  /** Unless false, tells screen readers the title of a new page. */
  announce?: boolean;
  /** Unless false, scrolls to the top or the fragment, and on Back and Forward to where the page was. */
  scroll?: boolean;
  /** Routes each plain `<a href>` that matches a route, and keeps `href="#part"` on the current page. */
  captureLinks?: boolean;
  /** Fetches lazy code early: when a link to it is pointed at or focused, or all of it when the browser is idle. */
  preload?: "hover" | "idle";
  /** Changes pages inside `document.startViewTransition`, where the browser has it. */
  viewTransitions?: boolean;
}
