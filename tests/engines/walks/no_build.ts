import assert from "node:assert/strict";
import { assertAccessible } from "../../support/accessibility.ts";

export async function walkNoBuild({ page, at, expectError }) {
  const shows = (text: string) => page.getByRole("status").filter({ hasText: text }).waitFor();
  await page.goto(at("/"));
  await shows("Each pays 30.80 of 92.40 in all");
  await assertAccessible(page);
  expectError(/TrustedHTML|require-trusted-types/);
  await assert.rejects(page.evaluate(`document.body.innerHTML = "<p>"`), /TrustedHTML|blocked by CSP/);
  await page.press("Tab", "2", "0", "0", "Tab", "ArrowUp", "Tab", "ArrowRight");
  await shows("Each pays 57.50 of 230.00 in all");
  await page.getByLabel("People").fill("0");
  await shows("Enter the bill");
}
