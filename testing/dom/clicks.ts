import { define } from "./define.ts";
import { dispatch } from "./events.ts";
import { isDisabled, radioGroup } from "./fields.ts";

/** Gives the elements of `prototype` clicks with their default actions. A link goes nowhere. */
export function installClicks(prototype: object): void {
  define<Element>(prototype, {
    click() {
      if (isDisabled(this)) return;
      this.dispatchEvent(new PointerEvent("click", { bubbles: true, cancelable: true, composed: true }));
    },
    dispatchEvent(event: Event) {
      return event instanceof MouseEvent && event.type === "click" ? click(this, event) : dispatch(this, event);
    },
  });
}

function click(target: Element, event: Event): boolean {
  const actor = target.closest<HTMLElement>("input, button, label, summary, select, textarea, a[href]");
  if (actor instanceof HTMLInputElement && /^(checkbox|radio)$/.test(actor.type)) return toggle(actor, event);
  if (!dispatch(target, event)) return false;
  if (!actor || isDisabled(actor)) return true;
  if (actor instanceof HTMLLabelElement) actor.control?.click();
  else if (actor.localName === "summary") actor.closest("details")?.toggleAttribute("open");
  else if (actor.isConnected && (actor instanceof HTMLButtonElement || actor instanceof HTMLInputElement)) {
    if (actor.type === "submit") actor.form?.requestSubmit(actor);
    if (actor.type === "reset") actor.form?.reset();
  }
  return true;
}

/** Listeners see the new state, which is taken back if one of them cancels the click. */
function toggle(input: HTMLInputElement, event: Event): boolean {
  const wasChecked = input.checked;
  const previous = input.type === "radio" ? radioGroup(input).find((radio) => radio.checked) : undefined;
  input.checked = input.type === "radio" || !wasChecked;
  if (!dispatch(input, event)) {
    input.checked = wasChecked;
    if (previous) previous.checked = true;
    return false;
  }
  if (input.isConnected && previous !== input) {
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }
  return true;
}
