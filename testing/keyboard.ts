/** What a person does with a keyboard. Each helper starts at once, and its promise waits for what follows. */
import { usable } from "./actions.ts";
import { activate } from "./dom/clicks.ts";
import { dispatch, type Steps } from "./dom/events.ts";
import { FOCUSABLE, isDisabled } from "./dom/fields.ts";
import { commit, focusedElement, markEdited, moveFocus } from "./dom/focus.ts";
import { submitForm } from "./dom/submit.ts";
import { obstacleTo, reach, type Target } from "./find.ts";
import { perform } from "./perform.ts";

type Field = HTMLInputElement | HTMLTextAreaElement;

const PRESSABLE = "button, summary, [type=checkbox], [type=radio], [type=submit], [type=reset], [type=button]";
const MODIFIERS: Record<string, string> = { Alt: "altKey", Control: "ctrlKey", Meta: "metaKey", Shift: "shiftKey" };
/** These have no value until it is whole, so there is nothing to see between the keys. */
const TYPED_AT_ONCE = /^(date|datetime-local|month|week|time|color|range)$/;

/**
 * Focuses an input or textarea and types `text` over what it holds, key by key; `""` empties it. With `append`, what it
 * holds stays. As in a browser, each key goes where the focus then is, and `change` comes when the field is left, or at
 * Enter.
 */
export function type(target: Target, text: string, options: { append?: boolean } = {}): Promise<void> {
  return perform(function* () {
    const field = usable<Field>(target, "input, textarea", "type");
    if (field.matches(PRESSABLE)) throw new Error(`Nothing can be typed into a ${field.type}. Use click().`);
    yield* moveFocus(field);
    if (!text && !options.append) return yield* stroke(field, "Backspace", {}, () => edit(field, "", null));
    if (TYPED_AT_ONCE.test(field.type)) {
      yield* edit(field, text, text);
      return yield* commit(field);
    }
    // What the next character is added to, where that is not the field's value.
    let typed = options.append ? undefined : "";
    for (const character of text) {
      const key = character === "\n" ? "Enter" : character;
      yield* stroke(focusedElement() ?? document.body, key, {}, function* (element) {
        if (element !== field || key === "Enter" && field.localName === "input") return yield* act(element, key, false);
        if (!isEditable(field)) return;
        const value = (typed ?? field.value) + character;
        // On the way to -1.5, a number field shows text that is no value yet.
        typed = field.type === "number" ? value : undefined;
        yield* edit(field, value, character);
      });
    }
  });
}

/**
 * Focuses an element and presses a key, named as in a `KeyboardEvent`: `"Enter"`, `"ArrowDown"`, `"Control+z"`.
 * Enter, the space bar, Tab, Escape, Backspace and characters then do what they do in a browser.
 */
export function press(target: Target, keys: string): Promise<void> {
  return perform(function* () {
    const element = reach(target);
    const held = keys.split(/\+(?=.)/);
    const key = held.pop()!.replace(/^Space$/, " ");
    const unknown = held.find((name) => !Object.hasOwn(MODIFIERS, name));
    if (unknown !== undefined) {
      throw new Error(`"${unknown}" is no modifier. Use ${Object.keys(MODIFIERS).join(", ")}.`);
    }
    yield* moveFocus(element);
    const modifiers = Object.fromEntries(held.map((name) => [MODIFIERS[name], true]));
    yield* stroke(element, key, modifiers, (focused) => act(focused, key, held.length > 0));
  });
}

/** A key goes down and up. Unless that is cancelled or makes a shortcut, it has its `effect` on the focused element. */
function* stroke(
  element: HTMLElement,
  key: string,
  modifiers: KeyboardEventInit,
  effect: (focused: HTMLElement) => Steps,
): Steps {
  const init = { key, bubbles: true, cancelable: true, composed: true, ...modifiers };
  const focusedBefore = focusedElement();
  // An element that cannot have focus stays the target.
  const target = (): HTMLElement => focusedElement() === focusedBefore ? element : focusedElement() ?? document.body;
  const send = (type: string) => dispatch(target(), new KeyboardEvent(type, init));

  let proceeds = (yield* send("keydown")) && !(init.altKey || init.ctrlKey || init.metaKey);
  const isPressed = proceeds && key === " " && element.matches(PRESSABLE);
  if (proceeds && (key === "Enter" || isCharacter(key))) proceeds = yield* send("keypress");
  if (proceeds) yield* effect(target());
  // The space bar clicks as it comes up.
  if ((yield* send("keyup")) && isPressed && target() === element) yield* activate(element);
}

function* act(element: HTMLElement, key: string, shift: boolean): Steps {
  const field = isEditable(element) ? element : undefined;
  if (key === "Tab") yield* tab(element, shift);
  else if (key === "Escape") {
    const dialog = element.closest("dialog");
    if (dialog?.open && (yield* dispatch(dialog, new Event("cancel", { cancelable: true })))) dialog.close();
  } else if (key === "Enter") {
    yield* field?.localName === "textarea" ? edit(field, field.value + "\n", "\n") : enter(element);
  } else if (field && key === "Backspace") yield* edit(field, [...field.value].slice(0, -1).join(""), null);
  else if (field && isCharacter(key)) yield* edit(field, field.value + key, key);
}

function* enter(element: HTMLElement): Steps {
  if (element instanceof HTMLInputElement && !/^(submit|reset|button)$/.test(element.type)) {
    if (isEditable(element) && !(yield* dispatch(element, inputEvent("beforeinput", "insertLineBreak")))) return;
    yield* commit(element);
    const fields = [...element.form?.elements ?? []] as HTMLInputElement[];
    const button = fields.find((field) => field.type === "submit");
    if (button) yield* activate(button);
    // A form with no button submits only if this is its one text field.
    else if (fields.filter((f) => f.matches("input") && !f.matches(`${PRESSABLE}, [type=hidden]`)).length === 1) {
      yield* submitForm(element.form!);
    }
  } else if (element.matches(`${PRESSABLE}, a[href]`)) yield* activate(element);
}

function tab(from: HTMLElement, backwards: boolean): Steps {
  const stops = [...document.querySelectorAll<HTMLElement>(FOCUSABLE)].filter((stop) =>
    stop === from ||
    !(isDisabled(stop) || stop.matches("dialog, [tabindex='-1'], [type=hidden], [hidden]") || obstacleTo(stop))
  );
  return moveFocus(stops[stops.indexOf(from) + (backwards ? -1 : 1)]);
}

/** Changes a field's text. `data` is what was inserted; null means that text was deleted. */
function* edit(field: Field, value: string, data: string | null): Steps {
  if (data && value.length > Number(field.getAttribute("maxlength") ?? Infinity)) return;
  const inputType = data ? "insertText" : "deleteContentBackward";
  if (!(yield* dispatch(field, inputEvent("beforeinput", inputType, data)))) return;
  field.value = value;
  markEdited(field);
  yield* dispatch(field, inputEvent("input", inputType, data));
}

function inputEvent(type: "beforeinput" | "input", inputType: string, data: string | null = null): InputEvent {
  return new InputEvent(type, { data, inputType, bubbles: true, composed: true, cancelable: type === "beforeinput" });
}

function isEditable(element: Element): element is Field {
  return element.matches("input, textarea") && !element.matches(`${PRESSABLE}, [readonly]`) && !isDisabled(element);
}

function isCharacter(key: string): boolean {
  return [...key].length === 1;
}
