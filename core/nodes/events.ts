import { buildSafely, type View } from "./view.ts";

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

/** Listens on something that may outlive `view`. */
export function listen(
  target: EventTarget,
  type: string,
  view: View,
  handler: Handler,
  options?: AddEventListenerOptions,
): () => void {
  const listener = new Listener(view, handler);
  const stop = (): void => target.removeEventListener(type, listener, options);
  target.addEventListener(type, listener, options);
  view.onDispose(stop);
  return stop;
}
