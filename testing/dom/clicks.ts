import { define } from "./define.ts";
import { dispatch, runAtOnce, type Steps } from "./events.ts";
import { isDisabled, radioGroup } from "./fields.ts";
import { moveFocus } from "./focus.ts";
import { resetForm, submitForm } from "./submit.ts";

/** Gives the elements of `prototype` clicks with their default actions. A link goes nowhere. */
export function installClicks(prototype: object): void {
  define<Element>(prototype, {
    click() {
      runAtOnce(activate(this));
    },
    dispatchEvent(event: Event) {
      const isClick = event instanceof MouseEvent && event.type === "click";
      return runAtOnce(isClick ? dispatchClick(this, event) : dispatch(this, event));
    },
  });
}

/** The click that comes from no pointer: from a key, a label or a script. */
export function* activate(element: Element): Steps {
  if (isDisabled(element)) return;
  yield* dispatchClick(element, new PointerEvent("click", { bubbles: true, cancelable: true, composed: true }));
}

/** Sends a click, and then does what the element does on one. False means that a listener cancelled it. */
export function* dispatchClick(target: Element, event: MouseEvent): Steps<boolean> {
  const actor = target.closest<HTMLElement>("input, button, label, summary, select, textarea, a[href]");
  if (actor instanceof HTMLInputElement && /^(checkbox|radio)$/.test(actor.type)) return yield* toggle(actor, event);
  if (!(yield* dispatch(target, event))) return false;
  if (!actor || isDisabled(actor)) return true;
  if (actor instanceof HTMLLabelElement && actor.control) {
    const { control } = actor;
    // Only a pointer's click has a count.
    if (event.detail) yield* moveFocus(control);
    yield* activate(control);
  } else if (actor.localName === "summary") actor.closest("details")?.toggleAttribute("open");
  else if (actor.isConnected && (actor instanceof HTMLButtonElement || actor instanceof HTMLInputElement)) {
    if (actor.form && actor.type === "submit") yield* submitForm(actor.form, actor);
    else if (actor.form && actor.type === "reset") yield* resetForm(actor.form);
  }
  return true;
}

/** Tells of a choice that a person has made in a control. */
export function* announceChange(control: Element): Steps {
  yield* dispatch(control, new Event("input", { bubbles: true, composed: true }));
  yield* dispatch(control, new Event("change", { bubbles: true }));
}

/** Listeners see the new state, which is taken back if one of them cancels the click. */
function* toggle(input: HTMLInputElement, event: Event): Steps<boolean> {
  const wasChecked = input.checked;
  const previous = input.type === "radio" ? radioGroup(input).find((radio) => radio.checked) : undefined;
  input.checked = input.type === "radio" || !wasChecked;
  if (!(yield* dispatch(input, event))) {
    input.checked = wasChecked;
    if (previous) previous.checked = true;
    return false;
  }
  if (input.isConnected && previous !== input) yield* announceChange(input);
  return true;
}
