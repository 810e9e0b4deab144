import assert from "node:assert/strict";
import { binding, html } from "../../mod.ts";
import { fire, templateTest, typeInto } from "../support/templates.ts";

function choose(select, ...indexes) {
  if (select.multiple) [...select.options].forEach((option, index) => option.selected = indexes.includes(index));
  else select.selectedIndex = indexes[0];
  fire(select, "change");
}

Deno.test("_fmtvalue and _fmtevt tie text both ways, each on its event", () => {
  const text = binding("a"), input = html.input()._fmtval(text), area = html.textarea()._fmtevt.change(text);
  typeInto(input, "b");
  typeInto(area, "c");
  assert.equal(text.value, "b");
  fire(area, "change");
  assert.deepEqual([text.value, input.value], ["c", "c"]);
  assert.throws(() => html.input()._fmtvalue("text"), /needs a binding/);
  assert.throws(() => html.p()._fmtvalue(text), /needs an input, textarea or select/);
});

Deno.test("while text is being composed nothing is written either way, and the model gets it at the end", () => {
  const text = binding(""), input = html.input()._fmtvalue(text);
  fire(input, "compositionstart");
  typeInto(input, "ni");
  assert.equal(text.value, "");
  text("other");
  assert.equal(input.value, "ni");
  input.value = "你";
  fire(input, "compositionend");
  assert.equal(text.value, "你");
});

Deno.test("a number field keeps what was typed, and is null when empty", () => {
  const amount = binding(2.05), input = html.input({ type: "number" })._fmtvalue(amount);
  typeInto(input, "2.0");
  assert.deepEqual([amount.value, input.value], [2, "2.0"]);
  typeInto(input, "");
  assert.equal(amount.value, null);
  amount(0);
  assert.equal(input.value, "0");
});

templateTest("a checkbox is a boolean, or membership of an array", async ({ show }) => {
  const { self, $$ } = await show(
    `<input type="checkbox" *_fmtvalue="on"><input *_for="n of [1, 2]" type="checkbox" *_fmtvalue="picked_" [value]="n">`,
    { bindings: { on: false, picked: [2] } },
  );
  assert.deepEqual($$("input").map((box) => box.checked), [false, false, true]);
  for (const box of $$("input")) box.click();
  assert.deepEqual([self.on, self.picked], [true, [1]]);
});

templateTest(
  "a select whose options come later shows its value, leaves the model alone and keeps types",
  async ({ show }) => {
    const { self, $ } = await show(
      `<select *_fmtvalue="chosen"><option *_for="option of options" [value]="option">{option}</option></select>`,
      { bindings: { chosen: 2, options: [] } },
    );
    self.options = [1];
    assert.deepEqual([$("select").selectedIndex, self.chosen], [-1, 2]);
    const object = { id: 3 };
    self.options = [1, 2, object];
    assert.deepEqual([$("select").selectedIndex, self.chosen], [1, 2]);
    choose($("select"), 0);
    assert.equal(self.chosen, 1);
    choose($("select"), 2);
    assert.equal(self.chosen, object);
  },
);

templateTest("a multiple select is an array, and static values follow the model's type", async ({ show }) => {
  const { self, $ } = await show(`<select multiple [(value)]="sizes"><option>1<option>2<option>3</select>`, {
    bindings: { sizes: [2] },
  });
  assert.deepEqual([...$("select").options].map((option) => option.selected), [false, true, false]);
  choose($("select"), 0, 2);
  assert.deepEqual(self.sizes, [1, 3]);
});

templateTest(
  "the radio groups of two instances are independent, and the first keeps its name",
  async ({ define, show }) => {
    class SizePicker
      extends define(`<input *_for="n of [1, 2]" type="radio" name="size" [value]="n" *_fmtvalue="size">`, {
        bindings: { size: 1 },
      }) {}
    const { self, $$ } = await show(`<size-picker #one/><size-picker #other/>`, { uses: SizePicker });
    $$("input")[3].click();
    assert.deepEqual($$("input").map((button) => button.checked), [true, false, false, true]);
    assert.deepEqual([self.refs.one.size, self.refs.other.size, $$("[name=size]").length], [1, 2, 2]);
  },
);

templateTest("a member of a plain object can be tied, and a handler sees the new value", async ({ show }) => {
  const { self, $ } = await show(`<input (input)="seen = user.name" *_fmtvalue="user.name">`, {
    bindings: { user: { name: "a" }, seen: "" },
  });
  typeInto($("input"), "b");
  assert.deepEqual([self.user.name, self.seen, $("input").value], ["b", "b", "b"]);
});

templateTest("checkboxes share an array that is a plain member", async ({ show }) => {
  const { self, $$ } = await show(`<input *_for="tag of 'ab'" type="checkbox" [value]="tag" *_fmtvalue="draft.tags">`, {
    bindings: { draft: { tags: [] } },
  });
  for (const box of $$("input")) box.click();
  assert.deepEqual(self.draft.tags, ["a", "b"]);
  self.draft = { tags: [] };
  assert.deepEqual($$("input").map((box) => box.checked), [false, false]);
});

templateTest("a radio group keeps one name when another instance leaves", async ({ define, show }) => {
  class MyRadios extends define(`<input *_for="n of options" type="radio" name="r" [value]="n" *_fmtvalue="chosen">`, {
    bindings: { options: [1], chosen: 1 },
  }) {}
  const { self, $$ } = await show(`<my-radios *_if="on"/><my-radios #second/>`, {
    bindings: { on: true },
    uses: MyRadios,
  });
  self.on = false;
  self.refs.second.options = [1, 2];
  assert.equal(new Set($$("input").map((button) => button.getAttribute("name"))).size, 1);
});
