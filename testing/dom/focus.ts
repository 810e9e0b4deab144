import { dispatch, runAtOnce, type Steps, withholdEvents } from "./events.ts";
import { FOCUSABLE, isDisabled } from "./fields.ts";

/** Fields that were edited, and owe a `change` event. */
const edited = new WeakSet<Element>();

/** The element that has focus, also inside a shadow root. Undefined where only the page has it. */
export function focusedElement(): HTMLElement | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element && element !== document.body ? element as HTMLElement : undefined;
}

/** Gives `to` the focus if it can have it. With no element, takes the focus away. */
export function* moveFocus(to?: HTMLElement): Steps {
  const from = focusedElement();
  if (from === to || to && !canFocus(to)) return;
  const send = (target: Element, type: string, relatedTarget: Element | null = null) =>
    dispatch(target, new FocusEvent(type, { relatedTarget, composed: true, bubbles: /(in|out)$/.test(type) }));
  if (from) {
    withholdEvents(() => from.blur());
    yield* commit(from);
    yield* send(from, "blur", to);
    yield* send(from, "focusout", to);
  }
  // A listener may have sent the focus elsewhere, or taken the element away.
  if (!to || focusedElement() || !canFocus(to)) return;
  withholdEvents(() => to.focus());
  yield* send(to, "focus", from);
  yield* send(to, "focusin", from);
}

/** Notes that a field's text was changed. Its `change` comes when it is left, also if a script moves the focus. */
export function markEdited(field: Element): void {
  document.addEventListener("blur", commitOnBlur, true);
  edited.add(field);
}

/** Sends the `change` that a field owes. */
export function* commit(field: Element): Steps {
  if (edited.delete(field)) yield* dispatch(field, new Event("change", { bubbles: true }));
}

function commitOnBlur(event: Event): void {
  runAtOnce(commit(event.composedPath()[0] as Element));
}

function canFocus(element: Element): boolean {
  return element.isConnected && element.matches(FOCUSABLE) && !isDisabled(element);
}
