import assert from "node:assert/strict";
import { binding, html } from "../../mod.ts";
import { fire, templateTest } from "../support/templates.ts";

const TOWNS = [{ id: 1 }, { id: 2 }, { id: 3 }];

templateTest("with a key, a copy of an option chooses it, also after the options are loaded anew", async ({ show }) => {
  const { self, $, $$ } = await show(
    `<select *_fmtvalue="one, { key: o => o.id }">
       <option [value]="null">None</option><option *_for="town of towns" [value]="town">{town.id}</option></select>
     <input *_for="town of towns" type="radio" name="town" [value]="town" *_fmtval="one, { key: idOf }">
     <input *_for="town of towns" type="checkbox" [value]="town" *_fmtvalue="some, { key: o => o.id }">`,
    { bindings: { towns: TOWNS, one: { id: 2 }, some: [{ id: 1 }, { id: 3 }], idOf: ({ id }) => id } },
  );
  const shown = () => [$("select").selectedIndex, $$("input").map((input) => +input.checked).join("")];
  assert.deepEqual(shown(), [2, "010101"]);
  self.towns = structuredClone(TOWNS).slice(1);
  assert.deepEqual(shown(), [1, "1001"]);
  $$("input")[3].click();
  $("select").selectedIndex = 2;
  fire($("select"), "change");
  assert.ok(self.one === self.towns[1]);
  assert.deepEqual(self.some, [{ id: 1 }]);
  self.one = null;
  assert.deepEqual(shown(), [0, "0000"]);
});

Deno.test("_fmtvalue takes a key in code too, and refuses anything else", () => {
  const chosen = binding(new Set([{ id: 3 }]));
  const select = html.select({ multiple: true }, () => TOWNS.forEach((town) => html.option({ value: town })));
  select._fmtvalue(chosen, { key: ({ id }) => id });
  assert.deepEqual([...select.options].map(({ selected }) => selected), [false, false, true]);
  assert.throws(() => select._fmtvalue(chosen, { keys: String }), /unknown option "keys". Did you mean "key"/);
  for (const wrong of [String, { key: "id" }]) assert.throws(() => select._fmtvalue(chosen, wrong), /such as \{ key:/);
});
