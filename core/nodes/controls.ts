/** Two-way ties between a cell and an input, textarea or select. */
import { DEV } from "../../observable/dev.ts";
import type { Cell } from "../../observable/graph.ts";
import { detached } from "../../observable/owner.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import { checkValue, componentOf, tieComponent } from "./component_field.ts";
import { listen } from "./events.ts";
import { followReset, showDefault } from "./form_reset.ts";
import { observe } from "./observe.ts";
import { separateRadioGroup } from "./radio_groups.ts";
import { type Control, SYNC, VALUE } from "./setters.ts";
import { textOf } from "./text.ts";
import type { View } from "./view.ts";
import { watch } from "./watch.ts";

type Input = HTMLInputElement & Control;
type Choice = (HTMLInputElement | HTMLOptionElement) & Control;

/** How one kind of control shows a model, and what model it stands for. */
interface Kind {
  read(control: Input, model: unknown): unknown;
  show(control: Input, model: unknown): void;
}

/** A bound value keeps its type. One written in HTML is text, unless the model holds numbers. */
function valueOf(choice: Choice, like: unknown): unknown {
  if (VALUE in choice) return choice[VALUE];
  return typeof like === "number" && String(Number(choice.value)) === choice.value
    ? Number(choice.value)
    : choice.value;
}

function standsFor(choice: Choice, value: unknown): boolean {
  return VALUE in choice ? Object.is(choice[VALUE] ?? null, value ?? null) : choice.value === textOf(value);
}

const membersOf = (model: unknown): unknown[] | undefined =>
  Array.isArray(model) || model instanceof Set ? [...model] : undefined;

const sameSortAs = (model: unknown, members: unknown[]): unknown => model instanceof Set ? new Set(members) : members;

const text: Kind = {
  read: (control) => control.value,
  show(control, model): void {
    const next = textOf(model), { value, selectionStart, selectionEnd } = control;
    if (value === next) return;
    control.value = next;
    if (selectionEnd == null || (control.getRootNode() as Document).activeElement !== control) return;
    // Counted from the end, the caret stays put when the model changes or drops what was just typed.
    const shift = next.length - value.length;
    control.setSelectionRange(Math.max(0, selectionStart! + shift), Math.max(0, selectionEnd + shift));
  },
};

const number: Kind = {
  read: (control) => control.value === "" ? null : Number(control.value),
  show(control, model): void {
    // "2.0" and "2" are the same number, and the user may be on the way to "2.05".
    if (number.read(control, model) !== (model ?? null)) control.value = textOf(model);
  },
};

const checkbox: Kind = {
  read(control, model): unknown {
    const members = membersOf(model);
    if (!members) return control.checked;
    const others = members.filter((member) => !standsFor(control, member));
    return sameSortAs(model, control.checked ? [...others, valueOf(control, members[0])] : others);
  },
  show(control, model): void {
    control.checked = membersOf(model)?.some((member) => standsFor(control, member)) ?? Boolean(model);
  },
};

const radio: Kind = {
  read: (control, model) => control.checked ? valueOf(control, model) : model,
  show(control, model): void {
    control.checked = standsFor(control, model);
  },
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
    if (control.multiple) return sameSortAs(model, chosen.map((option) => valueOf(option, membersOf(model)?.[0])));
    return chosen.length ? valueOf(chosen[0], model) : null;
  },
  show(control, model): void {
    const options = [...control.querySelectorAll("option")];
    if (control.multiple) {
      const members = membersOf(model) ?? [];
      for (const option of options) option.selected = members.some((member) => standsFor(option, member));
    } else {
      (control as Element as HTMLSelectElement).selectedIndex = options.findIndex((option) => standsFor(option, model));
    }
  },
};

function kindOf(control: Input): Kind {
  if (control.localName === "select") return select;
  const kinds: Record<string, Kind> = { number, range: number, checkbox, radio, file };
  return kinds[control.type] ?? text;
}

/**
 * Makes `element` show `cell`, and sets `cell` on `event`: by default, as soon as the user changes anything. When the
 * form is reset, `cell` gets what the HTML says, unless there is a `reset` to call.
 */
export function tieControl(element: Element, view: View, cell: Cell, event?: string, reset?: () => void): void {
  const child = componentOf(element);
  if (DEV && child) checkValue(child);
  if (child) return tieComponent(element, view, cell, child.inputCell("value")!, event, reset);
  if (DEV && !/^(input|textarea|select)$|-/.test(element.localName)) {
    throw new TypeError(`A two-way value needs an input, textarea or select, not <${element.localName}>. Use _fmt.`);
  }
  const control = element as Input;
  let composing = false;
  const model = (): unknown => detached(() => cell.get());
  const show = (): void => {
    if (!composing && !view.disposed) kindOf(control).show(control, model());
  };
  const take = (): void => cell.set(kindOf(control).read(control, model()));
  const commit = (): void => {
    if (composing) return;
    take();
    // The model may have refused the value without changing.
    show();
  };
  const isTyped = kindOf(control) === text || kindOf(control) === number;
  listen(control, event ?? (isTyped ? "input" : "change"), view, commit);
  if (isTyped) {
    // Autofill and some widgets send only a change.
    if (!event) listen(control, "change", view, commit);
    listen(control, "compositionstart", view, () => composing = true);
    listen(control, "compositionend", view, () => {
      composing = false;
      if (!event || event === "input") commit();
    });
  }
  if (!isTyped || control.type === "range") {
    control[SYNC] = show;
    whenSettled(view, show);
  }
  if (control.type === "radio") separateRadioGroup(control, view);
  if (control.localName === "select") {
    // Lists and conditionals tell their select at once. This catches options that arrive in any other way.
    observe(control, view, { childList: true, subtree: true, characterData: true, attributeFilter: ["value"] }, show);
  }
  watch(control, view, () => cell.get(), show);
  followReset(control, { view, show, reset: reset ?? (() => (showDefault(control), take())) });
}
