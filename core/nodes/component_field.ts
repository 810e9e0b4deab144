/** Two-way ties between a cell and the `value` of a component. */
import { cellOf } from "../../observable/binding.ts";
import type { Cell } from "../../observable/graph.ts";
import { batch } from "../../observable/scheduler.ts";
import { childAt } from "./child.ts";
import type { TieOptions } from "./element_tie.ts";
import { listen } from "./events.ts";
import { followReset } from "./form_reset.ts";
import { tieCell } from "./two_way.ts";
import type { Child, View } from "./view.ts";
import { watch } from "./watch.ts";

/** The component that holds the value of `element`. A native control holds its own, whatever it `is`. */
export function componentOf(element: Element): Child | undefined {
  return /^(input|textarea|select)$/.test(element.localName) ? undefined : childAt(element);
}

/** Whether the component has rendered with `name` as a plain field, which its template therefore does not follow. */
export function isUnfollowed({ self, view }: Child, name: string): boolean {
  const field = Object.getOwnPropertyDescriptor(self, name);
  return !!view && !!field?.writable && !cellOf(field.value);
}

export function checkValue(child: Child): void {
  const tag = `<${child.node!.localName}>`, remedy = "Declare it in bindings, as in bindings: { value: 0 }.";
  if (!child.disposed && isUnfollowed(child, "value")) {
    throw new TypeError(`The "value" of ${tag} is a plain field, which its template does not follow. ${remedy}`);
  }
  if (!child.hasInput("value") || !child.inputCell("value")) {
    throw new TypeError(`A two-way value needs a component with a "value", and ${tag} has none. ${remedy}`);
  }
}

/** Ties `cell` to `own`, the value of a component. The events of the fields inside it play no part. */
export function tieComponent(
  host: Element,
  view: View,
  cell: Cell,
  own: Cell,
  { event, reset }: TieOptions,
): void {
  const first = own.value;
  const sendUp = tieCell(host, view, own, () => cell.get(), (value) => cell.set(value));
  const commit = (): void => batch(sendUp);
  if (event) listen(host, event, view, commit);
  else watch(host, view, () => own.get(), commit);
  followReset(host, { view, show() {}, reset: reset ?? (() => cell.set(first)) });
}
