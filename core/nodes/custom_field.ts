/** Another library's custom element as a control: by `checked` where it has one, and else by `value`. */
import { guarded } from "../../observable/owner.ts";
import { checkbox, type Kind, number, radio, text } from "./control_kinds.ts";
import { native } from "./dom.ts";
import type { Input } from "./properties.ts";
import { SYNC } from "./setters.ts";
import { documentOf, type View } from "./view.ts";

type Field = Input & { selected?: unknown };

/** A value of any type, such as the list of a select or the number of a rating. */
const anyValue: Kind = {
  read: (control) => control.value,
  show(control, model): void {
    const shown: unknown = control.value;
    if (Object(model) !== model && typeof shown === "string") text.show(control, model);
    else if ((shown ?? null) !== (model ?? null)) {
      control.value = (model ?? (Array.isArray(shown) ? [] : model)) as string;
    }
  },
};

/** A switch that calls its state `selected`. Its `value` is only what a form would send. */
const selectable: Kind = {
  read: (control: Field) => control.selected,
  show(control: Field, model): void {
    control.selected = Boolean(model);
  },
};

/** The kind that a custom element behaves as. */
export function behaviourOf(field: Field, model?: unknown): Kind {
  const { type } = field;
  if (type === "number" || type === "range") return number;
  // A wrapper of <input> has both members, whatever its type.
  if ("checked" in field && !/^(text|search|email|url|tel|password|color|date|time|month|week)/.test(type)) {
    return /radio/.test(`${field.localName} ${type} ${field.getAttribute("role")}`) ? radio : checkbox;
  }
  return typeof field.selected === "boolean" && typeof model !== "string" ? selectable : anyValue;
}

/** Some libraries put their prefix before the usual events, as in `sl-change`. */
export function prefixedEventsOf(element: Element): string[] {
  const [library] = element.localName.split("-");
  return [`${library}-input`, `${library}-change`];
}

export function hasValue(element: Element): boolean {
  return "value" in element || "checked" in element;
}

/** An element is made in this window, and may get its class only in that of a frame. */
function registriesOf(view: View): CustomElementRegistry[] {
  return [document, documentOf(view)].flatMap((page) => native(page).defaultView?.customElements ?? []);
}

export function isDefined(tag: string, view: View): boolean {
  return registriesOf(view).some((registry) => registry.get(tag));
}

/** Whether the element has yet to get its class, and with it its members. Not every DOM for tests has such classes. */
export function awaitsClass(element: Element, view: View): boolean {
  const classes = registriesOf(view).map((registry) => registry.get(element.localName));
  return classes.length > 0 && !classes.some((Defined) => Defined && element instanceof Defined);
}

/** Calls `then` once the element has its class, unless `view` has ended by then. */
export function whenDefined(element: Element, view: View, then: () => void): void {
  const definitions = registriesOf(view).map((registry) => registry.whenDefined(element.localName));
  Promise.any(definitions).then(() => view.disposed || guarded(view, then));
}

/** The fields that have no class yet. A member that was set on one would hide that of its class. */
const waiting = /* @__PURE__ */ new WeakSet<Element>();

export const custom: Kind = {
  isTyped: true,
  read: (control, model, key) => behaviourOf(control, model).read(control, model, key),
  show(control, model, key): void {
    if (!waiting.has(control)) behaviourOf(control, model).show(control, model, key);
  },
  start(tie): void {
    const { control, view, show } = tie;
    prefixedEventsOf(control).forEach(tie.commitOn);
    // Its options may come later. Text that is being typed stays.
    control[SYNC] = () => control.contains(native(control.ownerDocument).activeElement) || show();
    const begin = (): void => {
      const behaviour = behaviourOf(control);
      const isChecked = behaviour === checkbox || behaviour === radio;
      const member = isChecked ? "checked" : behaviour === selectable ? "selected" : "value";
      const first = (control as Field)[member];
      tie.showDefault = () => Object.assign(control, { [member]: first });
      behaviour.start?.(tie);
    };
    if (!awaitsClass(control, view)) return begin();
    if (!hasValue(control)) waiting.add(control);
    whenDefined(control, view, () => {
      waiting.delete(control);
      begin();
      show();
    });
  },
};
