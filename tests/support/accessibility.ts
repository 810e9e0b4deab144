import assert from "node:assert/strict";
import type { Page } from "./browser.ts";

/** Fails, listing the rules and elements, if axe-core finds a violation on the page as it is now. */
export async function assertAccessible(page: Page): Promise<void> {
  // Evaluated through the debugger, so the page's content security policy does not keep it out.
  if (!await page.evaluate("'axe' in globalThis")) {
    await page.evaluate(`(() => { ${(await import("npm:axe-core@4.14.1")).default.source}\n})()`);
  }
  const violations = await page.evaluate(`(async () => {
    const ending = document.getAnimations().filter((one) => one.effect.getComputedTiming().endTime < Infinity);
    await Promise.allSettled(ending.map((one) => one.finished));
    const { violations } = await axe.run({ preload: false });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => id + ": " + node.html + "\\n" + node.failureSummary));
  })()`);
  assert.deepEqual(violations, [], `${await page.url()}\n${(violations as string[]).join("\n")}`);
}

/** Presses Tab until the first element that matches has the focus. Fails if the keyboard cannot reach it. */
export async function tabTo(page: Page, selector: string): Promise<void> {
  const target = page.locator(selector).first();
  await target.waitFor();
  for (let presses = 0; !await target.evaluate((element) => element === document.activeElement); presses++) {
    assert.ok(presses < 100, `Tab does not reach ${selector}.`);
    await page.keyboard.press("Tab");
  }
}
