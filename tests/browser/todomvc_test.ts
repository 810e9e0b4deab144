import assert from "node:assert/strict";
import { assertAccessible } from "../support/accessibility.ts";
import { exampleTest, STRICTEST } from "../support/examples.ts";

exampleTest("todomvc", "TodoMVC works by keyboard alone, accessibly", async ({ page, at }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.goto(at("/"));
  await page.waitForFunction(() => document.activeElement.matches(".draft"));
  await assertAccessible(page);
  await press("a", "Enter", "b", "Enter", "Tab", "Space", "Tab", "Enter");
  await assertAccessible(page);
  await press("End", "!", "Enter");
  assert.equal(await page.locator(".completed").textContent(), "a!");
  await page.emulateMedia({ colorScheme: "dark" });
  await assertAccessible(page);
  await press("Tab", "Enter");
  assert.deepEqual(await page.locator(".title").allTextContents(), ["b"]);
}, STRICTEST);
