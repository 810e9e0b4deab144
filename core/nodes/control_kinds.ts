/** How each kind of native control shows a model, and what model it stands for. */
import { observe } from "./observe.ts";
import type { Input } from "./properties.ts";
import { separateRadioGroup } from "./radio_groups.ts";
import { type Control, VALUE } from "./setters.ts";
import { textOf } from "./text.ts";
import type { View } from "./view.ts";

type Choice = (HTMLInputElement | HTMLOptionElement) & Control;

/** Gives what tells one choice from another, where those are objects. */
export type ChoiceKey = (choice: never) => unknown;

/** What a kind may ask of the tie between a control and its model. */
export interface ControlTie {
  readonly control: Input;
  readonly view: View;
  /** Shows the model. */
  show(): void;
  /** Sets the model on that event too, unless the author has named one. */
  commitOn(type: string): void;
  /** Does to the control what a reset of its form does. */
  showDefault(): void;
}

export interface Kind {
  /** Whether the model follows each `input` event, and waits for an input method. */
  readonly isTyped?: boolean;
  read(control: Input, model: unknown, key?: ChoiceKey): unknown;
  show(control: Input, model: unknown, key?: ChoiceKey): void;
  /** Runs once, when the control first is of this kind. */
  start?(tie: ControlTie): void;
}

/** Gives the kind that a control is of now. The compiler links a narrow one where the template settles that. */
export type KindOf = (control: Input) => Kind;

/** A bound value keeps its type. One written in HTML is text, unless the model holds numbers. */
function valueOf(choice: Choice, like: unknown): unknown {
  if (VALUE in choice) return choice[VALUE];
  return typeof like === "number" && String(Number(choice.value)) === choice.value
    ? Number(choice.value)
    : choice.value;
}

function standsFor(choice: Choice, value: unknown, key: ChoiceKey | undefined): boolean {
  // A placeholder's null or "" has no key.
  const identity = (item: unknown): unknown => key && Object(item) === item ? key(item as never) : item ?? null;
  return VALUE in choice ? Object.is(identity(choice[VALUE]), identity(value)) : choice.value === textOf(value);
}

const membersOf = (model: unknown): unknown[] | undefined =>
  Array.isArray(model) || model instanceof Set ? [...model] : undefined;

const sameSortAs = (model: unknown, members: unknown[]): unknown => model instanceof Set ? new Set(members) : members;

export const text: Kind = {
  isTyped: true,
  read: (control) => control.value,
  show(control, model): void {
    const next = textOf(model), { value, selectionStart, selectionEnd } = control;
    if (value === next) return;
    control.value = next;
    if (selectionEnd == null || (control.getRootNode() as Document).activeElement !== control) return;
    // Counted from the end, the caret stays put when the model changes or drops what was just typed.
    const shift = next.length - value.length;
    control.setSelectionRange?.(Math.max(0, selectionStart! + shift), Math.max(0, selectionEnd + shift));
  },
};

export const number: Kind = {
  isTyped: true,
  read: (control) => control.value === "" ? null : Number(control.value),
  show(control, model): void {
    // "2.0" and "2" are the same number, and the user may be on the way to "2.05".
    if (number.read(control, model) !== (model ?? null)) control.value = textOf(model);
  },
};

export const checkbox: Kind = {
  read(control, model, key): unknown {
    const members = membersOf(model);
    if (!members) return control.checked;
    const others = members.filter((member) => !standsFor(control, member, key));
    return sameSortAs(model, control.checked ? [...others, valueOf(control, members[0])] : others);
  },
  show(control, model, key): void {
    const isOn = membersOf(model)?.some((member) => standsFor(control, member, key)) ?? Boolean(model);
    if (control.checked !== isOn) control.checked = isOn;
  },
};

export const radio: Kind = {
  read: (control, model) => control.checked ? valueOf(control, model) : model,
  show(control, model, key): void {
    control.checked = standsFor(control, model, key);
  },
  start: ({ control, view }) => separateRadioGroup(control, view),
};

const file: Kind = {
  read: (control) => control.multiple ? [...control.files ?? []] : control.files?.[0] ?? null,
  show(control, model): void {
    if (!(membersOf(model)?.length ?? model)) control.value = "";
  },
};

const select: Kind = {
  read(control, model): unknown {
    const chosen = [...control.querySelectorAll("option")].filter((option) => option.selected);
    const like = membersOf(model)?.[0] ?? model;
    if (control.multiple) return sameSortAs(model, chosen.map((option) => valueOf(option, like)));
    return chosen.length ? valueOf(chosen[0], like) : null;
  },
  show(control, model, key): void {
    const options = [...control.querySelectorAll("option")];
    if (control.multiple) {
      // A select that has only just become multiple still has one value.
      const members = membersOf(model) ?? (model == null ? [] : [model]);
      for (const option of options) option.selected = members.some((member) => standsFor(option, member, key));
    } else {
      const index = options.findIndex((option) => standsFor(option, model, key));
      (control as Element as HTMLSelectElement).selectedIndex = index;
    }
  },
  start({ control, view, show }): void {
    // Lists and conditionals tell their select at once. This catches options that arrive in any other way.
    const attributeFilter = ["value", "multiple", "size"];
    observe(control, view, { childList: true, subtree: true, characterData: true, attributeFilter }, show);
  },
};

export const typedKind: KindOf = ({ type }) => type === "number" || type === "range" ? number : text;
export const checkboxKind: KindOf = () => checkbox;
export const radioKind: KindOf = () => radio;
export const fileKind: KindOf = () => file;
export const selectKind: KindOf = () => select;

export const nativeKind: KindOf = (control) => {
  if (control.localName === "select") return select;
  const kinds: Record<string, Kind | undefined> = { checkbox, radio, file };
  return kinds[control.type] ?? typedKind(control);
};
