/** Lets the models of two-way values follow the reset of their form, of which the controls get no event. */
import { guarded } from "../../observable/owner.ts";
import { batch, whenSettled } from "../../observable/scheduler.ts";
import { childAt } from "./child.ts";
import { native } from "./dom.ts";
import type { View } from "./view.ts";

interface Tie {
  view: View;
  /** Sets the model to what it is after a reset. */
  reset(): void;
  /** Shows the model. */
  show(): void;
}

const ties = /* @__PURE__ */ new WeakMap<Element, Tie>();

export function followReset(control: Element, tie: Tie): void {
  ties.set(control, tie);
  // At the root, it comes after whoever might prevent the reset.
  whenSettled(tie.view, () => native(control.getRootNode()).addEventListener("reset", resetModels));
}

/** Whether the control shows a model already. */
export function isTied(control: Element): boolean {
  return ties.get(control)?.view.disposed === false;
}

/** Does to one control what the browser is about to do to all. */
export function showDefault(control: HTMLInputElement): void {
  if (control.localName === "select") {
    for (const option of control.querySelectorAll("option")) option.selected = option.hasAttribute("selected");
  } else if (/^(checkbox|radio)$/.test(control.type)) control.checked = control.defaultChecked;
  else control.value = control.defaultValue ?? "";
}

// The models are set at once, so that what the caller of `reset()` assigns next has the last word.
function resetModels({ defaultPrevented, target }: Event): void {
  const form = native(target as HTMLFormElement);
  // Other elements may send an event of this name too.
  if (!form.elements) return;
  const hosts = [...form.querySelectorAll("*")].filter((host) =>
    ties.has(host) && !host.matches("input, select, textarea")
  );
  // Some libraries reset their elements even when that was prevented, so those show their models again.
  const tied = [...new Set([...defaultPrevented ? [] : form.elements, ...hosts])].filter((control) =>
    ties.has(control)
  );
  const forAll = (step: "reset" | "show") => () => {
    for (const control of tied) {
      const tie = ties.get(control)!;
      // The fields inside a tied component follow its value, which their HTML must not overwrite.
      if (step === "reset" && hosts.some((host) => childAt(host) && host.contains(control.parentNode))) continue;
      if (!tie.view.disposed) guarded(tie.view, tie[step]);
    }
  };
  if (!defaultPrevented) batch(forAll("reset"));
  // The browser resets the controls only after the listeners and their microtasks.
  if (tied.length) setTimeout(forAll("show"));
}
