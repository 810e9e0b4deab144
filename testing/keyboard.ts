/** What a person does with a keyboard. Each helper acts at once, and its promise waits for what follows. */
import { usable } from "./actions.ts";
import { perform } from "./clock.ts";
import { FOCUSABLE, isDisabled } from "./dom/fields.ts";
import { obstacleTo, reach, type Target } from "./find.ts";

type Field = HTMLInputElement | HTMLTextAreaElement;

const PRESSABLE = "button, summary, [type=checkbox], [type=radio], [type=submit], [type=reset], [type=button]";
const MODIFIERS: Record<string, string> = { Alt: "altKey", Control: "ctrlKey", Meta: "metaKey", Shift: "shiftKey" };
/** These have no value until it is whole, so there is nothing to see between the keys. */
const TYPED_AT_ONCE = /^(date|datetime-local|month|week|time|color|range)$/;

/** Fields that were edited, and owe a `change` event. */
const edited = new WeakSet<Element>();

/**
 * Focuses an input or textarea and types `text` over what it holds, key by key; `""` empties it. With `append`, what it
 * holds stays. As in a browser, `change` comes when the field is left, or at Enter.
 */
export function type(target: Target, text: string, options: { append?: boolean } = {}): Promise<void> {
  return perform(() => {
    const field = usable<Field>(target, "input, textarea", "type");
    if (field.matches(PRESSABLE)) throw new Error(`Nothing can be typed into a ${field.type}. Use click().`);
    field.focus();
    if (!text && !options.append) stroke(field, "Backspace", {}, () => edit(field, "", null));
    else if (TYPED_AT_ONCE.test(field.type)) {
      edit(field, text, text);
      commit(field);
    } else {
      let typed = options.append ? field.value : "";
      for (const character of text) {
        stroke(field, character === "\n" ? "Enter" : character, {}, () => {
          if (character === "\n" && field.localName === "input") return enter(field);
          edit(field, typed + character, character);
          // On the way to -1.5, a number field shows text that is no value yet.
          typed = field.type === "number" ? typed + character : field.value;
        });
      }
    }
  });
}

/**
 * Focuses an element and presses a key, named as in a `KeyboardEvent`: `"Enter"`, `"ArrowDown"`, `"Control+z"`.
 * Enter, the space bar, Tab, Escape, Backspace and characters then do what they do in a browser.
 */
export function press(target: Target, keys: string): Promise<void> {
  return perform(() => {
    const element = reach(target);
    const held = keys.split(/\+(?=.)/);
    const key = held.pop()!.replace(/^Space$/, " ");
    const unknown = held.find((name) => !Object.hasOwn(MODIFIERS, name));
    if (unknown !== undefined) {
      throw new Error(`"${unknown}" is no modifier. Use ${Object.keys(MODIFIERS).join(", ")}.`);
    }
    element.focus();
    stroke(element, key, Object.fromEntries(held.map((name) => [MODIFIERS[name], true])), () => {
      if (held.every((name) => name === "Shift")) act(element, key, held.length > 0);
    });
  });
}

function stroke(element: Element, key: string, modifiers: KeyboardEventInit, defaultAction: () => void): void {
  const init = { key, bubbles: true, cancelable: true, composed: true, ...modifiers };
  if (element.dispatchEvent(new KeyboardEvent("keydown", init))) defaultAction();
  const focused = document.activeElement;
  (focused && focused !== document.body ? focused : element).dispatchEvent(new KeyboardEvent("keyup", init));
}

function act(element: HTMLElement, key: string, shift: boolean): void {
  const isField = element.matches("input, textarea") && !element.matches(`${PRESSABLE}, [readonly]`);
  const field = isField && !isDisabled(element) ? element as Field : undefined;
  if (key === "Tab") tab(element, shift);
  else if (key === "Escape") {
    const dialog = element.closest("dialog");
    if (dialog?.open && dialog.dispatchEvent(new Event("cancel", { cancelable: true }))) dialog.close();
  } else if (key === "Enter") {
    if (field?.localName === "textarea") edit(field, field.value + "\n", "\n");
    else enter(element);
  } else if (key === " " && element.matches(PRESSABLE)) element.click();
  else if (field && key === "Backspace") edit(field, [...field.value].slice(0, -1).join(""), null);
  else if (field && [...key].length === 1) edit(field, field.value + key, key);
}

function enter(element: HTMLElement): void {
  if (element instanceof HTMLInputElement && !/^(submit|reset|button)$/.test(element.type)) {
    commit(element);
    const fields = [...element.form?.elements ?? []] as HTMLInputElement[];
    const button = fields.find((field) => field.type === "submit");
    if (button) button.click();
    // A form with no button submits only if this is its one text field.
    else if (fields.filter((f) => f.matches("input") && !f.matches(`${PRESSABLE}, [type=hidden]`)).length === 1) {
      element.form!.requestSubmit();
    }
  } else if (element.matches(`${PRESSABLE}, a[href]`)) element.click();
}

function tab(from: HTMLElement, backwards: boolean): void {
  const stops = [...document.querySelectorAll<HTMLElement>(FOCUSABLE)].filter((stop) =>
    stop === from ||
    !(isDisabled(stop) || stop.matches("dialog, [tabindex='-1'], [type=hidden], [hidden]") || obstacleTo(stop))
  );
  const next = stops[stops.indexOf(from) + (backwards ? -1 : 1)];
  if (next) next.focus();
  else from.blur();
}

/** Changes a field's text. `data` is what was inserted; null means that text was deleted. */
function edit(field: Field, value: string, data: string | null): void {
  if (data && value.length > Number(field.getAttribute("maxlength") ?? Infinity)) return;
  const init = { data, inputType: data ? "insertText" : "deleteContentBackward", bubbles: true, composed: true };
  if (!field.dispatchEvent(new InputEvent("beforeinput", { ...init, cancelable: true }))) return;
  field.value = value;
  if (!edited.has(field)) field.addEventListener("blur", () => commit(field), { once: true, capture: true });
  edited.add(field);
  field.dispatchEvent(new InputEvent("input", init));
}

function commit(field: Element): void {
  if (edited.delete(field)) field.dispatchEvent(new Event("change", { bubbles: true }));
}
