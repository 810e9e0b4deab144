/** What a person does with a pointer. Each helper acts at once, and its promise waits for what follows. */
import { perform } from "./clock.ts";
import { FOCUSABLE, isDisabled } from "./dom/fields.ts";
import { reach, type Target, textOf } from "./find.ts";

/** How to click: `times: 2` is a double click, and the keys held are as in a `MouseEvent`. */
export interface ClickOptions extends MouseEventInit {
  /** How many clicks in a row. */
  times?: number;
}

/** Clicks as a person does: the button goes down, focus moves, and the click follows. A disabled control ignores it. */
export function click(target: Target, { times = 1, ...keys }: ClickOptions = {}): Promise<void> {
  return perform(() => {
    const element = reach(target);
    const control = element.closest<HTMLElement>(FOCUSABLE);
    if (control && isDisabled(control)) return;
    const send = (type: string, detail: number) =>
      element.dispatchEvent(
        new PointerEvent(type, { bubbles: true, cancelable: true, composed: true, detail, ...keys }),
      );
    for (let count = 1; count <= times; count++) {
      send("pointerdown", 0);
      if (send("mousedown", count)) {
        if (control) control.focus();
        else (document.activeElement as HTMLElement | null)?.blur();
      }
      send("pointerup", 0);
      send("mouseup", count);
      send("click", count);
      if (count === 2) send("dblclick", count);
    }
  });
}

/** Picks the options of a select that have these texts or values, and no others. */
export function choose(target: Target, ...choices: string[]): Promise<void> {
  return perform(() => {
    const select = usable<HTMLSelectElement>(target, "select", "choose");
    const options = [...select.options].filter((option) => !option.disabled);
    const chosen = choices.map((choice) => {
      const option = options.find((o) => textOf(o) === choice) ?? options.find((o) => o.value === choice);
      if (!option) throw new Error(`There is no option "${choice}". Choose from: ${options.map(textOf).join(", ")}.`);
      return option;
    });
    if (!select.multiple && chosen.length !== 1) throw new Error("This select takes exactly one choice.");
    select.focus();
    if (select.multiple) { for (const option of select.options) option.selected = chosen.includes(option); }
    else select.selectedIndex = [...select.options].indexOf(chosen[0]);
    announceChange(select);
  });
}

/** Picks these files in a file input. */
export function attach(target: Target, ...files: File[]): Promise<void> {
  return perform(() => {
    const input = usable<HTMLInputElement>(target, "input[type=file]", "attach");
    input.files = Object.assign(files, { item: (index: number) => files[index] ?? null });
    announceChange(input);
  });
}

/** Submits a form, or the form that an element is in. As in a browser, invalid fields stop that, unless `novalidate`. */
export function submit(target: Target = "form"): Promise<void> {
  return perform(() => {
    const element = reach(target);
    const form = element.closest("form");
    if (!form) throw new Error(`This <${element.localName}> is not in a form.`);
    form.requestSubmit();
  });
}

/** The element that `helper` is to act on, if it is of the right kind and a person could change it. */
export function usable<E extends Element>(target: Target, kind: string, helper: string): E {
  const element = reach<E>(target);
  if (!element.matches(kind)) throw new Error(`${helper}() acts on ${kind}, not on this <${element.localName}>.`);
  if (isDisabled(element) || element.hasAttribute("readonly")) {
    throw new Error(`${helper}() cannot change this <${element.localName}>: it is disabled or read-only.`);
  }
  return element;
}

function announceChange(element: Element): void {
  for (const type of ["input", "change"]) element.dispatchEvent(new Event(type, { bubbles: true }));
}
