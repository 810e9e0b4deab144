import { type Binding, binding } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { TIE } from "../../nodes/supernode_types.ts";
import { currentContext } from "../../nodes/render_context.ts";
import { AbstractControl, resetWith, type ValidatorList } from "./abstract_control.ts";
import { tieField } from "./field.ts";

/**
 * One value of a form, with its validators. `*_control` ties it to a field.
 *
 * @example
 * ```ts
 * import { FormControl, Validators } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const name = new FormControl("", [Validators.required, Validators.maxLength(20)]);
 * assert.deepEqual(name.errors, { required: true });
 * name.value = "Ada";
 * assert.ok(name.valid);
 * ```
 */
export class FormControl<T = unknown> extends AbstractControl {
  /** The binding of `value`. */
  readonly value_: Binding<T>;
  readonly #initial: T;

  /** Starts with `value`. Give an empty one its type: `new FormControl<File | null>(null)`. */
  constructor(value: T, validators?: ValidatorList<NoInfer<T>>) {
    super(validators);
    this.value_ = binding(this.#initial = value);
  }

  /** The value. Setting it from code does not make the control dirty. */
  get value(): T {
    return this.value_.value;
  }

  set value(value: T) {
    this.value_.value = value;
  }

  /** Goes back to the first value, or to the given one, and is neither dirty nor touched. */
  reset(value: T = this.#initial): void {
    resetWith(this, () => this.value = value);
  }

  /** @internal */
  [TIE](element: Element, method: string, event?: string): void {
    if (DEV && method !== "_control") throw new TypeError("_form needs a FormGroup. For a FormControl, use _control.");
    tieField(element, this, currentContext().view!, event);
  }
}
