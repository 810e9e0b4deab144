import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { batch, Model, Subject } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { stageTest, templateTest } from "../support/templates.ts";
import { captureWarnings } from "../support/warnings.ts";

class Item extends Model.with({ bindings: { id: 0, label: "" } }) {}

templateTest("*_if and *_else choose one branch, and keep it while the choice stands", async ({ show }) => {
  const { self, html, $ } = await show(
    `<b *_if="n > 1">{n}</b>\n<template *_else *_if="n">one<i>!</i></template> <u *_else>none</u>.`,
    { bindings: { n: 0 } },
  );
  assert.equal(html(), "<u>none</u>.");
  self.n = 1;
  assert.equal(html(), "one<i>!</i>.");
  self.n = 2;
  const bold = $("b");
  self.n = 3;
  assert.ok(html() === "<b>3</b>." && $("b") === bold);
});

templateTest("what a conditional removes is not evaluated with the data that is gone", async ({ show }) => {
  const { self, text } = await show(`<p *_if="shown && user"><b *_for="n of [1]">{user.name}</b></p>`, {
    bindings: { shown: true, user: { name: "a" } },
  });
  assert.deepEqual(captureErrors(() => self.user = null), []);
  self.user = { name: "b" };
  assert.deepEqual(captureErrors(() => batch(() => (self.user = { name: "c" }, self.user = null))), []);
  assert.equal(text(), "");
});

templateTest("*_switch shows the first case that matches, or the default", async ({ show }) => {
  const { self, text } = await show(
    `<p *_switch="kind"><b *_case="1, 2">low</b><template *_case="other">other</template><i *_default>none</i></p>`,
    { bindings: { kind: 2, other: 2 } },
  );
  const seen = [text()];
  for (const change of [{ kind: 3 }, { other: 3 }, { kind: "1" }]) seen.push((Object.assign(self, change), text()));
  assert.deepEqual(seen, ["low", "none", "other", "none"]);
});

templateTest("a loop knows its index, and which row is first, last, even and odd", async ({ show }) => {
  const { self, text } = await show(
    `<b *_for="x of list">{x}{$index}{$first ? "F" : ""}{$last ? "L" : ""}{$even ? "e" : ""}{$odd ? "o" : ""} </b>`,
    {
      bindings: { list: ["a", "b"] },
    },
  );
  assert.equal(text(), "a0Fe b1Lo ");
  self.list = ["b", "a", "c"];
  assert.equal(text(), "b0Fe a1o c2Le ");
});

templateTest("a loop takes any iterable, a pattern, a stream, or nothing", async ({ show }) => {
  const feed = new Subject();
  const { self, text } = await show(
    `<b *_for="[key, value] of map">{key}={value} </b><i *_for="{ id } of feed">{id}</i><u *_for="x of other">{x}</u>`,
    { bindings: { map: new Map([["a", 1]]), feed, other: null } },
  );
  feed.next([{ id: 7 }]);
  self.other = new Set("xy");
  assert.equal(text(), "a=1 7xy");
  assert.match(captureErrors(() => self.other = { a: 1 })[0].message, /needs an array or another iterable/);
});

templateTest("nested loops see the variables around them, and *_if on a loop filters its rows", async ({ show }) => {
  const { self, text } = await show(
    `<template *_for="row of rows"><b *_for="cell of row.cells" *_if="cell > min">{row.name}{cell}</b>;</template>`,
    { bindings: { min: 1, rows: [{ name: "a", cells: [1, 2] }, { name: "b", cells: [3] }] } },
  );
  assert.equal(text(), "a2;b3;");
  self.min = 0, self.rows = self.rows.toReversed();
  assert.equal(text(), "b3;a1a2;");
});

templateTest(
  "a row keeps its nodes when its item is replaced under the same key, or changed in place",
  async ({ show }) => {
    const { self, text, $$ } = await show(`<b *_for="row of rows" *_key="row.id">{row.label}</b>`, {
      bindings: { rows: [new Item({ id: 1, label: "a" }), { id: 2, label: "b" }] },
    });
    const [first, second] = $$("b"), replaced = self.rows[0];
    self.rows[1].label = "B";
    self.rows = [self.rows[1], new Item({ id: 1, label: "A" })];
    replaced.label = "stale";
    assert.ok(text() === "BA" && $$("b")[0] === second && $$("b")[1] === first);
  },
);

templateTest("items that share a key all render, and development mode names the key", async ({ show }) => {
  const warnings = await captureWarnings(async () => {
    const { self, text } = await show(`<b *_for="row of rows" *_key="row[0]">{row}</b>`, {
      bindings: { rows: ["a1", "k1", "k2"] },
    });
    assert.equal(text(), "a1k1k2");
    self.rows = ["k3", "b1", "k1", "k2", "a1"];
    assert.equal(text(), "k3b1k1k2a1");
    self.rows = ["b1"];
    assert.equal(text(), "b1");
  });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /share the key "k"/);
});

templateTest("a removed row no longer follows its model, and its siblings outside the loop stay", async ({ show }) => {
  const item = new Item({ label: "a" });
  const { self, $, html } = await show(
    `<p><i *_for="row of rows">{row.label}</i>end</p><p><i *_for="row of rows"></i></p>`,
    { bindings: { rows: [] } },
  );
  self.rows = [item];
  const removed = $("i");
  self.rows = [];
  item.label = "b";
  assert.deepEqual([removed.textContent, html()], ["a", "<p>end</p><p></p>"]);
});

templateTest("a new selection asks only the two rows that it concerns", async ({ show }) => {
  const asked = [],
    rows = [1, 2, 3, 4].map((id) => ({
      get id() {
        return asked.push(id), id;
      },
    }));
  const { self, text } = await show(
    `<b *_for="row of rows">{row.id === chosen ? "x" : "."}</b> <i *_for="n of [1, 2]">{n !== chosen_ && chosen}</i>`,
    { bindings: { rows: null, chosen: 1 } },
    { rows },
  );
  asked.length = 0;
  self.chosen = 3;
  assert.deepEqual([text(), asked], ["..x. 33", [1, 3]]);
  batch(() => (self.chosen = 4, self.chosen = 2));
  assert.equal(text(), ".x.. 2false");
});

// The rows that must move are those outside a longest run that is already in order.
function fewestMoves(before, after) {
  const order = after.map((key) => before.indexOf(key)).filter((index) => index >= 0), runs = [];
  order.forEach((value, index) =>
    runs[index] = 1 + Math.max(0, ...runs.filter((_, earlier) => order[earlier] < value))
  );
  return order.length - Math.max(0, ...runs);
}

stageTest("keyed lists under random edits keep order and node identity, and move the fewest rows", async ({ show }) => {
  const keys = fc.shuffledSubarray([...Array(9).keys()]);
  const swap = fc.tuple(fc.nat(), fc.nat());
  const { self, $, $$ } = await show(
    `<ul><li *_for="n of list">{n}</li></ul><ol>(<template *_for="n of list"><b *_if="n % 2">+</b><i>{n}</i></template>)</ol>`,
    { bindings: { list: [] } },
  );
  const list = $("ul"), { insertBefore } = list;
  let moves = 0;
  list.insertBefore = (node, anchor) => (node.parentNode === list && moves++, insertBefore.call(list, node, anchor));
  await fc.assert(
    fc.property(fc.array(fc.oneof(keys, swap.map((pair) => ({ pair }))), { minLength: 3 }), (edits) => {
      for (const edit of edits) {
        const before = self.list, nodes = new Map($$("li").map((node, index) => [before[index], node]));
        const after = edit.pair ? [...before] : edit;
        if (edit.pair && before.length) {
          const [one, other] = edit.pair.map((index) => index % before.length);
          [after[one], after[other]] = [after[other], after[one]];
        }
        moves = 0;
        self.list = after;
        assert.equal(list.textContent, after.join(""));
        assert.equal($("ol").textContent, `(${after.map((n) => n % 2 ? `+${n}` : n).join("")})`);
        assert.ok($$("li").every((node, index) => (nodes.get(after[index]) ?? node) === node));
        assert.equal(moves, fewestMoves(before, after));
      }
    }),
    { seed: 11, numRuns: 150 },
  );
});

templateTest(
  "a branch whose element has been moved away takes none of its siblings with it",
  async ({ show, stage }) => {
    const { self, html, $ } = await show(`<template *_if="open"><b></b><dialog></dialog></template><footer></footer>`, {
      bindings: { open: true },
    });
    stage.appendChild($("dialog"));
    self.open = false;
    assert.equal(html(), "<footer></footer>");
    self.open = true;
    assert.equal(html(), "<b></b><dialog></dialog><footer></footer>");
  },
);

templateTest("a row may close the list that it is being added to", async ({ define, show }) => {
  class MyRow extends define("", { bindings: { n: 0 } }) {
    loading() {
      this.n_.subscribe((n) => n === 2 && (this.open = false));
    }
  }
  const { self, html } = await show(`<template *_if="open"><my-row *_for="n of list" [n]="n"/></template>`, {
    bindings: { open: true, list: [1] },
    uses: MyRow,
  });
  assert.deepEqual([captureErrors(() => self.list = [1, 2, 3]), html()], [[], ""]);
});

templateTest("a table may switch between rows with no tbody written", async ({ show }) => {
  assert.equal((await show(`<table *_switch="2"><tr *_case="1"><td>a<tr *_case="2"><td>b</table>`)).text(), "b");
});
