import { type Binding, bindingOf, type ReadonlyBinding, readonlyBindingOf } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { Cell, Derived } from "../../../observable/graph.ts";
import { active, detached, type Owner } from "../../../observable/owner.ts";
import { batch } from "../../../observable/scheduler.ts";
import { Check, type ValidationErrors, type Validator } from "./check.ts";
import { type Finding, HAS_SCHEMA, isSchemaValidator, withIssues } from "./schema.ts";

/**
 * One validator, or a list of them.
 *
 * @internal
 */
export type ValidatorList<T> = Validator<T> | readonly Validator<T>[];

/** A computed cell that hands what is written to it on to its sources. */
export class Relay<T> extends Derived<T> {
  readonly #write: (value: T) => void;

  constructor(read: () => T, write: (value: T) => void) {
    super(read);
    this.#write = write;
  }

  override set(value: T): void {
    detached(() => batch(() => this.#write(value)));
  }
}

const follow = <T>(compute: () => T): ReadonlyBinding<T> => readonlyBindingOf(new Derived(compute));

/** The key of what a control shares with its group and its elements. */
export const LINKS: unique symbol = /* @__PURE__ */ Symbol();

/**
 * How a control hangs together with the rest of its form.
 *
 * @internal
 */
export interface Links {
  readonly parent: Cell<AbstractControl | undefined>;
  readonly children: Cell<readonly AbstractControl[]>;
  /** For each tied element, how the value breaks its HTML constraints. */
  readonly constraints: Cell<readonly (() => ValidationErrors | null)[]>;
  /** Whether it has been changed itself, apart from the controls that it has now. */
  readonly edited: Cell<boolean>;
  /** Counts the times that a failed validator was asked again. */
  readonly retries: Cell<number>;
  /** Who gets the error of a validator: where the control was made, or else where it was first shown. */
  owner: Owner | undefined;
}

/** What `FormControl`, `FormGroup` and `FormArray` have in common. Each state has its binding, such as `valid_`. */
export abstract class AbstractControl {
  /** @internal */
  readonly [LINKS]: Links = {
    parent: new Cell(undefined),
    children: new Cell([]),
    constraints: new Cell([]),
    edited: new Cell(false),
    retries: new Cell(0),
    owner: active.owner,
  };
  readonly #validators: readonly Validator<never>[];
  readonly #visited = new Cell(false);
  readonly #switchedOff = new Cell(false);
  #lastCheck: Check | undefined;
  // Apart from the check, so that an element which comes or goes does not ask a server again.
  readonly #broken = new Derived(() => this[LINKS].constraints.get().map((test) => test()).find(Boolean) ?? null);
  readonly #check = new Derived(() => {
    this.#lastCheck?.cancel();
    this[LINKS].retries.get();
    const broken = this.#broken.get();
    const validators = this.disabled ? [] : broken ? [() => broken] : this.#validators;
    return this.#lastCheck = new Check(validators, this.value, ownerOf(this));
  });

  /** The binding of `errors`. */
  readonly errors_: ReadonlyBinding<ValidationErrors | null> = follow(() =>
    HAS_SCHEMA ? withIssues(this, this.#found(), this.#foundBySchemas()) : this.#found()
  );
  /** The binding of `shownErrors`. */
  readonly shownErrors_: ReadonlyBinding<ValidationErrors | null> = follow(() => this.#isDone() ? this.errors : null);
  /** The binding of `pending`. */
  readonly pending_: ReadonlyBinding<boolean> = follow(() =>
    this.#check.get().outcome.get() === undefined || this.#children.some((child) => child.pending)
  );
  /** The binding of `invalid`. */
  readonly invalid_: ReadonlyBinding<boolean> = follow(() =>
    this.errors !== null || this.#children.some((child) => child.invalid)
  );
  /** The binding of `valid`. */
  readonly valid_: ReadonlyBinding<boolean> = follow(() => !this.invalid && !this.pending);
  /** The binding of `dirty`. */
  readonly dirty_: Binding<boolean> = this.#mark(this[LINKS].edited, "dirty");
  /** The binding of `touched`. */
  readonly touched_: Binding<boolean> = this.#mark(this.#visited, "touched");
  /** The binding of `disabled`. */
  readonly disabled_: Binding<boolean> = bindingOf(
    new Relay(
      () => this.#switchedOff.get() || (this[LINKS].parent.get()?.disabled ?? false),
      (off) => this.#switchedOff.set(off),
    ),
  );

  /** Takes the validators of the value. */
  constructor(validators: ValidatorList<never> = []) {
    this.#validators = [validators].flat();
    const index = this.#validators.findIndex((validator) => typeof validator !== "function");
    if (DEV && index >= 0) {
      throw new TypeError(`${new.target.name}: validator ${index + 1} is no function. Give a function of the value.`);
    }
  }

  /** The value. */
  abstract value: unknown;

  /** Goes back to the first value, or to the given one, and is neither dirty nor touched. */
  abstract reset(value?: never): void;

  /** What its validators, or a schema above it, have found, or null. A group does not repeat the errors of its controls. */
  get errors(): ValidationErrors | null {
    return this.errors_.value;
  }

  /** The errors to show: null until the user has left the field, or all the group's fields, or has submitted. */
  get shownErrors(): ValidationErrors | null {
    return this.shownErrors_.value;
  }

  /** Whether a validator, here or below, has yet to answer. */
  get pending(): boolean {
    return this.pending_.value;
  }

  /** Whether there are errors here or below. */
  get invalid(): boolean {
    return this.invalid_.value;
  }

  /** Whether it is neither invalid nor pending. */
  get valid(): boolean {
    return this.valid_.value;
  }

  /** Whether the user has changed a value, or added or removed a row, here or below. Setting it sets it below too. */
  get dirty(): boolean {
    return this.dirty_.value;
  }

  set dirty(dirty: boolean) {
    this.dirty_(dirty);
  }

  /** Whether the user has left a field here or below, or has submitted. Setting it sets it below too. */
  get touched(): boolean {
    return this.touched_.value;
  }

  set touched(touched: boolean) {
    this.touched_(touched);
  }

  /** Whether it, or a group around it, is switched off. It then keeps its value, and is not validated. */
  get disabled(): boolean {
    return this.disabled_.value;
  }

  set disabled(disabled: boolean) {
    this.disabled_(disabled);
  }

  get #children(): readonly AbstractControl[] {
    return this[LINKS].children.get();
  }

  #found(): ValidationErrors | null {
    return this.#check.get().outcome.get() ?? null;
  }

  // Other groups are not asked, since their validators may well read the errors of their controls.
  #foundBySchemas(): Finding[] {
    const parent = this[LINKS].parent.get(), above = parent ? parent.#foundBySchemas() : [];
    return this.#validators.some(isSchemaValidator) ? [[this, this.#found()], ...above] : above;
  }

  #isDone(): boolean {
    const open = this.#children.filter((child) => !child.disabled);
    return this.#visited.get() || (open.length > 0 && open.every((child) => child.#isDone()));
  }

  #mark(own: Cell<boolean>, name: "dirty" | "touched"): Binding<boolean> {
    const read = (): boolean => own.get() || this.#children.some((child) => child[name]);
    return bindingOf(
      new Relay(read, (on) => {
        own.set(on);
        for (const child of this.#children) child[name] = on;
      }),
    );
  }
}

function ownerOf(control: AbstractControl | undefined): Owner | undefined {
  return control && (control[LINKS].owner ?? ownerOf(control[LINKS].parent.value));
}

/** Makes `children` the controls of `parent`, in the place of those that it had. */
export function adopt(parent: AbstractControl, children: [name: string | number, control: AbstractControl][]): void {
  for (const [name, child] of children) {
    if (DEV && !(child instanceof AbstractControl)) {
      throw new TypeError(`${parent.constructor.name}: "${name}" is no control. Wrap it: new FormControl(value).`);
    }
  }
  const controls = children.map(([, child]) => child), kept = new Set(controls);
  batch(() => {
    for (const child of parent[LINKS].children.value) {
      if (kept.has(child)) continue;
      // A form that the user has worked on does not turn clean because the edited part has gone.
      if (detached(() => child.dirty)) parent[LINKS].edited.set(true);
      if (child[LINKS].parent.value === parent) child[LINKS].parent.set(undefined);
    }
    for (const child of controls) if (child[LINKS].parent.value !== parent) child[LINKS].parent.set(parent);
    parent[LINKS].children.set(controls);
  });
}

/** Runs `restore`, and clears the marks that the user has left, as one change. */
export function resetWith(control: AbstractControl, restore: () => void): void {
  detached(() =>
    batch(() => {
      restore();
      control.dirty = control.touched = false;
    })
  );
}
