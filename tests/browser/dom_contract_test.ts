import assert from "node:assert/strict";
import { browserTest, runInPage } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";
import { cases } from "../testing/dom_contract.ts";

browserTest("Chromium does what the stand-in DOMs are held to", async ({ page, open }) => {
  await open(new URL("../testing/dom_contract.ts", import.meta.url));
  for (const [name, { expected }] of Object.entries(cases)) {
    assert.deepEqual(await page.evaluate((name) => fixture.runCase(name), name), expected, name);
  }
});

browserTest("a browser test fails on an error that it did not expect, and on one that never came", async (tools) => {
  const run = (body) => runInPage(tools.context.browser()!, body);
  const violate = ({ open }) => open(undefined, { csp: STRICT_CSP, body: "<script>1</script>" });
  await assert.rejects(run(violate), /Content Security Policy/);
  await assert.rejects(run(({ page }) => page.evaluate("reportError(new Error('stray'))")), /stray/);
  await assert.rejects(run(({ expectError }) => expectError(/absent/)), /No error matched/);
  await run((inner) => (inner.expectError(/Content Security Policy/), violate(inner)));
});
