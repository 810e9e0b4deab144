import { native } from "../core/nodes/dom.ts";
import { Owner } from "../observable/owner.ts";

export function listenToWindow(owner: Owner, type: string, listener: (event: Event) => void): void {
  const window = native(document).defaultView!;
  window.addEventListener(type, listener);
  owner.onDispose(() => window.removeEventListener(type, listener));
}

/**
 * Waits until `event` has reached all its listeners. Microtasks run between the listeners of a real click, so a page
 * that left in one would take its other handlers with it.
 */
export function afterBubbling(event: Event | undefined): Promise<void> | undefined {
  if (!event?.bubbles || event.cancelBubble || !(event.currentTarget instanceof Node)) return;
  return new Promise((resolve) => {
    const waiting = new Owner();
    // A listener on the way may stop the event.
    const timer = setTimeout(() => waiting.dispose());
    listenToWindow(waiting, event.type, (heard) => heard === event && waiting.dispose());
    waiting.onDispose(() => resolve(clearTimeout(timer)));
  });
}
