import assert from "node:assert/strict";
import { Component, FormControl, FormGroup, html, Subject } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { stageTest, templateTest } from "../support/templates.ts";

class MyCard extends Component.with({ bindings: { value: "" }, required: ["value"], htmlsheet: "card" }) {}

templateTest("a required input may be given in any way, also by a stream that has no value yet", async ({ show }) => {
  const ways = [
    `value="a"`,
    `value="{name}"`,
    `[value]="undefined"`,
    `[value]="later"`,
    `[(value)]="name"`,
    `*_fmtvalue="name"`,
  ];
  const { $$ } = await show(ways.map((way) => `<my-card ${way}/>`).join(""), {
    uses: MyCard,
    bindings: { name: "", later: new Subject() },
  });
  assert.equal($$("my-card").length, ways.length);
  const bindings = { group: new FormGroup({ name: new FormControl("") }) };
  await show(`<form *_form="group"><my-card name="name"/></form>`, { uses: MyCard, bindings });
});

templateTest("a tag without a required input is a mistake that names both components", async ({ define, show }) => {
  class MyWide extends MyCard.with({ required: "size" }) {
    size = 0;
  }
  await assert.rejects(
    show("<my-card/>", { uses: MyCard }),
    /Shown: <my-card> lacks the required input "value"\. Write \[value\]="…"/,
  );
  await assert.rejects(show(`<p is="my-wide"></p>`, { uses: MyWide }), /lacks the required inputs "value", "size"/);
  const { self, text } = await show(define(`<my-card *_if="on"/>`, { uses: MyCard, bindings: { on: false } }));
  assert.match(captureErrors(() => self.on = true).join(), /lacks the required input "value"/);
  assert.equal(text(), "card");
});

stageTest("a child from code is held to it too, and a mounted component is not", async ({ show }) => {
  const rendering = (render) =>
    show(
      class extends Component.with({ uses: MyCard }) {
        render = render;
      },
    );
  for (
    const make of [
      (inputs) => new MyCard(inputs),
      (inputs) => MyCard.selectorRender(inputs),
      (inputs) => html._tag("my-card", inputs),
    ]
  ) {
    await rendering(() => make({ value: "a" }));
    await assert.rejects(rendering(() => make({})), /lacks the required input "value"/);
  }
  assert.equal((await show(MyCard)).text(), "card");
});

stageTest("required takes only the names of inputs", async ({ show }) => {
  assert.throws(() => Component.with({ required: { item: true } }), /Write required: \["item"\]/);
  await assert.rejects(show("", { required: "itme" }), /required names "itme", which is no input/);
});
