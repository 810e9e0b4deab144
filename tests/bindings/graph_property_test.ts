import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { batch, binding, computed } from "../../mod.ts";

const SOURCES = 4;
const formula = fc.tuple(fc.nat(), fc.nat(), fc.nat());
const write = fc.tuple(fc.nat(SOURCES - 1), fc.nat(3));
const step = fc.oneof(
  fc.record({ writes: fc.array(write, { minLength: 1, maxLength: 3 }) }),
  fc.record({ toggle: fc.nat() }),
  fc.record({ read: fc.nat() }),
);

// Each formula reads earlier nodes, and which ones depends on a value, so the graph changes shape as it runs.
const evaluate = ([test, left, right], count, read) =>
  read(test % count) % 2 ? (read(left % count) + read(right % count)) % 4 : read(right % count);

Deno.test("random graphs of bindings agree with plain recomputation", async () => {
  const property = fc.property(
    fc.array(formula, { maxLength: 15 }),
    fc.array(step, { maxLength: 60, size: "max" }),
    (formulas, steps) => {
      const values = Array(SOURCES).fill(0), nodes = values.map((value) => binding(value));
      const expected = () => {
        const all = [...values];
        for (const each of formulas) all.push(evaluate(each, all.length, (index) => all[index]));
        return all;
      };
      let runs = [];
      formulas.forEach((each, position) =>
        nodes.push(
          computed(() => (runs.push(position), evaluate(each, SOURCES + position, (index) => nodes[index].value))),
        )
      );
      const watchers = new Map();
      for (const { writes, toggle, read } of steps) {
        runs = [];
        if (writes) {
          const set = () => writes.forEach(([index, value]) => nodes[index](values[index] = value));
          writes.length > 1 ? batch(set) : set();
        } else if (read !== undefined) {
          assert.equal(nodes[read % nodes.length].value, expected()[read % nodes.length]);
        } else if (watchers.has(toggle % nodes.length)) {
          watchers.get(toggle % nodes.length).subscription.unsubscribe();
          watchers.delete(toggle % nodes.length);
        } else {
          const seen = [];
          watchers.set(toggle % nodes.length, {
            seen,
            subscription: nodes[toggle % nodes.length].subscribe((value) => seen.push(value)),
            wanted: [],
          });
        }
        assert.equal(new Set(runs).size, runs.length, "no formula runs twice for one change");
        for (const [index, { seen, wanted }] of watchers) {
          if (wanted.at(-1) !== expected()[index]) wanted.push(expected()[index]);
          assert.deepEqual(seen, wanted);
        }
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 300 });
});
