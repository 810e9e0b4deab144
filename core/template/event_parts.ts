import { native } from "../nodes/dom.ts";
import { type Handler, listen, listenOn } from "../nodes/events.ts";
import { documentOf } from "../nodes/view.ts";
import type { Part } from "./stamp.ts";

export function on(type: string, handler: Handler): Part<Element> {
  return (element, view) => listenOn(element, type, view, handler);
}

const HELD_KEYS = ["ctrl", "shift", "alt", "meta"] as const;
const NOT_KEYS = /^(prevent|stop|once|self|capture|passive|ctrl|shift|alt|meta)$/;

function matchesKey(event: KeyboardEvent, keys: string[]): boolean {
  const key = event.key?.toLowerCase(),
    alias = key === " " ? "space" : key === "escape" ? "esc" : key?.replace("arrow", "");
  // The Enter that confirms an input method's text is not meant for the app.
  return !event.isComposing && (keys.includes(key) || keys.includes(alias));
}

/** A listener with modifiers, or on the window or the document. */
export function onModified(type: string, handler: Handler, modifiers: string[], target?: string): Part<Element> {
  const has = (modifier: string): boolean => modifiers.includes(modifier);
  const keys = modifiers.filter((modifier) => !NOT_KEYS.test(modifier));
  return (element, view) => {
    const source = target === "window" ? native(documentOf(view)).defaultView! : target ? documentOf(view) : element;
    const stop = listen(source, type, view, (_, sent) => {
      const event = sent as KeyboardEvent;
      if (has("self") && event.target !== element) return;
      if (HELD_KEYS.some((key) => has(key) && !event[`${key}Key`]) || (keys.length && !matchesKey(event, keys))) return;
      if (has("prevent")) event.preventDefault();
      if (has("stop")) event.stopPropagation();
      if (has("once")) stop();
      return handler(view, event);
    }, { capture: has("capture"), passive: has("passive") });
    if (target) view.onDispose(stop, element);
  };
}
