import "../support/dom.ts";
import assert from "node:assert/strict";
import { Component, FormControl, FormGroup } from "../../mod.ts";
import { render, submit, type } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";
import { failure, WAYS_TO_FAIL } from "../support/failures.ts";
import { captureWarnings } from "../support/warnings.ts";

function signUp(makeForm, attributes = "") {
  const htmlsheet =
    `<form *_form="form" (submit.prevent)="sent++"><input name="name" ${attributes}></form>{form.valid}`;
  return class SignUp extends Component.with({ bindings: { sent: 0 }, htmlsheet }) {
    form = makeForm();
  };
}

Deno.test("an error in a validator is reported once, with its component, and the form goes on", async () => {
  for (const fail of WAYS_TO_FAIL) {
    const onControl = () => new FormGroup({ name: new FormControl("", (name) => name === "x" ? fail() : null) });
    const onGroup = () => new FormGroup({ name: new FormControl("") }, ({ name }) => name === "x" ? fail() : null);
    const madeOutside = [onControl(), onGroup()].map((form) => () => form);
    for (const makeForm of [onControl, onGroup, ...madeOutside]) {
      using view = await render(signUp(makeForm));
      const errors = await captureErrors(() => type("input", "x"));
      assert.deepEqual(errors.map(({ message }) => message), ["SignUp: no"]);
      const { form } = view.component;
      assert.deepEqual([form.errors ?? form.controls.name.errors, view.text()], [{ failed: failure }, "false"]);
      await type("input", "y");
      await submit();
      assert.deepEqual([view.component.sent, view.text()], [1, "true"]);
    }
  }
});

Deno.test("a pattern attribute that is no expression is ignored, with a warning", async () => {
  const warnings = await captureWarnings(async () => {
    using view = await render(signUp(() => new FormGroup(), `pattern="[a-z-]+"`));
    await type("input", "1");
    assert.equal(view.text(), "true");
  });
  assert.match(warnings[0], /pattern="\[a-z-\]\+" is ignored/);
});
