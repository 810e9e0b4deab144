import { dispatch, type Steps, withholdEvents } from "./events.ts";

/** What `requestSubmit` does: validates, asks the listeners, and sends. */
export function* submitForm(form: HTMLFormElement, submitter?: HTMLElement): Steps {
  if (!form.hasAttribute("novalidate") && !submitter?.hasAttribute("formnovalidate")) {
    let isValid = true;
    for (const [field, event] of withholdEvents(() => isValid = form.checkValidity())) yield* dispatch(field, event);
    if (!isValid) return;
  }
  if (yield* dispatch(form, new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter }))) {
    sendForm(form, submitter);
  }
}

/** Only the method `dialog` does anything, since the page never leaves. */
export function sendForm(form: HTMLFormElement, submitter?: HTMLElement): void {
  const method = submitter?.getAttribute("formmethod") ?? form.getAttribute("method");
  if (method?.toLowerCase() !== "dialog" || !form.isConnected) return;
  form.closest("dialog")?.close(submitter ? submitter.getAttribute("value") ?? undefined : "");
}

/** What a reset button does. */
export function* resetForm(form: HTMLFormElement): Steps {
  if (!(yield* dispatch(form, new Event("reset", { bubbles: true, cancelable: true })))) return;
  // A field named "reset" hides the form's own method.
  withholdEvents(() => HTMLFormElement.prototype.reset.call(form));
}
