import assert from "node:assert/strict";
import { BUDGETS, bundledSize } from "../../bench/sizes.ts";

for (const [folder, budget] of Object.entries(BUDGETS)) {
  Deno.test(`${folder} stays within ${budget} kB of brotli`, async () => {
    const size = await bundledSize(folder);
    assert.ok(size <= budget, `It has grown to ${size} kB.`);
  });
}
