import assert from "node:assert/strict";
import { fuzz } from "../../tools/fuzz/engine.ts";
import { TARGETS } from "../../tools/fuzz/targets.ts";

Deno.test("the fuzzer starts from inputs that the parsers accept", () => {
  for (const { samples, run } of Object.values(TARGETS)) {
    for (const sample of samples) assert.doesNotThrow(() => run(sample), sample);
  }
});

Deno.test("the fuzzer reports an error that has no position, with its input", () => {
  const target = { run: decodeURIComponent, isRefusal: () => false, samples: ["a%20b"], pieces: ["%", "2"] };
  const [{ problem, input }] = fuzz(target, 1, 0.001).faults;
  assert.match(problem, /URIError/);
  assert.throws(() => decodeURIComponent(JSON.parse(input)), URIError);
});
