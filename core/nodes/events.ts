import { native } from "./dom.ts";
import { buildSafely } from "./render_context.ts";
import { documentOf, type View } from "./view.ts";

/** Handles an event, or the value of a component's output. */
export type Handler = (view: View, event: unknown) => unknown;

/** Calls a handler as the view's own code, with errors going to the view's component. */
export function callHandler(handler: Handler, view: View, event: unknown): void {
  buildSafely(undefined, view, undefined, () => handler(view, event));
}

/** A listener that needs no closure and no clean-up: it falls silent with its view, and goes with its element. */
export class Listener {
  declare readonly view: View;
  declare readonly handler: Handler;

  constructor(view: View, handler: Handler) {
    this.view = view;
    this.handler = handler;
  }

  handleEvent(event: Event): void {
    // Removing a focused element sends it a blur, which is nothing that the user did.
    if (!this.view.disposed) callHandler(this.handler, this.view, event);
  }
}

/**
 * In a list, most listeners never hear anything, and adding each costs more than the rest of its row. So there an
 * element only notes its listener. One capturing listener above adds it when an event is on its way down, in time for
 * the browser to call it like any other: order, `currentTarget` and `stopPropagation` are the real ones.
 */
const DORMANT: unique symbol = /* @__PURE__ */ Symbol();

type Dormant = EventTarget & { [DORMANT]?: DormantListener };

class DormantListener extends Listener {
  declare readonly type: string;

  constructor(view: View, handler: Handler, type: string) {
    super(view, handler);
    this.type = type;
  }
}

/** The element whose list is making rows, and the events that are being caught above those. */
let filling: { parent: Node; types: Map<string, boolean> } | undefined;

/** Runs `fill`, which makes rows under `parent`. */
export function withDormantListeners(parent: Node, fill: () => void): void {
  const outer = filling;
  // Rows in a fragment end up wherever that goes.
  filling = parent.nodeType !== 11 ? { parent, types: new Map() } : undefined;
  try {
    fill();
  } finally {
    filling = outer;
  }
}

/** Really adds the listener that `target` has only noted. */
export function wake(target: Dormant): void {
  const listener = target[DORMANT];
  if (!listener) return;
  target[DORMANT] = undefined;
  native(target).addEventListener(listener.type, listener);
}

function wakePath(event: Event): void {
  event.composedPath().forEach(wake);
}

/** Listens for as long as the element lasts. */
export function listenOn(element: Element & Dormant, type: string, view: View, handler: Handler): void {
  if (filling && !element[DORMANT] && (filling.types.get(type) ?? catchAbove(filling, type, view))) {
    element[DORMANT] = new DormantListener(view, handler, type);
  } else {
    wake(element);
    native(element).addEventListener(type, new Listener(view, handler));
  }
}

function catchAbove({ parent, types }: NonNullable<typeof filling>, type: string, view: View): boolean {
  // Browsers scroll differently, or send nothing at all, depending on who listens for some of the other events.
  const canWait = /^(click|dblclick|input|change|key)/.test(type);
  // The parent serves outside the document, and the document serves what a row moves elsewhere, such as a dialog.
  if (canWait) { for (const above of [parent, documentOf(view)]) native(above).addEventListener(type, wakePath, true); }
  types.set(type, canWait);
  return canWait;
}

/** Listens on something that may outlive `view`. */
export function listen(
  target: EventTarget,
  type: string,
  view: View,
  handler: Handler,
  options?: AddEventListenerOptions,
): () => void {
  const listener = new Listener(view, handler);
  const stop = (): void => native(target).removeEventListener(type, listener, options);
  wake(target);
  native(target).addEventListener(type, listener, options);
  view.onDispose(stop);
  return stop;
}
