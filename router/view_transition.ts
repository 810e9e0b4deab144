/** The option `viewTransitions`. */
import { native } from "../core/nodes/dom.ts";
import { whenDeclared } from "../observable/flags.ts";
import type { Outlets } from "./outlets.ts";
import type { Match } from "./route.ts";

export const HAS_VIEW_TRANSITIONS: boolean = /* @__PURE__ */ whenDeclared("viewTransitions", "unseen options");

/** False for the first page, and for a change of query or fragment, which may come with each key that is typed. */
export function changesPage(match: Match, outlets: Outlets): boolean {
  const length = Math.max(match.steps.length, outlets.stepsIn(match.outlet).length);
  return !!outlets.matchIn("") && outlets.keptBy(match) < length;
}

/** Calls `update`, once the browser has a picture of the old page if it will animate. It does not wait for the end. */
export function inViewTransition(update: () => void): Promise<void> | void {
  const page = native(document);
  if (!page.startViewTransition || page.hidden || matchMedia("(prefers-reduced-motion: reduce)").matches) {
    return update();
  }
  return new Promise((resolve, reject) => {
    // Given to the browser, an error of `update` would be reported by each of the transition's promises.
    const transition = page.startViewTransition(() => Promise.resolve().then(update).then(resolve, reject));
    // A transition that a newer one cuts short is no error.
    transition.ready.catch(() => {});
  });
}
