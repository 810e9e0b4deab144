import { native } from "./dom.ts";
import type { View } from "./view.ts";

/** Calls `changed` after such changes, until `view` ends. Not every DOM for tests can. */
export function observe(element: Element, view: View, options: MutationObserverInit, changed: () => void): void {
  const Observer = native(native(element).ownerDocument).defaultView?.MutationObserver;
  if (!Observer) return;
  const observer = new Observer(changed);
  observer.observe(element, options);
  view.onDispose(() => observer.disconnect());
}
