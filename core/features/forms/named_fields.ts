/** Ties the named fields below an element to the controls of a group, as they come and go. */
import { unwrap } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { detached } from "../../../observable/owner.ts";
import { batch, whenSettled } from "../../../observable/scheduler.ts";
import { didYouMean } from "../../../observable/suggest.ts";
import { componentOf } from "../../nodes/component_field.ts";
import { checkbox } from "../../nodes/control_kinds.ts";
import { awaitsClass, behaviourOf, hasValue, whenDefined } from "../../nodes/custom_field.ts";
import { native } from "../../nodes/dom.ts";
import { isTied } from "../../nodes/form_reset.ts";
import { observe } from "../../nodes/observe.ts";
import { type Control, SYNC } from "../../nodes/setters.ts";
import { View, viewOf } from "../../nodes/view.ts";
import { watch } from "../../nodes/watch.ts";
import type { AbstractControl } from "./abstract_control.ts";
import { showStates, tiedControls, tieField } from "./field.ts";
import { FormControl } from "./form_control.ts";

type Group = AbstractControl & { controls: object };
type Field = HTMLInputElement;

/** The elements that have a group. A field belongs to the nearest. */
const areas = /* @__PURE__ */ new WeakSet<Node>();
/** The groups that get their controls from fields. */
const built = /* @__PURE__ */ new WeakSet<Group>();

/** The control for a name such as `mail`, `address.city` or `tags.0`. */
function controlAt(group: Group, name: string): AbstractControl | undefined {
  const childOf = (parent: unknown, key: string): unknown => {
    const controls = (parent as Group | undefined)?.controls ?? {};
    return Object.hasOwn(controls, key) ? controls[key as never] : undefined;
  };
  const found = childOf(group, name) ?? name.split(".").reduce(childOf, group);
  return found instanceof FormControl ? found : undefined;
}

function isCustom(element: Element): boolean {
  return native(element).localName.includes("-") && !componentOf(element);
}

function canBeField(element: Field): boolean {
  const child = componentOf(element);
  if (!child) {
    const holdsValue = isCustom(element) ? hasValue(element) : native(element).matches("input, select, textarea");
    return holdsValue && !/^(submit|reset|button|image)$/.test(element.type);
  }
  return !child.disposed && child.hasInput("value") &&
    (Object.hasOwn(child.self, "value") || child.inputCell("value") !== undefined);
}

/** Whether `host` or a component inside it wrote `field`, which is otherwise projected content. */
function isPartOf(host: Element, field: Element): boolean {
  return viewOf(field)?.component?.lineage().includes(componentOf(host)!.self) ?? false;
}

function namedFieldsIn(area: Element, group: Group): Field[] {
  const isTiedComponent = (element: Element): boolean => {
    if (!componentOf(element)) return false;
    const name = element.getAttribute("name");
    return tiedControls.has(element) ||
      (name !== null && canBeField(element as Field) && (built.has(group) || !!controlAt(group, name)));
  };
  return [...native(area).querySelectorAll<Field>("[name]")].filter((field) => {
    for (let around = native(field).parentElement!; around !== area; around = native(around).parentElement!) {
      if (areas.has(around) || (isTiedComponent(around) && isPartOf(around, field))) return false;
    }
    return canBeField(field);
  });
}

/** What the fields of one name hold by their HTML. */
function valueIn(fields: Field[]): unknown {
  const [field] = fields, checked = fields.filter((one) => one.checked).map((one) => one.value);
  const child = componentOf(field);
  if (child) return unwrap(child.self.value);
  if (isCustom(field)) {
    const empty = behaviourOf(field) === checkbox && field.hasAttribute("value") ? [] : null;
    return fields.reduce((value: unknown, one) => behaviourOf(one).read(one, value), empty);
  }
  if (field.type === "checkbox") return field.hasAttribute("value") ? checked : field.checked;
  if (field.type === "radio") return checked[0] ?? null;
  if (field.type === "file") return field.multiple ? [] : null;
  if (field.type === "number" || field.type === "range") return field.value === "" ? null : Number(field.value);
  if (field.localName !== "select" || !field.multiple) return field.value;
  return [...field.querySelectorAll("option")].filter((option) => option.selected).map((option) => option.value);
}

/** Gives `group` a control for each name, and none besides. */
function build(group: Group, fields: Field[]): void {
  const byName = Map.groupBy(fields, (field) => field.getAttribute("name")!), names = Object.keys(group.controls);
  if (names.length === byName.size && names.every((name) => byName.has(name))) return;
  group.controls = Object.fromEntries(
    [...byName].map(([name, named]) => [name, controlAt(group, name) ?? new FormControl(valueIn(named))]),
  );
}

/** Ties `field` to whichever control has that name, which changes when an array's controls move. */
function tieByName(field: Field, name: string, group: Group, view: View): void {
  let tie: View | undefined;
  view.onDispose(() => tie?.dispose());
  watch(field, view, () => controlAt(group, name), (_, control, previous) => {
    if (control === previous) return;
    tie?.dispose();
    // Without a writer, radio buttons keep their names. Their form already keeps them apart from others.
    if (control) tieField(field, control as AbstractControl, tie = new View(view));
  });
  // A field with a two-way value of its own may need its name, as radio buttons do.
  if (DEV && field.type !== "hidden" && !tie && !isTied(field)) {
    const remedy = didYouMean(name, Object.keys(group.controls), "Add one, or drop the name.");
    console.warn(`The form has no FormControl for the field named "${name}". ${remedy}`);
  }
}

/** Starts to tie the named fields below `area`. The result looks for changes among them at once. */
export function tieNamedFields(area: Element & Control, group: Group, view: View): () => void {
  const ties = new Map<Field, { name: string; view: View }>();
  if (!Array.isArray(group.controls) && !Object.keys(group.controls).length) built.add(group);
  const awaited = new Set<string>();
  const tieAll = (): void => {
    // Only its class tells whether a custom element has a value.
    for (const element of native(area).querySelectorAll("[name]")) {
      if (!isCustom(element) || awaited.has(element.localName) || !awaitsClass(element, view)) continue;
      awaited.add(element.localName);
      whenDefined(element, view, schedule);
    }
    const fields = new Set(namedFieldsIn(area, group).filter((field) => ties.has(field) || !tiedControls.has(field)));
    for (const [field, tie] of ties) {
      if (fields.has(field) && field.getAttribute("name") === tie.name) continue;
      tie.view.dispose();
      ties.delete(field);
    }
    if (built.has(group)) build(group, [...fields]);
    for (const field of fields) {
      if (ties.has(field)) continue;
      const tie = { name: field.getAttribute("name")!, view: new View(view) };
      ties.set(field, tie);
      tieByName(field, tie.name, group, tie.view);
    }
  };
  let isDue = false;
  const refresh = (): void => {
    isDue = false;
    detached(() => batch(tieAll));
  };
  const schedule = (): void => {
    if (isDue) return;
    isDue = true;
    whenSettled(view, refresh);
  };
  areas.add(area);
  // Lists and conditionals say at once that they have changed. The observer catches everything else.
  area[SYNC] = schedule;
  observe(
    area,
    view,
    { childList: true, subtree: true, attributes: true, attributeFilter: ["name", "type"] },
    schedule,
  );
  view.onDispose(() => {
    areas.delete(area);
    area[SYNC] = undefined;
    for (const tie of ties.values()) tie.view.dispose();
  });
  schedule();
  showStates(area, group, view);
  return refresh;
}
