/** Ties one control to one element. */
import { DEV } from "../../../observable/dev.ts";
import { Cell, differs } from "../../../observable/graph.ts";
import { whenSettled } from "../../../observable/scheduler.ts";
import { classWriter } from "../../nodes/classes.ts";
import { componentOf, isUnfollowed } from "../../nodes/component_field.ts";
import { tieControl } from "../../nodes/controls.ts";
import { listen } from "../../nodes/events.ts";
import { observe } from "../../nodes/observe.ts";
import type { Child, View } from "../../nodes/view.ts";
import { NOTHING, watch } from "../../nodes/watch.ts";
import { type AbstractControl, LINKS, Relay } from "./abstract_control.ts";
import { brokenConstraint, CONSTRAINTS } from "./constraints.ts";

/** The control that each field is tied to. */
export const tiedControls: WeakMap<Element, AbstractControl> = /* @__PURE__ */ new WeakMap();

const STATES = ["valid", "invalid", "pending", "dirty", "touched"] as const;

/** Keeps the classes `is-valid`, `is-dirty` and so on. */
export function showStates(element: Element, control: AbstractControl, view: View): void {
  for (const state of STATES) {
    const shown = watch(element, view, () => control[state], classWriter(`is-${state}`));
    view.onDispose(() => shown.write(element, false, true));
  }
}

/** Keeps an attribute while `isOn` holds. One that the author has set is left alone until then. */
function showFlag(field: Element, view: View, name: string, text: string, isOn: () => boolean): void {
  const flag = watch(field, view, isOn, (_, on, previous) => {
    if (on) field.setAttribute(name, text);
    else if (previous !== NOTHING) field.removeAttribute(name);
  });
  view.onDispose(() => flag.shown === true && field.removeAttribute(name));
}

/** Like `showFlag`, for the `disabled` input of a component. */
function passDisabled(child: Child, control: AbstractControl, view: View): void {
  if (DEV && isUnfollowed(child, "disabled")) {
    const tag = `<${child.node!.localName}>`;
    console.warn(
      `The "disabled" of ${tag} is a plain field, which its template does not follow. Declare it in bindings.`,
    );
  }
  const flag = watch(child, view, () => control.disabled, (_, on, previous) => {
    if (on || previous !== NOTHING) child.setInput("disabled", on);
  });
  view.onDispose(() => flag.shown === true && child.setInput("disabled", false));
}

function addConstraints(field: Element, control: AbstractControl, view: View): void {
  const { constraints } = control[LINKS], revision = new Cell(0);
  const test = () => (revision.get(), brokenConstraint(field, control.value));
  constraints.set([...constraints.value, test]);
  view.onDispose(() => constraints.set(constraints.value.filter((other) => other !== test)));
  const changed = (): void => revision.set(revision.value + 1);
  observe(field, view, { attributes: true, attributeFilter: CONSTRAINTS.split(" ") }, changed);
  // Text that is no value comes and goes without changing the control.
  for (const type of ["input", "keyup", "focusout"]) listen(field, type, view, changed);
  // Attributes that are bound further along the tag, or that follow `disabled`, are written after this.
  watch(field, view, () => control.disabled, () => whenSettled(view, changed));
}

/** Ties `field` to `control` for as long as `view` lives. `event` is the one that sets the control. */
export function tieField(field: Element, control: AbstractControl, view: View, event?: string): void {
  control[LINKS].owner ??= view;
  const edited = new Relay(() => control.value, (value) => {
    if (!differs(value, control.value)) return;
    control.value = value;
    control.dirty = true;
  });
  tieControl(field, view, edited, { event, reset: () => control.reset() });
  tiedControls.set(field, control);
  view.onDispose(() => tiedControls.delete(field));
  const child = componentOf(field);
  listen(field, "focusout", view, (_, event) => {
    // To move between the parts of a component or a custom element is not to leave it.
    const next = (event as FocusEvent).relatedTarget as Node | null;
    if (!(next && field.contains(next))) control.touched = true;
  });
  if (child?.hasInput("disabled")) passDisabled(child, control, view);
  addConstraints(field, control, view);
  showStates(field, control, view);
  showFlag(field, view, "aria-invalid", "true", () => control.shownErrors !== null);
  showFlag(field, view, "disabled", "", () => control.disabled);
}
