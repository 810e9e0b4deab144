import {
  type AbstractControl,
  Component,
  defineElement,
  FormArray,
  FormControl,
  FormGroup,
  html,
  Validators,
} from "../../../mod.ts";

const form = new FormGroup({
  name: new FormControl("", [Validators.required, Validators.minLength(2), (name) => name.trim() ? null : { a: 1 }]),
  age: new FormControl<number | null>(null, Validators.min(18)),
  agreed: new FormControl(false, (agreed) => Promise.resolve(agreed ? null : { refused: true })),
  rows: new FormArray([new FormGroup({ count: new FormControl(1) })], Validators.maxLength(3)),
}, ({ name, rows }) => name.length > rows[0].count ? null : { short: true });

export const value: { name: string; age: number | null; agreed: boolean; rows: { count: number }[] } = form.value;
export const parts: AbstractControl[] = [form, form.controls.name, form.controls.rows, new FormGroup()];
form.controls.agreed.value = true;
form.controls.name.value_.subscribe((name) => name.toUpperCase());
form.value_.subscribe(({ rows }) => rows[0].count.toFixed());
form.reset({ name: "Ada" });
html.form()._form(form);
html.input()._control(form.controls.name);

const { errors } = form.controls.name;
export const details: [number | undefined, boolean | undefined, unknown] = [
  errors?.minLength,
  errors?.required,
  errors?.a,
];
const unannotated = (name: string) => name ? null : { required: true, hint: "Say who you are" };
new FormControl("", unannotated);

// @ts-expect-error: the limit itself is the detail.
errors?.minLength?.min;
// @ts-expect-error: the name is text.
form.controls.name.value = 1;
// @ts-expect-error: the control would not hear of it.
form.value.name = "Ada";
// @ts-expect-error: there is no such control.
form.controls.mail;
// @ts-expect-error: a row is a group.
form.controls.rows.push(new FormControl(1));
// @ts-expect-error: a number has no length.
new FormControl(1, Validators.minLength(2));
// @ts-expect-error: only validators decide this.
form.valid = true;

const Badge = defineElement(class extends Component.with({ bindings: { count: 0 } }) {}, "count-badge");
new Badge().count = 2;
// @ts-expect-error: the count is a number.
new Badge().count = "2";
