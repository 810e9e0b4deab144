/** Selects the elements that belong to a form. */
export const FIELDS = "input, select, textarea, button, fieldset";

/** Selects the elements that can have focus. */
export const FOCUSABLE = "input, select, textarea, button, a[href], summary, dialog, [tabindex], [contenteditable]";

/** The radio buttons that exclude each other, `radio` among them. */
export function radioGroup(radio: HTMLInputElement): HTMLInputElement[] {
  const root = radio.getRootNode() as ParentNode;
  if (!radio.name || root === radio) return [radio];
  return [...root.querySelectorAll("input")]
    .filter((other) => other.type === "radio" && other.name === radio.name && other.form === radio.form);
}

/** Whether a control is disabled, by itself or by its fieldset. */
export function isDisabled(element: Element): boolean {
  return element.matches(FIELDS) && (element.hasAttribute("disabled") || !!element.closest("fieldset[disabled]"));
}
