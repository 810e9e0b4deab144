import assert from "node:assert/strict";
import { binding, FormArray, FormControl, FormGroup, Observable, Subject, Validators } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";

function slowValidator() {
  const asked = new Map();
  const validator = (value) => asked.set(value, Promise.withResolvers()).get(value).promise;
  const answer = async (value, errors, how = "resolve") => {
    asked.get(value)[how](errors);
    await asked.get(value).promise.catch(() => {});
  };
  return { asked, validator, answer };
}

Deno.test("the standard validators name themselves and their limits", () => {
  const { required, email, minLength, maxLength, min, max, pattern } = Validators;
  const digit = /\d/g;
  const cases = [
    [required, [0, "a", true, [0]], [null, undefined, "", " \n", false, [], new Set()], { required: true }],
    [email, ["", null, "a.b+c@d-e.org"], ["a", "a@", "@b", "a@b@c", "a b@c", "a@-b", "a@b..c"], { email: true }],
    [minLength(2), ["", "ab", [1, 2]], ["a", [1], []], { minLength: 2 }],
    [maxLength(2), ["ab", []], ["abc", [1, 2, 3]], { maxLength: 2 }],
    [min(1), [1, null], [0, NaN], { min: 1 }],
    [max("2030-01-01"), ["2029-12-31", ""], ["2030-01-02"], { max: "2030-01-01" }],
    [pattern("a|b"), ["a", "b"], ["ab"], { pattern: "a|b" }],
    [pattern(digit), ["1", "1", "a1"], ["a"], { pattern: digit }],
  ];
  for (const [validator, good, bad, errors] of cases) {
    for (const value of good) assert.equal(validator(value), null, String(value));
    for (const value of bad) assert.deepEqual(validator(value), errors, String(value));
  }
});

Deno.test("an answer for an outdated value is ignored, and the status settles", async () => {
  for (const order of [["a", "ab"], ["ab", "a"]]) {
    const { validator, answer } = slowValidator();
    const name = new FormControl("a", validator), form = new FormGroup({ name }), seen = [];
    name.errors_.subscribe((errors) => seen.push(errors));
    name.value = "ab";
    for (const value of order) {
      if (value === "ab") assert.deepEqual([form.pending, form.valid], [true, false]);
      await answer(value, value === "a" ? { taken: true } : null);
    }
    assert.deepEqual([form.pending, form.valid, seen], [false, true, [null]]);
  }
});

Deno.test("the status settles when a validator fails, ends empty, is overtaken or is switched off", async () => {
  const { validator, answer, asked } = slowValidator(), offline = new Error("offline");
  const name = new FormControl("", [Validators.required, validator]);
  name.pending_.subscribe(() => {});
  name.value = "a";
  assert.deepEqual(await captureErrors(() => answer("a", offline, "reject")), [offline]);
  assert.deepEqual([name.pending, name.errors], [false, { failed: offline }]);
  name.value = "b";
  name.value = "";
  assert.deepEqual([name.pending, name.errors], [false, { required: true }]);
  assert.deepEqual(await captureErrors(() => answer("b", offline, "reject")), []);
  name.value = "c";
  name.disabled = true;
  assert.deepEqual([name.pending, name.valid], [false, true]);
  assert.deepEqual([...asked.keys()], ["a", "b", "c"]);

  const answers = new Subject(), other = new FormControl("", () => answers);
  assert.ok(other.pending);
  answers.complete();
  assert.ok(other.valid);
});

Deno.test("an observable validator is cancelled by a new value and by its first answer", () => {
  const open = new Map();
  const name = new FormControl("a", (value) =>
    new Observable((subscriber) => {
      open.set(value, subscriber);
      return () => open.delete(value);
    }));
  name.valid_.subscribe(() => {});
  name.value = "b";
  assert.deepEqual([...open.keys()], ["b"]);
  open.get("b").next({ taken: true });
  assert.deepEqual([open.size, name.errors], [0, { taken: true }]);
});

Deno.test("a validator follows the bindings that it reads", () => {
  const taken = binding("");
  const name = new FormControl("ada", (value) => value === taken.value ? { taken: true } : null);
  assert.ok(name.valid);
  taken("ada");
  assert.ok(name.invalid);
});

Deno.test("groups and arrays nest, change as one, and reset", () => {
  const row = (name) => new FormGroup({ name: new FormControl(name, Validators.required) });
  const form = new FormGroup({ title: new FormControl("a"), rows: new FormArray([row("x")]) }), seen = [];
  const { rows } = form.controls;
  form.value_.subscribe((value) => seen.push(JSON.stringify(value)));
  form.value = { title: "b", rows: [{ name: "y" }] };
  assert.deepEqual(seen, ['{"title":"a","rows":[{"name":"x"}]}', '{"title":"b","rows":[{"name":"y"}]}']);
  rows.push(row(""));
  assert.deepEqual([form.valid, form.errors], [false, null]);
  rows.disabled = true;
  assert.deepEqual([form.valid, rows.controls[1].controls.name.disabled], [true, true]);
  rows.removeAt(0);
  assert.deepEqual(rows.value, [{ name: "" }]);
  form.touched = form.dirty = true;
  form.reset();
  assert.deepEqual([form.value, form.touched, form.dirty], [{ title: "a", rows: [{ name: "x" }] }, false, false]);
});

Deno.test("a group's errors show once all its fields are touched", () => {
  const form = new FormGroup({ a: new FormControl(1), b: new FormControl(2) }, ({ a, b }) => a === b ? null : { a });
  form.controls.a.touched = true;
  assert.equal(form.shownErrors, null);
  form.controls.b.touched = true;
  assert.deepEqual(form.shownErrors, { a: 1 });
});

Deno.test("mistakes are named, and a value of the wrong shape changes nothing", async () => {
  const form = new FormGroup({ title: new FormControl("a"), tags: new FormArray([new FormControl("x")]) });
  assert.throws(() => form.value = { title: "b", tags: [] }, /value\.tags needs 1 items/);
  assert.throws(() => form.reset(null), /needs an object/);
  assert.equal(form.value.title, "a");
  assert.throws(() => new FormGroup({ title: "" }), /"title" is no control/);
  assert.throws(() => new FormControl("", [Validators.requird]), /validator 1 is no function/);
  const errors = await captureErrors(() => Promise.resolve(assert.ok(new FormControl("", () => false).invalid)));
  assert.match(String(errors), /gave a boolean/);
});

Deno.test("adding or removing a row makes an array dirty until it is reset", () => {
  const rows = new FormArray([new FormControl("a")]), form = new FormGroup({ rows });
  rows.push();
  rows.removeAt(5);
  assert.equal(form.dirty, false);
  rows.push(new FormControl("b"));
  assert.deepEqual([form.dirty, rows.controls.map((row) => row.dirty)], [true, [false, false]]);
  form.reset({ rows: ["x", "y"] });
  assert.equal(form.dirty, false);
  rows.removeAt(0);
  assert.equal(form.dirty, true);
  form.reset();
  assert.deepEqual([form.dirty, rows.value], [false, ["a"]]);
});

Deno.test("loading rows leaves an array clean, and dropping an edited one leaves it dirty", () => {
  for (const drop of [(rows) => rows.removeAt(0), (rows) => rows.controls = rows.controls.slice(1)]) {
    const rows = new FormArray();
    rows.controls = [new FormControl("a"), new FormControl("b")];
    rows.value = ["x", "y"];
    assert.equal(rows.dirty, false);
    rows.controls[0].dirty = true;
    drop(rows);
    assert.equal(rows.dirty, true);
  }
});
