import assert from "node:assert/strict";

export async function walkTodos({ page, at }) {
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
    await page.press("Enter");
  }
  await shows(["one", "<b>{two}</b>", "three"], "3 items");
  assert.equal(await draft.inputValue(), "");

  await edit("<b>{two}</b>", " two ");
  await page.press("Enter");
  await edit("one", "never");
  await page.press("Escape");
  await edit("three", "four");
  await draft.click();
  await shows(["one", "two", "four"], "3 items");

  await all.click();
  await shows(["one", "two", "four"], "0 items");
  assert.equal(await all.isChecked(), true);
  await page.getByRole("checkbox", { name: "two" }).click();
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
  await page.press("Enter");
  await shows(["four"], "1 item");
  await page.getByRole("button", { name: "Delete four" }).click();
  await page.reload();
  await draft.waitFor();
  await shows([]);
}
