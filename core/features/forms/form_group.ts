import { bindingOf, type Writable } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { Cell } from "../../../observable/graph.ts";
import { batch } from "../../../observable/scheduler.ts";
import { native } from "../../nodes/dom.ts";
import { TIE } from "../../nodes/supernode_types.ts";
import { currentContext } from "../../nodes/render_context.ts";
import { AbstractControl, adopt, LINKS, Relay, resetWith, type ValidatorList } from "./abstract_control.ts";
import type { FormControl } from "./form_control.ts";
import { tieNamedFields } from "./named_fields.ts";
import { guardSubmit } from "./submit.ts";

/**
 * The value of a group with these controls. Writing into it would not reach them.
 *
 * @internal
 */
export type GroupValue<Controls extends Record<string, AbstractControl>> = {
  readonly [Name in keyof Controls]: Controls[Name]["value"];
};

/**
 * What groups and arrays share: other controls, and a value that is made of theirs.
 *
 * @internal
 */
export abstract class Container<Controls extends object, Value> extends AbstractControl {
  readonly #controls: Cell<Controls>;
  /** The binding of `value`. */
  readonly value_: Writable<Value> = bindingOf(
    new Relay(() => {
      const values = Object.entries(this.controls).map(([name, control]) => [name, control.value]);
      return Array.isArray(this.controls) ? values.map(([, value]) => value) : Object.fromEntries(values);
    }, (value) => {
      checkFits(this, value);
      for (const [name, control] of Object.entries(this.controls)) {
        if (value[name] !== undefined) control.value = value[name];
      }
    }),
  ) as Writable<Value>;

  /** Takes the controls, and the validators of their joint value. */
  constructor(controls: Controls, validators?: ValidatorList<Value>) {
    super(validators);
    this.#controls = new Cell(controls);
    adopt(this, Object.entries(controls));
  }

  /** The controls. Assign to it to add, drop or reorder some, which does not make it dirty. */
  get controls(): Controls {
    return this.#controls.get();
  }

  set controls(controls: Controls) {
    batch(() => {
      adopt(this, Object.entries(controls));
      this.#controls.set(controls);
    });
  }

  /** The values of all the controls, disabled ones too. */
  get value(): Value {
    return this.value_.value;
  }

  set value(value: Value) {
    this.value_.value = value;
  }

  /** Resets each control, to its part of `value` if there is one. */
  reset(value?: Partial<Value>): void {
    resetWith(this, () => {
      if (value !== undefined) checkFits(this, value);
      for (const [name, control] of Object.entries(this.controls)) control.reset(value?.[name as keyof Value]);
    });
  }

  /** @internal */
  [TIE](element: Element, method: string): void {
    if (DEV && method !== "_form") {
      throw new TypeError("_control needs a FormControl. Give it one of the group's controls, or use _form.");
    }
    const view = currentContext().view!;
    this[LINKS].owner ??= view;
    const refresh = tieNamedFields(element, this, view);
    if (native(element).localName === "form") guardSubmit(element as HTMLFormElement, this, view, refresh);
  }
}

/** Throws before anything has changed, if `value` does not have the shape of the controls. */
function checkFits(control: AbstractControl, value: unknown, path = "value"): void {
  if (!(control instanceof Container)) return;
  const { controls } = control;
  if (Array.isArray(controls) && (value as unknown[] | null)?.length !== controls.length) {
    const remedy = DEV ? " For another number, set the array's controls." : "";
    throw new RangeError(`The form's ${path} needs ${controls.length} items, one for each control.${remedy}`);
  }
  if (typeof value !== "object" || !value) throw new TypeError(`The form's ${path} needs an object, not ${value}.`);
  for (const [name, child] of Object.entries<AbstractControl>(controls)) {
    const part = (value as Record<string, unknown>)[name];
    if (part !== undefined) checkFits(child, part, `${path}.${name}`);
  }
}

/**
 * Controls by name. `*_form` ties it to a form. One that is made with no controls gets them from that form's fields.
 *
 * @example
 * ```ts
 * import { FormControl, FormGroup } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const stay = new FormGroup(
 *   { from: new FormControl(3), to: new FormControl(1) },
 *   ({ from, to }) => from < to ? null : { order: true },
 * );
 * assert.deepEqual(stay.errors, { order: true });
 * stay.controls.to.value = 5;
 * assert.deepEqual(stay.value, { from: 3, to: 5 });
 * ```
 */
export class FormGroup<Controls extends Record<string, AbstractControl> = Record<string, FormControl>>
  extends Container<Controls, GroupValue<Controls>> {
  /** Takes the controls, and the validators that compare their values. */
  constructor(controls: Controls = {} as Controls, validators?: ValidatorList<NoInfer<GroupValue<Controls>>>) {
    super({ ...controls }, validators);
  }
}

/**
 * A list of controls, groups or arrays.
 *
 * @example
 * ```ts
 * import { FormArray, FormControl, Validators } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const tags = new FormArray([new FormControl("new")], Validators.maxLength(3));
 * tags.push(new FormControl("urgent"));
 * assert.deepEqual(tags.value, ["new", "urgent"]);
 * ```
 */
export class FormArray<Item extends AbstractControl = FormControl> extends Container<readonly Item[], Item["value"][]> {
  readonly #initial: readonly Item[];

  /** Takes the controls, and the validators of the list of their values. */
  constructor(controls: readonly Item[] = [], validators?: ValidatorList<NoInfer<Item["value"][]>>) {
    super([...controls], validators);
    this.#initial = [...controls];
  }

  /** Adds controls at the end, and makes the array dirty. */
  push(...controls: Item[]): void {
    this.#edit([...this.controls, ...controls]);
  }

  /** Drops the control at `index`, and makes the array dirty. */
  removeAt(index: number): void {
    this.#edit(this.controls.filter((_, at) => at !== index));
  }

  /** Resets each control to its item of `value`. Without one, the array also gets its first controls back. */
  override reset(value?: Partial<Item["value"][]>): void {
    batch(() => {
      if (value === undefined) this.controls = [...this.#initial];
      super.reset(value);
    });
  }

  #edit(controls: readonly Item[]): void {
    if (controls.length === this.controls.length) return;
    batch(() => {
      this.controls = controls;
      // Setting `dirty` would mark the other rows too.
      this[LINKS].edited.set(true);
    });
  }
}
