import assert from "node:assert/strict";
import { assertAccessible } from "../support/accessibility.ts";
import { DEPLOYMENTS, exampleTest, STRICTEST } from "../support/examples.ts";

async function workThrough({ page, at }) {
  const draft = page.getByLabel("New todo"), editor = page.getByLabel("Title"), all = page.getByLabel("Mark all");
  const shows = async (titles, left) => {
    await page.waitForFunction((count) => document.querySelectorAll(".title").length === count, titles.length);
    assert.deepEqual(await page.locator(".title").allTextContents(), titles);
    assert.deepEqual(await page.getByRole("status").allTextContents(), left ? [`${left} left`] : []);
  };
  const edit = async (title, text) => {
    await page.getByText(title, { exact: true }).dblclick();
    await editor.fill(text);
  };
  await page.goto(at("/"));
  for (const title of ["  one ", "   ", "<b>{two}</b>", "three"]) {
    await draft.fill(title);
    await draft.press("Enter");
  }
  await shows(["one", "<b>{two}</b>", "three"], "3 items");
  assert.equal(await draft.inputValue(), "");

  await edit("<b>{two}</b>", " two ");
  await page.keyboard.press("Enter");
  await edit("one", "never");
  await page.keyboard.press("Escape");
  await edit("three", "four");
  await draft.click();
  await shows(["one", "two", "four"], "3 items");

  await all.check();
  await shows(["one", "two", "four"], "0 items");
  await page.getByRole("checkbox", { name: "two" }).uncheck();
  assert.equal(await all.isChecked(), false);
  await page.getByRole("link", { name: "Active" }).click();
  await shows(["two"], "1 item");
  await page.getByRole("link", { name: "Completed" }).click();
  await shows(["one", "four"], "1 item");
  await page.reload();
  await shows(["one", "four"], "1 item");
  await page.getByRole("checkbox", { name: "four" }).click();
  await shows(["one"], "2 items");
  await page.goBack();
  await shows(["two", "four"], "2 items");

  await page.getByRole("link", { name: "All" }).click();
  await shows(["one", "two", "four"], "2 items");
  await page.getByRole("button", { name: "Clear completed" }).click();
  await edit("two", " ");
  await page.keyboard.press("Enter");
  await shows(["four"], "1 item");
  await page.getByRole("button", { name: "Delete four" }).click();
  await page.reload();
  await draft.waitFor();
  await shows([]);
}

exampleTest("todomvc", "TodoMVC works", workThrough, {
  served: DEPLOYMENTS.served,
  file: DEPLOYMENTS["opened from a file"],
});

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
