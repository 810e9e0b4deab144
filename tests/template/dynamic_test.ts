import assert from "node:assert/strict";
import { Subject } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { templateTest } from "../support/templates.ts";

function editors(define, log = []) {
  const editor = (selector, text) =>
    class extends define(`${text} {value} {size} <slot/>|<slot name="end"/>`, {
      selector,
      bindings: { value: 0, size: 1 },
    }) {
      saved = new Subject();
      unloading() {
        log.push(selector);
      }
    };
  return [editor("plain-editor", "plain"), editor("rich-editor", "rich")];
}

templateTest("*_is shows the class that it is given, with inputs, outputs, content and a reference", async (tools) => {
  const log = [], [Plain, Rich] = editors(tools.define, log);
  const { self, html } = await tools.show(
    `<template *_is="kind" #editor class="a" size="3" [(value)]="n" (saved)="last = $event">{n}<b slot="end">!</b></template>`,
    { bindings: { kind: Plain, n: 5, last: "" } },
  );
  const shown = (tag, n) => `<${tag}-editor class="a" size="3">${tag} ${n} 3 ${n}|<b slot="end">!</b></${tag}-editor>`;
  assert.equal(html(), shown("plain", 5));
  const first = self.refs.editor;
  self.kind = Plain;
  assert.ok(self.refs.editor === first && first.size === 3);
  self.kind = Rich;
  self.refs.editor.value = 6;
  self.refs.editor.saved.next("new"), first.saved.next("old");
  assert.deepEqual([html(), self.n, self.last, log], [shown("rich", 6), 6, "new", ["plain-editor"]]);
  self.kind = null;
  assert.deepEqual([html(), self.refs.editor, log.length], ["", undefined, 2]);
});

templateTest(
  "*_is keeps a built-in element, works in loops and conditionals, and waits for a promise",
  async (tools) => {
    const [Plain, Rich] = editors(tools.define), late = Promise.resolve(Rich);
    const { self, $$, $ } = await tools.show(
      `<li *_for="kind of kinds" *_if="on" *_is="kind" [value]="$index"/><any-tag *_is="late"/>`,
      { bindings: { kinds: [Plain, Rich, undefined], on: true, late } },
    );
    const texts = () => $$("li").map((row) => row.textContent);
    assert.deepEqual(texts(), ["plain 0 1 |", "rich 1 1 |"]);
    self.kinds = [Rich, Plain];
    assert.deepEqual(texts(), ["rich 0 1 |", "plain 1 1 |"]);
    self.on = false;
    await late;
    assert.deepEqual([texts(), $("rich-editor").textContent], [[], "rich 0 1 |"]);
  },
);

templateTest("*_is says what it got where that is no component, and goes on", async ({ define, show }) => {
  const [Plain] = editors(define), { self, text } = await show(`<div *_is="kind"/>`, { bindings: { kind: Plain } });
  const messages = ["plain-editor", Date, {}].map((kind) => captureErrors(() => self.kind = kind)[0].message);
  assert.match(messages.join("\n"), /the text "plain-editor".*\n.*but got Date.*\n.*of type object/);
  self.kind = Plain;
  assert.equal(text(), "plain 0 1 |");
  await assert.rejects(async () => await show(`<p is="a-b" *_is="kind"/>`), /cannot stand beside is/);
});

templateTest("#name[] lists the elements in the order of the page, and the template follows it", async ({ show }) => {
  const { self, $ } = await show(
    `<p>{cells.map((cell) => cell.id).join("")}</p><div *_for="row of rows"><i *_for="id of row" *_if="id !== hidden" #cells[] [id]="id"/></div>`,
    { bindings: { rows: [], hidden: "" } },
  );
  const check = (ids) =>
    assert.deepEqual([self.refs.cells.map(({ id }) => id).join(""), $("p").textContent], [ids, ids]);
  const [one, two] = [["a", "b"], ["c"]];
  check("");
  self.rows = [one, two];
  check("abc");
  self.rows = [two, one];
  check("cab");
  one.reverse().unshift("d");
  self.rows = [two, one];
  check("cdba");
  self.hidden = "d";
  check("cba");
  self.hidden = "";
  self.refs.cells.reverse();
  check("cdba");
  assert.equal(typeof self.refs.cells[0]._class, "function");
  self.rows = [];
  check("");
});

templateTest(
  "#name[] lists children, gathers from several places, and is whole in loaded",
  async ({ define, show }) => {
    const [Plain] = editors(define);
    let counted;
    class Shown extends define(
      `<plain-editor #all[] value="7"><plain-editor *_for="n of [8, 9]" #all[] [value]="n"/></plain-editor>`,
      { uses: Plain },
    ) {
      loaded() {
        counted = this.refs.all.map(({ value }) => value);
      }
    }
    await show(Shown);
    assert.deepEqual(counted, [7, 8, 9]);
    await assert.rejects(async () => await show(`<p #a[]></p><p #a></p>`), /#a is a list elsewhere/);
  },
);

templateTest("a transition holds nothing back where nothing can be animated, and needs one name", async ({ show }) => {
  const { self, html } = await show(`<p *_if="on" *_transition="name">x</p>`, { bindings: { on: true, name: "fade" } });
  assert.equal(html(), "<p>x</p>");
  assert.match(captureErrors(() => self.name = "fade fast")[0].message, /needs one name/);
  self.on = false;
  assert.equal(html(), "");
});
