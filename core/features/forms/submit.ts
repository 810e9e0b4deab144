/** Lets a form's submit through only when its group is valid. */
import { Cell } from "../../../observable/graph.ts";
import { batch, whenSettled } from "../../../observable/scheduler.ts";
import { native } from "../../nodes/dom.ts";
import { listen } from "../../nodes/events.ts";
import type { View } from "../../nodes/view.ts";
import { watch } from "../../nodes/watch.ts";
import { type AbstractControl, LINKS } from "./abstract_control.ts";
import { tiedControls } from "./field.ts";

const FOCUSABLE = "input, select, textarea, button, a[href], [tabindex], [contenteditable]";

/** A submit that waits for validators, and the value that the user meant to send. */
interface Held {
  event: SubmitEvent;
  value: unknown;
}

/** Asks again where a validator could not answer, as when the network was down. */
function retryFailed(control: AbstractControl): void {
  const { retries, children } = control[LINKS];
  if (control.errors?.failed) retries.set(retries.value + 1);
  children.value.forEach(retryFailed);
}

/** Focuses the first field with errors, or else the first one of a group with errors. */
function focusFirstInvalid(form: Element): void {
  const fields = [...native(form).querySelectorAll<HTMLElement>("*")].filter((field) => tiedControls.has(field));
  const isInFault = (control?: AbstractControl): boolean =>
    control !== undefined && (control.errors !== null || isInFault(control[LINKS].parent.value));
  const candidates = [
    ...fields.filter((field) => tiedControls.get(field)!.errors),
    ...fields.filter((field) => isInFault(tiedControls.get(field))),
  ];
  for (const field of candidates) {
    // A hidden or disabled field takes no focus. A component takes it in the first of its parts that can.
    const parts = field.matches(FOCUSABLE) ? [] : field.querySelectorAll<HTMLElement>(FOCUSABLE);
    for (const part of [...parts, field]) {
      part.focus();
      if (field.contains((field.getRootNode() as Document).activeElement)) return;
    }
  }
}

/** Guards `form` for as long as `view` lives. `refresh` ties the fields that have only just appeared. */
export function guardSubmit(form: HTMLFormElement, group: AbstractControl, view: View, refresh: () => void): void {
  const held = new Cell<Held | undefined>(undefined);
  // The browser's own bubbles would keep the submit event from being sent.
  native(form).setAttribute("novalidate", "");

  const mayPass = (event: SubmitEvent): boolean => {
    held.set(undefined);
    refresh();
    batch(() => {
      group.touched = true;
      retryFailed(group);
    });
    if (group.invalid) focusFirstInvalid(form);
    else if (group.pending) held.set({ event, value: group.value });
    return group.valid;
  };
  // Capturing, it runs before the app's listeners on the form.
  listen(form, "submit", view, (_, sent) => {
    const event = sent as SubmitEvent;
    if (event.target !== form || event.submitter?.hasAttribute("formnovalidate")) return;
    let passes = false;
    try {
      passes = mayPass(event);
    } finally {
      if (!passes) {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
    }
  }, { capture: true });

  const isOver = (): boolean => {
    const waiting = held.get();
    return waiting !== undefined && (waiting.value !== group.value || !group.pending || group.invalid);
  };
  watch(form, view, isOver, (_, over) => {
    if (!over) return;
    const { event, value } = held.value!;
    held.set(undefined);
    // What the user has typed since is not what they asked to send.
    if (value !== group.value) return;
    const resume = (): void => {
      if (view.disposed) return;
      const submitter = event.submitter as HTMLButtonElement | null;
      if (group.invalid) focusFirstInvalid(form);
      else native(form).requestSubmit(submitter?.form === form ? submitter : undefined);
    };
    // A quick answer arrives while the refused event is still on its way, and until then a form ignores any other.
    if (event.eventPhase) setTimeout(resume);
    else whenSettled(view, resume);
  });

  listen(form, "reset", view, (_, event) => {
    if ((event as Event).defaultPrevented) return;
    // The browser would put back what the HTML says, not what the controls began with.
    (event as Event).preventDefault();
    group.reset();
  });
}
