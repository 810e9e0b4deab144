import assert from "node:assert/strict";
import { types } from "node:util";
import { Model } from "../../mod.ts";
import { fieldsIn } from "../../observable/class_fields.ts";
import { captureErrors } from "../support/errors.ts";

const Named = Model.with({ bindings: { name: "" } });

Deno.test("the first instance of a class is no proxy, and can be cloned like the others", () => {
  class Pyro extends Named {
    pyd = 7;
  }
  for (const pyro of [new Pyro(), new Pyro()]) {
    assert.deepEqual([types.isProxy(pyro), structuredClone(pyro)], [false, { pyd: 7 }]);
  }
});

Deno.test("a field that hides a binding is refused in a base class, under both names, and without a value", () => {
  class Base extends Named {
    name_;
  }
  assert.throws(() => new class Sub extends Base {}(), /Sub: the field "name_" would hide the binding "name"/);
});

Deno.test("a field whose name is not in the class's text is reported once the instance is made", async () => {
  const key = "name";
  class Computed extends Named {
    [key] = "dead";
  }
  const errors = await captureErrors(() => Promise.resolve(new Computed()));
  assert.match(errors.join(), /Computed: the field "name" would hide/);
});

Deno.test("only a class's own instance fields count as its fields", () => {
  const cases = {
    "class A { a = 1; b; 'c' = 2; d }": "a b c d",
    "class A{m(){}a=1;b}": "a b",
    "class A extends B.with({ x: 1, y }) { a = { x: 1, y }; }": "a",
    "class A { static x = 1; get y() {} set y(v) {} z() { x = 1; } static { x = 2; } }": "",
    "class A { a = x; b = y = 2; c = x => x; d = class { x = 1 }; }": "a b c d",
    "class A { // ; x = 1;\n /* } y = 1; */ a = '; z = 1;'; b = \"}\"; }": "a b",
    "class A { a = `; x = ${ { y: `}; z = 1;` } }; w = 1;`; b; }": "a b",
    "class A { a = /[/}]; x = 1;\\//; m() { return /{/.test(a / 2, b / 2); } b; }": "a b",
    "class A { m() { if (x) /{/.test(y); } a = 1; }": "",
    "function A() { [native code] }": "",
  };
  for (const [source, fields] of Object.entries(cases)) {
    assert.equal(fieldsIn(source).join(" "), fields, source);
  }
});
