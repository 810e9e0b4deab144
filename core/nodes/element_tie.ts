/** The two-way tie between a cell and an element that holds its own value. */
import type { Cell } from "../../observable/graph.ts";
import { detached } from "../../observable/owner.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import type { ChoiceKey, ControlTie, Kind, KindOf } from "./control_kinds.ts";
import { listen } from "./events.ts";
import { followReset, showDefault } from "./form_reset.ts";
import { type Input, whenAltered } from "./properties.ts";
import { SYNC, VALUE } from "./setters.ts";
import { textOf } from "./text.ts";
import type { View } from "./view.ts";
import { watch } from "./watch.ts";

export interface TieOptions {
  /** The event that sets the model. By default that happens as soon as the user changes anything. */
  event?: string;
  key?: ChoiceKey;
  /** Runs when the form is reset. By default the model gets what the HTML says. */
  reset?: () => void;
}

/** The key of what a control's kind is found with, where that is not what its tie was given. */
export const KIND_OF: unique symbol = /* @__PURE__ */ Symbol();

export type Retyped = Input & { [KIND_OF]?: KindOf };

/** Makes `control` show `cell`, and sets `cell` when the user changes it. */
export function tieElement(control: Retyped, view: View, cell: Cell, kindOf: KindOf, options: TieOptions = {}): void {
  const { event, key } = options, written = control.getAttribute("value"), started: Kind[] = [];
  let current: Kind | undefined, isComposing = false;
  const model = (): unknown => detached(() => cell.get());
  const show = (): void => {
    if (!isComposing && !view.disposed) kind().show(control, model(), key);
  };
  const take = (): void => cell.set(kind().read(control, model(), key));
  const commit = (): void => {
    if (isComposing) return;
    take();
    // The model may have refused the value without changing.
    show();
  };
  const tie: ControlTie = {
    control,
    view,
    show,
    commitOn: (type) => event || listen(control, type, view, commit),
    showDefault: () => showDefault(control),
  };

  function followTyping(): void {
    // Added late, these must still run before the author's handlers.
    const order = { capture: !!current };
    if (!event) listen(control, "input", view, () => kind().isTyped && commit(), order);
    listen(control, "compositionstart", view, () => isComposing = true, order);
    listen(control, "compositionend", view, () => {
      isComposing = false;
      if (!event || event === "input") commit();
    }, order);
  }

  function kind(): Kind {
    const next = (control[KIND_OF] ?? kindOf)(control);
    if (next === current) return next;
    // The browser has made the text of the field the value of the checkbox.
    if (current?.isTyped && !next.isTyped) {
      if (VALUE in control || written !== null) {
        control.setAttribute("value", VALUE in control ? textOf(control[VALUE]) : written!);
      } else control.removeAttribute("value");
    }
    if (next.isTyped && !started.some(({ isTyped }) => isTyped)) followTyping();
    current = next;
    if (!started.includes(next)) started.push(next), next.start?.(tie);
    return next;
  }

  // Autofill and some widgets send only a change, also for text.
  listen(control, event ?? "change", view, commit);
  control[SYNC] = whenAltered(control, show);
  if (!kind().isTyped || control.type === "range") whenSettled(view, show);
  watch(control, view, () => cell.get(), show);
  followReset(control, { view, show, reset: options.reset ?? (() => (tie.showDefault(), take())) });
}
