/**
 * Event dispatch by the DOM standard, for both stand-ins. deno_dom has no bubbling; happy-dom refuses Deno's own
 * `Event` and keeps a listener's error to itself.
 */
import { define, sideTable } from "./define.ts";

/**
 * Work that calls listeners. It yields each call, and whoever runs it makes the call: a script makes them one after the
 * other, whereas after each one for a real mouse or keyboard the browser runs the microtasks.
 */
export type Steps<Result = void> = Generator<() => void, Result, void>;

interface Listener {
  type: string;
  callback: EventListenerOrEventListenerObject;
  capture: boolean;
  once: boolean;
}

const listenersOf = sideTable(() => new Set<Listener>());
const progressOf = sideTable(() => ({ stopped: false, stoppedAtOnce: false }));

/** Replaces the three methods of `EventTarget` on `prototype`. */
export function installEvents(prototype: object): void {
  define<EventTarget>(prototype, {
    addEventListener(type: string, callback: Listener["callback"] | null, options?: boolean | AddEventListenerOptions) {
      const { capture, once, signal } = readOptions(options);
      if (!callback || signal?.aborted || findListener(this, type, callback, !!capture)) return;
      const listener = { type, callback, capture: !!capture, once: !!once };
      listenersOf(this).add(listener);
      signal?.addEventListener("abort", () => listenersOf(this).delete(listener));
    },
    removeEventListener(type: string, callback: Listener["callback"], options?: boolean | EventListenerOptions) {
      const listener = findListener(this, type, callback, !!readOptions(options).capture);
      if (listener) listenersOf(this).delete(listener);
    },
    dispatchEvent(event: Event) {
      return runAtOnce(dispatch(this, event));
    },
  });
}

/** Runs the steps as they go for a script, with nothing in between. */
export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    step.value();
  }
}

let withheld: [EventTarget, Event][] | undefined;

/** Calls a method of the DOM, and gives the events that it would have sent. No listener hears them. */
export function withholdEvents(action: () => void): [EventTarget, Event][] {
  const outer = withheld, events = withheld = [];
  try {
    action();
  } finally {
    withheld = outer;
  }
  return events;
}

/** Sends `event` down to `target` and up again. False means that a listener cancelled it. */
export function* dispatch(target: EventTarget, event: Event): Steps<boolean> {
  if (!(event instanceof Event)) throw new TypeError("dispatchEvent takes an Event.");
  if (withheld) {
    withheld.push([target, event]);
    return true;
  }
  const path = pathOf(target, event.composed);
  const progress = Object.assign(progressOf(event), { stopped: false, stoppedAtOnce: false });
  define(event, {
    composedPath: () => event.currentTarget ? path.map((step) => step.node) : [],
    stopPropagation: () => void (progress.stopped = true),
    stopImmediatePropagation: () => void (progress.stopped = progress.stoppedAtOnce = true),
    get cancelBubble() {
      return progress.stopped;
    },
  });
  for (const capture of [true, false]) {
    for (const { node, target } of capture ? path.toReversed() : path) {
      if (progress.stopped || !(capture || event.bubbles || node === target)) continue;
      const eventPhase = node === target ? Event.AT_TARGET : capture ? Event.CAPTURING_PHASE : Event.BUBBLING_PHASE;
      define(event, { target, currentTarget: node, eventPhase });
      yield* callListeners(node, event, capture);
    }
  }
  define(event, { target: path.at(-1)!.target, currentTarget: null, eventPhase: Event.NONE });
  return !event.defaultPrevented;
}

/** Each stop on the event's way up, with the target as it is seen from there. */
function pathOf(target: EventTarget, composed: boolean): { node: EventTarget; target: EventTarget }[] {
  const path = [];
  for (let node: EventTarget | null | undefined = target; node;) {
    path.push({ node, target });
    const { nodeType, parentNode, host, defaultView } = node as ShadowRoot & Pick<Document, "defaultView">;
    if (nodeType === Node.DOCUMENT_FRAGMENT_NODE && host && composed) node = target = host;
    else node = nodeType === Node.DOCUMENT_NODE ? defaultView : parentNode;
  }
  return path;
}

function* callListeners(node: EventTarget, event: Event, capture: boolean): Steps {
  const listeners = listenersOf(node);
  for (const listener of [...listeners]) {
    if (listener.type !== event.type || listener.capture !== capture || !listeners.has(listener)) continue;
    if (listener.once) listeners.delete(listener);
    yield* asCurrent(event, () => call(listener.callback, node, event));
    if (progressOf(event).stoppedAtOnce) return;
  }
  const handler = capture ? undefined : Reflect.get(node, "on" + event.type);
  if (typeof handler === "function") yield* asCurrent(event, () => call(handler, node, event));
}

/** As in a browser, the global `event` is set during a listener and the microtasks that follow it. */
function* asCurrent(event: Event, step: () => void): Steps {
  const outer = Reflect.get(globalThis, "event");
  Reflect.set(globalThis, "event", event);
  try {
    yield step;
  } finally {
    Reflect.set(globalThis, "event", outer);
  }
}

function call(callback: Listener["callback"], node: EventTarget, event: Event): void {
  try {
    if (typeof callback === "function") callback.call(node, event);
    else callback.handleEvent(event);
  } catch (error) {
    reportError(error);
  }
}

function findListener(node: EventTarget, type: string, callback: unknown, capture: boolean): Listener | undefined {
  return listenersOf(node).values().find((l) => l.type === type && l.callback === callback && l.capture === capture);
}

function readOptions(options?: boolean | AddEventListenerOptions): AddEventListenerOptions {
  return typeof options === "boolean" ? { capture: options } : options ?? {};
}
