import assert from "node:assert/strict";
import { batch, binding, computed, Model, Observable } from "../../mod.ts";
import { collect } from "../support/collect.ts";
import { captureErrors } from "../support/errors.ts";

class Address extends Model.with({ bindings: { city: "" } }) {}
class Pyro extends Model.with({ bindings: { pyd: 0, name: "", address: null } }) {}
class Holder extends Model.with({ bindings: { pyro: new Pyro({ name: "first" }), user: { age: 1 } } }) {}

Deno.test("the three ways to set a binding are the same, and a subscriber starts with the current value", () => {
  const pyro = new Pyro({ pyd: 5 }), seen = collect(pyro.pyd_);
  pyro.pyd = 6;
  pyro.pyd_(7);
  pyro.pyd_ = 8;
  assert.deepEqual(seen, [5, 6, 7, 8]);
  assert.equal(pyro.pyd, 8);
  assert.ok(pyro.pyd_ instanceof Observable && pyro.pyd_ === pyro.pyd_);
});

Deno.test("an equal primitive is no change, but the same object is", () => {
  const number = binding(NaN), list = binding([1]);
  const numbers = collect(number), lengths = collect(list.map((items) => items.length));
  number(NaN);
  list.value.push(2);
  list(list.value);
  assert.deepEqual([numbers, lengths], [[NaN], [1, 2]]);
});

Deno.test("a binding can be a subscriber, and outlives its source", () => {
  const target = binding(0), seen = collect(target);
  Observable.of(1, 2).subscribe(target);
  target.call(undefined, 3);
  assert.deepEqual(seen, [0, 1, 2, 3]);
  assert.throws(() => target(), /use \.value/);
});

Deno.test("defaults are copied for each instance, at any depth", () => {
  const date = new Date(0);
  class Bag extends Model.with({
    bindings: {
      list: [[1]],
      plain: { a: [] },
      map: new Map([[1, []]]),
      set: new Set([1]),
      pyro: new Pyro({ pyd: 3 }),
      date,
    },
  }) {}
  const one = new Bag(), other = new Bag();
  one.list[0].push(2), one.plain.a.push(1), one.map.get(1).push(1), one.set.add(2), one.pyro.pyd = 9;
  assert.deepEqual([other.list, other.plain, other.map, other.set], [
    [[1]],
    { a: [] },
    new Map([[1, []]]),
    new Set([1]),
  ]);
  assert.ok(other.pyro instanceof Pyro && other.pyro.pyd === 3 && other.date === date);
});

Deno.test("a subclass merges its bindings with those of its base, and JSON gives them all", () => {
  class Hero extends Pyro.with({ bindings: { name: "nameless", power: 1 } }) {}
  assert.equal(JSON.stringify(new Hero({ pyd: 2, other: 1 })), '{"pyd":2,"name":"nameless","address":null,"power":1}');
  assert.equal(JSON.stringify(new Pyro()), '{"pyd":0,"name":"","address":null}');
});

Deno.test("a pointer follows every link, can be written, and gives undefined while a link is null", () => {
  const holder = new Holder(), first = holder.pyro, cities = collect(holder.pyro_.address_.city_);
  first.address = new Address({ city: "Oslo" });
  holder.pyro_.address_.city_("Bergen");
  holder.pyro = new Pyro({ address: new Address({ city: "Lima" }) });
  first.address.city = "unseen";
  holder.pyro_.address_.city_ = "Cusco";
  holder.pyro = null;
  assert.deepEqual(cities, [undefined, "Oslo", "Bergen", "Lima", "Cusco", undefined]);
  assert.throws(() => holder.pyro_.name_("x"), /Cannot set "name" of null\. Set "pyro" first/);
});

Deno.test("a pointer into a plain object notifies through its holder", () => {
  const holder = new Holder(), ages = collect(holder.user_.age_);
  holder.user_.age_(2);
  assert.deepEqual([ages, holder.user], [[1, 2], { age: 2 }]);
});

Deno.test("a pointer into a computed plain object refuses a write before changing anything", () => {
  const state = { user: { age: 1 } };
  assert.throws(() => computed(() => state).user_.age_(2), /read-only/);
  assert.equal(state.user.age, 1);
});

Deno.test("computed is lazy, computes once for a diamond, and never shows half a change", () => {
  const source = binding(1), left = computed(() => source.value * 2), right = computed(() => source.value * 3);
  let runs = 0;
  const sum = computed(() => (runs++, left.value + right.value));
  source(2);
  assert.equal(runs, 0);
  const seen = collect(sum);
  source(3);
  assert.deepEqual([seen, runs, sum.value], [[10, 15], 2, 15]);
  assert.throws(() => sum.value = 1, /read-only/);
});

Deno.test("computed follows only what it last read, and stops a change that makes no difference", () => {
  const useLeft = binding(true), left = binding(1), right = binding(10);
  let runs = 0;
  const isBig = computed(() => (useLeft.value ? left.value : right.value) > 5);
  const seen = collect(computed(() => (runs++, isBig.value ? "big" : "small")));
  right(11), left(2);
  assert.equal(runs, 1);
  useLeft(false), left(9), right(0);
  assert.deepEqual(seen, ["small", "big", "small"]);
});

Deno.test("a computed value that throws or reads itself says so, and recovers", () => {
  const divisor = binding(0);
  const quotient = computed(() => divisor.value ? 6 / divisor.value : assert.fail("zero"));
  assert.throws(() => quotient.value, /zero/);
  divisor(2);
  assert.equal(quotient.value, 3);
  const circle = computed(() => circle.value);
  assert.throws(() => circle.value, /depends on itself/);
});

Deno.test("a chain of 1,200 computed values works, and a longer one is refused, however it is first read", () => {
  function chainOf(length, readEach) {
    const source = binding(0);
    let last = source;
    for (let count = 0; count < length; count++) {
      const previous = last;
      last = computed(() => previous.value + 1);
      if (readEach) last.value;
    }
    const seen = (last.value, collect(last));
    source(1);
    return seen;
  }
  for (const readEach of [false, true]) {
    assert.deepEqual(chainOf(1200, readEach), [1200, 1201]);
    assert.throws(() => chainOf(50_000, readEach), /chain of computed values is over 1200 long/);
  }
});

Deno.test("batch holds changes until its end, also when it throws", () => {
  const count = binding(0), double = computed(() => count.value * 2), seen = collect(double);
  assert.throws(() =>
    batch(() => {
      count(1);
      batch(() => count(2));
      assert.deepEqual([seen, double.value], [[0], 4]);
      throw new Error("stop");
    }), /stop/);
  batch(() => (count(9), count(2)));
  assert.deepEqual(seen, [0, 4]);
});

Deno.test("when a subscriber clamps a value, every subscriber ends on the clamped one", () => {
  const level = binding(0), before = collect(level);
  level.subscribe((value) => value > 100 && level(100));
  const after = collect(level);
  level(120);
  assert.deepEqual([before.at(-1), after.at(-1), level.value], [100, 100, 100]);
});

Deno.test("a write inside a subscriber has taken effect when it returns", () => {
  const first = binding(0), second = binding(0), seconds = collect(second), seenInside = [];
  first.subscribe((value) => (second(value), seenInside.push(seconds.at(-1))));
  first(1);
  assert.deepEqual(seenInside, [0, 1]);
});

Deno.test("a long chain of subscribers neither overflows the stack nor counts as feedback", () => {
  const chain = Array.from({ length: 5000 }, () => binding(0));
  chain.slice(1).forEach((next, index) => chain[index].subscribe(next));
  assert.deepEqual(captureErrors(() => chain[0](7)), []);
  assert.equal(chain.at(-1).value, 7);
});

Deno.test("endless feedback stops with one error that names the binding, and later changes flow", () => {
  const pyro = new Pyro(), other = new Pyro();
  pyro.pyd_.subscribe((value) => value > 0 && (other.pyd = value + 1));
  other.pyd_.subscribe((value) => value > 0 && (pyro.pyd = value + 1));
  const seen = collect(computed(() => pyro.pyd));
  const errors = captureErrors(() => pyro.pyd = 1);
  assert.equal(errors.length, 1);
  assert.match(errors[0].message, /Endless feedback on the binding "pyd"/);
  pyro.pyd = -1;
  assert.equal(seen.at(-1), -1);
});

Deno.test("when one subscriber throws, the others run, the error is reported and later changes flow", () => {
  const count = binding(0), calls = [];
  count.subscribe((value) => {
    calls.push(value);
    if (value === 1) throw new Error("bad");
  });
  const seen = collect(count);
  assert.deepEqual(captureErrors(() => (count(1), count(2))).map((error) => error.message), ["bad"]);
  assert.deepEqual([calls, seen], [[0, 1, 2], [0, 1, 2]]);
});

Deno.test("a field with the name of a binding is an error that explains it, each time", () => {
  class Hidden extends Pyro {
    name = "dead";
  }
  for (const _ of [1, 2]) assert.throws(() => new Hidden(), /Hidden: the field "name" would hide the binding "name"/);
});

Deno.test("a wrong declaration is an error with the remedy", () => {
  assert.throws(() => Model.with({ binding: {} }), /unknown option "binding"\. Did you mean "bindings"\?/);
  assert.throws(() => Model.with({ bindings: { name_: "" } }), /Declare "name"/);
  assert.throws(() => Model.with({ bindings: { toJSON: 1 } }), /would hide a member/);
});

Deno.test("a default that contains itself is refused by its name", () => {
  const root = { children: [] };
  root.children.push({ root }, { root });
  class Tree extends Model.with({ bindings: { root } }) {}
  assert.throws(() => new Tree(), /The default of "root" nests over 200 deep.* set it in the constructor/);
});
