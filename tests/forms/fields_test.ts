import { fire, templateTest, typeInto } from "../support/templates.ts";
import assert from "node:assert/strict";
import { FormArray, FormControl, FormGroup, Validators } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { captureWarnings } from "../support/warnings.ts";

const showForm = (show, form, fields, bindings = {}) =>
  show(`<form (submit.prevent)="sent++" *_form="form">${fields}</form>`, { bindings: { form, sent: 0, ...bindings } });

templateTest("a field shows its control's value and states, and errors once it is left", async ({ show }) => {
  const mail = new FormControl("a@b", Validators.email);
  const { $, text } = await show(`<input *_control="mail"><p *_if="mail.shownErrors?.email">Bad</p>`, {
    bindings: { mail },
  });
  const input = $("input"), state = () => [[...input.classList].sort().join(" "), input.getAttribute("aria-invalid")];
  assert.deepEqual([input.value, ...state()], ["a@b", "is-valid", null]);
  typeInto(input, "a");
  assert.deepEqual([mail.value, text(), ...state()], ["a", "", "is-dirty is-invalid", null]);
  fire(input, "focusout");
  assert.deepEqual([text(), ...state()], ["Bad", "is-dirty is-invalid is-touched", "true"]);
  mail.reset();
  assert.deepEqual([input.value, ...state()], ["a@b", "is-valid", null]);
  mail.disabled = true;
  assert.ok(input.disabled);
});

templateTest("a refused submit reaches no handler and focuses the first invalid field", async ({ show }) => {
  const required = () => new FormControl("", Validators.required);
  const form = new FormGroup(
    { zip: required(), home: new FormGroup({ city: required() }) },
    ({ zip, home }) => zip === home.city ? { same: true } : null,
  );
  const { $, $$, self } = await showForm(show, form, `<input name="home.city"><input name="zip">`);
  const [city, zip] = $$("input");
  assert.ok(fire($("form"), "submit").defaultPrevented);
  assert.ok(document.activeElement === city && zip.hasAttribute("aria-invalid"));
  typeInto(city, "x");
  fire($("form"), "submit");
  assert.ok(document.activeElement === zip);
  typeInto(zip, "x");
  fire($("form"), "submit");
  assert.ok(document.activeElement === city);
  assert.equal(self.sent, 0);
  typeInto(zip, "1");
  fire($("form"), "submit");
  assert.equal(self.sent, 1);
  fire($("form"), "reset");
  assert.deepEqual([zip.value, form.touched], ["", false]);
});

templateTest("a submit waits for validators, is dropped by an edit, and retries a failure", async ({ show }) => {
  let asked;
  const form = new FormGroup({ name: new FormControl("a", () => (asked = Promise.withResolvers()).promise) });
  const { $, self } = await showForm(show, form, `<input name="name">`);
  const answer = (how) => (asked[how](null), asked.promise.catch(() => {}));
  fire($("form"), "submit");
  typeInto($("input"), "b");
  assert.equal((await captureErrors(() => answer("reject"))).length, 1);
  assert.deepEqual([self.sent, form.invalid], [0, true]);
  fire($("form"), "submit");
  fire($("form"), "submit");
  assert.equal(self.sent, 0);
  await answer("resolve");
  assert.equal(self.sent, 1);
  typeInto($("input"), "c");
  fire($("form"), "submit");
  typeInto($("input"), "d");
  await answer("resolve");
  assert.equal(self.sent, 1);
});

templateTest("a validator that throws lets no submit through", async ({ show }) => {
  const form = new FormGroup({ name: new FormControl("", (name) => name ? name.no.such : null) });
  const { $, self } = await showForm(show, form, `<input name="name">`);
  const errors = await captureErrors(() => Promise.resolve((typeInto($("input"), "a"), fire($("form"), "submit"))));
  assert.match(errors[0].message, /such/);
  assert.equal(self.sent, 0);
});

templateTest("an empty group is built from the fields and their constraints", async ({ show }) => {
  const form = new FormGroup();
  const { $, self } = await showForm(
    show,
    form,
    `<input name="mail" type="email" required><input name="age" type="number" min="18" value="20">
    <input name="size" type="radio" value="s"><input name="size" type="radio" value="m" checked>
    <input name="top" type="checkbox" value="nuts" checked><input name="agree" type="checkbox">
    <input name="go" type="submit"><div><p><input *_if="more" name="code" pattern="[0-9]+" value="x"></p></div>`,
    { more: false },
  );
  assert.deepEqual(form.value, { mail: "", age: 20, size: "m", top: ["nuts"], agree: false });
  assert.deepEqual(form.controls.mail.errors, { required: true });
  typeInto($("[name=age]"), "9");
  assert.deepEqual(form.controls.age.errors, { min: 18 });
  form.value = { mail: "a@b", age: 18 };
  $("[name=size][value=s]").click();
  assert.deepEqual([form.valid, form.value.size], [true, "s"]);
  self.more = true;
  assert.deepEqual(form.controls.code.errors, { pattern: "[0-9]+" });
  self.more = false;
  assert.deepEqual([form.valid, "code" in form.value], [true, false]);
});

templateTest("named fields follow the rows of an array, and a nested _form has its own names", async ({ show }) => {
  const tags = new FormArray([new FormControl("a"), new FormControl("b")]);
  const form = new FormGroup({ tags, home: new FormGroup({ city: new FormControl("Oslo") }) });
  const { $$ } = await showForm(
    show,
    form,
    `<p><input *_for="tag of form.controls.tags.controls" [name]="'tags.' + $index"></p>
    <fieldset *_form="form.controls.home"><input name="city"></fieldset>`,
  );
  tags.push(new FormControl("c"));
  tags.removeAt(0);
  assert.deepEqual($$("input").map((input) => input.value), ["b", "c", "Oslo"]);
  typeInto($$("input")[0], "B");
  assert.deepEqual(tags.value, ["B", "c"]);
});

templateTest("a field lets go of a control that another replaces", async ({ show }) => {
  const first = new FormControl(""), second = new FormControl("b");
  const { $, self } = await show(`<input *_control="control" required>`, { bindings: { control: first } });
  assert.ok(first.invalid);
  self.control = second;
  typeInto($("input"), "c");
  assert.deepEqual([first.value, first.valid, second.value], ["", true, "c"]);
});

templateTest("a named field without a control gets a warning, unless it has a two-way value", async ({ show }) => {
  const radios = ["a", "b"].map((mode) => `<input type="radio" name="mode" value="${mode}" *_fmtvalue="mode">`);
  const form = new FormGroup({ mail: new FormControl("") });
  const warnings = await captureWarnings(() => showForm(show, form, `<input name="mial">${radios}`, { mode: "a" }));
  assert.deepEqual(warnings, ['The form has no FormControl for the field named "mial". Did you mean "mail"?']);
});
