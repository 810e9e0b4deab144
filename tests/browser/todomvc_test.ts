import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildApp } from "../../cli/bundle/build.ts";
import { serve } from "../../serve.ts";
import { assertAccessible } from "../support/accessibility.ts";
import { browserTest } from "../support/browser.ts";
import { CHECKOUT, makeApp, serveBuild } from "../support/cli.ts";
import { STRICT_CSP } from "../support/fixture.ts";

const DIR = join(CHECKOUT, "examples/todomvc");

async function workThrough(page, url) {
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
  await page.goto(url);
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
  await page.reload();
  await shows(["one", "four"], "1 item");
  await page.getByRole("checkbox", { name: "four" }).click();
  await shows(["one"], "2 items");
  await page.goBack();
  await shows(["two", "four"], "2 items");

  await page.getByRole("link", { name: "All" }).click();
  await page.getByRole("button", { name: "Clear completed" }).click();
  await edit("two", " ");
  await page.keyboard.press("Enter");
  await shows(["four"], "1 item");
  await page.getByRole("button", { name: "Delete four" }).click();
  await page.reload();
  await draft.waitFor();
  await shows([]);
}

browserTest("TodoMVC works when served", async ({ page, defer }) => {
  const server = await serve({ dir: DIR, port: 0, log() {} });
  defer(server.close);
  await workThrough(page, server.url);
});

browserTest("TodoMVC works as one file, from file:", async ({ page }) => {
  const { files } = await buildApp(DIR, {});
  assert.deepEqual([...files.keys()], ["index.html"]);
  using folder = makeApp(Object.fromEntries(files));
  await workThrough(page, pathToFileURL(folder.path("index.html")).href);
});

browserTest("TodoMVC works by keyboard alone, accessibly, under the strict content policy", async ({ page }) => {
  const { files } = await buildApp(DIR, { split: true });
  await using site = serveBuild(files, { headers: { "content-security-policy": STRICT_CSP } });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.goto(site.url);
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
});
