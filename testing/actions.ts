/** What a person does with a pointer. Each helper starts at once, and its promise waits for what follows. */
import { announceChange, dispatchClick } from "./dom/clicks.ts";
import { dispatch, type Steps } from "./dom/events.ts";
import { FOCUSABLE, isDisabled } from "./dom/fields.ts";
import { moveFocus } from "./dom/focus.ts";
import { submitForm } from "./dom/submit.ts";
import { reach, type Target, textOf } from "./find.ts";
import { perform } from "./perform.ts";

const MOUSE = { bubbles: true, cancelable: true, composed: true, pointerType: "mouse" };

/** How to click: `times: 2` is a double click, and the keys held are as in a `MouseEvent`. */
export interface ClickOptions extends MouseEventInit {
  /** How many clicks in a row. */
  times?: number;
}

/** Clicks as a person does: the button goes down, focus moves, and the click follows. A disabled control ignores it. */
export function click(target: Target, { times = 1, ...keys }: ClickOptions = {}): Promise<void> {
  return perform(function* () {
    const element = reach(target);
    for (let count = 1; count <= times; count++) yield* pressButton(element, count, keys);
  });
}

/** One press and release of a mouse button. `count` is 2 for the second of a double click. */
function* pressButton(element: HTMLElement, count: number, keys: MouseEventInit): Steps {
  const { button = 0 } = keys, held = [1, 4, 2][button] ?? 1 << button;
  const control = element.closest<HTMLElement>(FOCUSABLE) ?? undefined;
  // A listener may take the element away, or disable it, while the button is down.
  const isThere = (): boolean => element.isConnected && !(control && isDisabled(control));
  const event = (type: string, detail: number, buttons = 0) =>
    new PointerEvent(type, { ...MOUSE, detail, buttons, ...keys });
  function* send(type: string, detail: number, buttons?: number): Steps<boolean> {
    return isThere() && (yield* dispatch(element, event(type, detail, buttons)));
  }

  // Cancelling pointerdown cancels the mouse's events, but not the click.
  const hasMouseEvents = yield* send("pointerdown", 0, held);
  if (hasMouseEvents && (yield* send("mousedown", count, held))) yield* moveFocus(control);
  if (button === 2) yield* send("contextmenu", 0, held);
  yield* send("pointerup", 0);
  if (hasMouseEvents) yield* send("mouseup", count);
  if (button) yield* send("auxclick", count);
  else if (isThere()) {
    yield* dispatchClick(element, event("click", count));
    if (count === 2) yield* send("dblclick", count);
  }
}

/** Picks the options of a select that have these texts or values, and no others. */
export function choose(target: Target, ...choices: string[]): Promise<void> {
  return perform(function* () {
    const select = usable<HTMLSelectElement>(target, "select", "choose");
    const options = [...select.options].filter((option) => !option.disabled);
    const chosen = choices.map((choice) => {
      const option = options.find((o) => textOf(o) === choice) ?? options.find((o) => o.value === choice);
      if (!option) throw new Error(`There is no option "${choice}". Choose from: ${options.map(textOf).join(", ")}.`);
      return option;
    });
    if (!select.multiple && chosen.length !== 1) throw new Error("This select takes exactly one choice.");
    yield* moveFocus(select);
    if (select.multiple) { for (const option of select.options) option.selected = chosen.includes(option); }
    else select.selectedIndex = [...select.options].indexOf(chosen[0]);
    yield* announceChange(select);
  });
}

/** Picks these files in a file input. */
export function attach(target: Target, ...files: File[]): Promise<void> {
  return perform(function* () {
    const input = usable<HTMLInputElement>(target, "input[type=file]", "attach");
    input.files = Object.assign(files, { item: (index: number) => files[index] ?? null });
    yield* announceChange(input);
  });
}

/** Submits a form, or the form that an element is in. As in a browser, invalid fields stop that, unless `novalidate`. */
export function submit(target: Target = "form"): Promise<void> {
  return perform(function* () {
    const element = reach(target);
    const form = element.closest("form");
    if (!form) throw new Error(`This <${element.localName}> is not in a form.`);
    yield* submitForm(form);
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
