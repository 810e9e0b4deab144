import assert from "node:assert/strict";
import * as v from "npm:valibot@1.6.0";
import { z } from "npm:zod@4.6.7";
import { FormArray, FormControl, FormGroup, Validators } from "../../mod.ts";
import { fire, stageTest, typeInto } from "../support/templates.ts";

const isFree = (name) => Promise.resolve(name !== "root");
const LIBRARIES = {
  zod: {
    order: z.object({
      name: z.string().min(2, "short").regex(/^[a-z]*$/, "letters"),
      lines: z.array(z.object({ count: z.number().min(1, "none") })).refine(({ length }) => length < 2, "many"),
      place: z.object({ x: z.number("no x") }),
    }).refine(({ name }) => name !== "bad", "whole"),
    account: z.object({ name: z.string().refine(isFree, "taken") }),
  },
  valibot: {
    order: v.pipe(
      v.object({
        name: v.pipe(v.string(), v.minLength(2, "short"), v.regex(/^[a-z]*$/, "letters")),
        lines: v.pipe(v.array(v.object({ count: v.pipe(v.number(), v.minValue(1, "none")) })), v.maxLength(1, "many")),
        place: v.object({ x: v.number("no x") }),
      }),
      v.check(({ name }) => name !== "bad", "whole"),
    ),
    account: v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, "taken")) }),
  },
};

const line = (count) => new FormGroup({ count: new FormControl(count) });
const settled = (form) => new Promise((done) => form.pending_.filter((pending) => !pending).subscribe(done));

for (const [library, { order, account }] of Object.entries(LIBRARIES)) {
  Deno.test(`each issue of ${library} goes to the control at its path`, () => {
    const name = new FormControl("1", Validators.required), place = new FormControl({ x: 1 });
    const lines = new FormArray([line(1), line(0)]), [first, second] = lines.controls.map((one) => one.controls.count);
    const form = new FormGroup({ name, lines, place }, Validators.schema(order));
    const messages = () => [form, name, lines, first, second, place].map(({ errors }) => errors?.schema?.join() ?? "");
    assert.deepEqual(messages(), ["", "short,letters", "many", "", "none", ""]);
    assert.deepEqual([form.errors, form.invalid, first.valid], [null, true, true]);
    lines.removeAt(0);
    name.value = "";
    assert.deepEqual([name.errors, second.errors, first.errors], [{ required: true }, { schema: ["none"] }, null]);
    form.value = { name: "bad", lines: [{ count: 1 }] };
    assert.deepEqual(messages(), ["whole", "", "", "", "", ""]);
    form.value = { name: "good", place: { x: "" } };
    assert.deepEqual(messages(), ["", "", "", "", "", "no x"]);
    place.disabled = true;
    assert.ok(form.valid);
  });

  stageTest(`a schema of ${library} may answer later, and its message shows after a submit`, async ({ show }) => {
    const form = new FormGroup({ name: new FormControl("root") }, Validators.schema(account));
    const { $, text } = await show(
      `<form *_form="form"><input name="name">{form.controls.name.shownErrors?.schema?.[0]}</form>`,
      { bindings: { form } },
    );
    await settled(form);
    assert.equal(text(), "");
    assert.ok(fire($("form"), "submit").defaultPrevented);
    assert.deepEqual([text(), $("input").getAttribute("aria-invalid")], ["taken", "true"]);
    typeInto($("input"), "ada");
    assert.ok(form.pending);
    await settled(form);
    assert.deepEqual([text(), form.valid], ["", true]);
  });
}

Deno.test("a schema serves one control, and an issue without a control stays with the group", () => {
  assert.deepEqual(new FormControl("", Validators.schema(z.email("mail"))).errors, { schema: ["mail"] });
  assert.deepEqual(new FormGroup({}, Validators.schema(z.object({ a: z.string("no a") }))).errors, {
    schema: ["no a"],
  });
  assert.throws(() => Validators.schema({ parse() {} }), /needs a Standard Schema/);
});

Deno.test("the validator of a group without a schema may read the errors of its controls", () => {
  const name = new FormControl("", Validators.required);
  assert.deepEqual(new FormGroup({ name }, () => name.errors && { inner: true }).errors, { inner: true });
});
