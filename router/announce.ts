/** Tells the user of a new page: by the document's title, to screen readers, and by moving the focus. */
import { headOf } from "../core/features/head/document_head.ts";
import { native } from "../core/nodes/dom.ts";
import type { View } from "../core/nodes/view.ts";
import { watch } from "../core/nodes/watch.ts";
import type { Cell } from "../observable/graph.ts";
import type { Owner } from "../observable/owner.ts";
import { announceHeadTitle, HAS_HEAD } from "./head_title.ts";
import type { RouterOptions } from "./options.ts";

export class Announcer {
  readonly #options: RouterOptions;
  readonly #firstTitle = native(document).title;
  #liveRegion: HTMLElement | undefined;
  declare private stopListening: (() => void) | undefined;

  constructor(app: Owner, options: RouterOptions) {
    this.#options = options;
    if (options.announce === false) return;
    // Screen readers follow only a region that was there before its text.
    const page = native(document), region = this.#liveRegion = page.body.appendChild(page.createElement("div"));
    region.setAttribute("aria-live", "polite");
    region.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
    app.onDispose(() => region.remove());
    if (HAS_HEAD) app.onDispose(() => this.stopListening?.());
  }

  /** Keeps the document's title up to date, as the locale changes for instance, until `owner` ends. */
  showTitle(owner: View, title: Cell<string | undefined>): void {
    if (this.#options.title === false) return;
    watch(0, owner, () => title.get() ?? this.#firstTitle, (_, text) => {
      native(document).title = text as string;
      if (HAS_HEAD) headOf(document).titleWasSet();
    });
  }

  /** Leads screen readers and keyboards to the element of a new page. */
  announce(page: Element, title: string | undefined): void {
    const heading = page.querySelector("h1,h2,h3"), region = this.#liveRegion;
    if (region) region.textContent = title ?? heading?.textContent ?? native(document).title;
    if (HAS_HEAD && region) {
      this.stopListening?.();
      this.stopListening = announceHeadTitle(page, (text) => region.textContent = text);
    }
    // The page may have placed the focus itself, or the user may be typing in a field that changes its params.
    if (this.#options.focus === false || page.contains(native(document).activeElement)) return;
    const wanted = page.querySelector("[autofocus]"), target = native((wanted ?? heading ?? page) as HTMLElement);
    if (!wanted && !target.hasAttribute("tabindex")) target.setAttribute("tabindex", "-1");
    target.focus({ preventScroll: true });
  }
}
