import { fire, templateTest, typeInto } from "../support/templates.ts";
import assert from "node:assert/strict";
import { binding, FormControl, FormGroup, html } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";

const STEP = `<input type="number" name="inner" *_fmtvalue="value_" [disabled]="disabled">
  <button type="button" (click)="value++"></button><slot></slot>`;
const step = (define, value = 0, htmlsheet = STEP) =>
  define(htmlsheet, { selector: "my-step", bindings: { value, disabled: false } });

for (const tie of [`*_control="form.controls.n"`, `name="n"`]) {
  templateTest(`a component with ${tie} is a field`, async ({ define, show }) => {
    const n = new FormControl(5), form = new FormGroup({ n });
    const { $ } = await show(`<form *_form="form"><my-step ${tie} min="3"></my-step></form>`, {
      uses: step(define),
      bindings: { form },
    });
    const input = $("input"), state = () => [n.value, input.value, [...$("my-step").classList].sort().join(" ")];
    assert.deepEqual(state(), [5, "5", "is-valid"]);
    n.value = 6;
    fire(input, "change");
    assert.deepEqual(state(), [6, "6", "is-valid"]);
    $("button").click();
    fire(input, "focusout", { relatedTarget: $("button") });
    assert.deepEqual(state(), [7, "7", "is-dirty is-valid"]);
    typeInto(input, "2");
    fire(input, "focusout");
    assert.deepEqual([...state(), n.errors], [2, "2", "is-dirty is-invalid is-touched", { min: 3 }]);
    fire($("form"), "submit");
    assert.ok(document.activeElement === input);
    fire($("form"), "reset");
    assert.deepEqual(state(), [5, "5", "is-valid"]);
    form.disabled = true;
    assert.ok(input.disabled);
    form.disabled = false;
    assert.ok(!input.disabled);
  });
}

for (const tie of [`*_control="control"`, `*_fmtvalue="control.value_"`]) {
  templateTest(`an object goes each way once through ${tie}`, async ({ define, show }) => {
    const control = new FormControl({ x: 1 }), above = [], below = [];
    const { self, text } = await show(`<my-step #child ${tie}></my-step>`, {
      uses: step(define, { x: 0 }, "{value.x}"),
      bindings: { control },
    });
    const { child } = self.refs;
    control.value_.subscribe(({ x }) => above.push(x));
    child.value_.subscribe(({ x }) => below.push(x));
    control.value = { x: 2 };
    control.value = Object.assign(control.value, { x: 3 });
    assert.deepEqual([text(), control.dirty], ["3", false]);
    child.value = { x: 4 };
    child.value = Object.assign(child.value, { x: 5 });
    control.value = Object.assign(control.value, { x: 6 });
    assert.deepEqual([above, below], [[1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6]]);
    assert.ok(child.value === control.value);
  });
}

templateTest("a reset is not undone by the fields inside a component", async ({ define, show }) => {
  const control = new FormControl(5), seen = [];
  const { $, $$, self } = await show(
    `<form><my-step *_control="control"></my-step><my-step value="2" *_fmtvalue="n_"></my-step></form>`,
    { uses: step(define), bindings: { control, n: 8 } },
  );
  for (const button of $$("button")) button.click();
  self.n_.subscribe((n) => seen.push(n));
  fire($("form").parentNode, "reset");
  assert.equal(self.n, 9);
  $("form").reset();
  await new Promise((shown) => setTimeout(shown));
  assert.deepEqual([control.value, control.dirty, seen], [5, false, [9, 2]]);
  assert.deepEqual($$("input").map((input) => input.value), ["5", "2"]);
});

templateTest("a component shows what the model makes of its value", async ({ define, show }) => {
  class Capped extends define(`<my-step *_fmtvalue="capped"></my-step>`, { uses: step(define), bindings: { n: 1 } }) {
    get capped() {
      return this.n;
    }
    set capped(n) {
      this.n = Math.min(n, 2);
    }
  }
  const { $, self } = await show(Capped);
  for (let times = 0; times < 3; times++) $("button").click();
  assert.deepEqual([self.n, $("input").value], [2, "2"]);
});

templateTest("with _fmtevt, a component's value waits for the event", async ({ define, show }) => {
  const { $, self } = await show(`<my-step *_fmtevt.focusout="n_"></my-step>`, {
    uses: step(define),
    bindings: { n: 1 },
  });
  $("button").click();
  assert.equal(self.n, 1);
  fire($("button"), "focusout");
  assert.equal(self.n, 2);
});

templateTest("a built group takes components and projected fields, but not their parts", async ({ define, show }) => {
  const form = new FormGroup(), Box = define(`<input name="boxed" value="b">`, { selector: "my-box" });
  await show(
    `<form *_form="form"><my-step name="n" value="4"><input name="unit" value="kg"></my-step>
    <my-box name="box"></my-box></form>`,
    { uses: [step(define), Box], bindings: { form } },
  );
  assert.deepEqual(form.value, { n: 4, unit: "kg", boxed: "b" });
});

templateTest("a component lets go of a control that another replaces", async ({ define, show }) => {
  const first = new FormControl(1), second = new FormControl(5);
  first.disabled = true;
  const { $, self } = await show(`<my-step *_control="control"></my-step>`, {
    uses: step(define),
    bindings: { control: first },
  });
  self.control = second;
  $("button").click();
  assert.deepEqual([first.value, first.dirty, second.value, $("input").disabled], [1, false, 6, false]);
});

templateTest("a field that holds a binding is tied, and a native control stays native", async ({ define, show }) => {
  class Held extends define("{value}", { selector: "my-held" }) {
    value = binding(0);
  }
  const Sizes = define("<option>s</option><option>m</option>", { selector: "my-sizes" });
  const { $ } = await show(`<my-held *_fmtvalue="n_"></my-held><select is="my-sizes" *_fmtvalue="size_"></select>`, {
    uses: [Held, Sizes],
    bindings: { n: 3, size: "m" },
  });
  assert.deepEqual([$("my-held").textContent, $("select").value], ["3", "m"]);
});

templateTest("a component without a value is refused", async ({ define, show }) => {
  for (const tie of [`*_control="control"`, `*_fmtvalue="control.value_"`]) {
    const options = { uses: define("", { selector: "my-box" }), bindings: { control: new FormControl(1) } };
    const errors = await captureErrors(() => show(`<my-box ${tie}></my-box>`, options));
    assert.match(String(errors), /<my-box> has none\. Declare it in bindings/);
  }
});

templateTest("a plain field is tied only if the component's template follows it", async ({ define, show }) => {
  class Plain extends define("{value}", { selector: "my-plain" }) {
    value = 0;
  }
  const { self, text } = await show(`<my-plain #child value="0" *_fmtvalue="n_"></my-plain>`, {
    uses: Plain,
    bindings: { n: 3 },
  });
  self.refs.child.value++;
  assert.deepEqual([self.n, text()], [4, "4"]);
  class Late extends define("", { uses: Plain }) {
    render() {
      html._tag("my-plain")._fmtvalue(binding(1));
    }
  }
  assert.match(String(await captureErrors(() => show(Late))), /<my-plain> is a plain field/);
});
