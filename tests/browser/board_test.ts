import assert from "node:assert/strict";
import { BED, button, focusedId, GATE, SEEDS, SHED, shows } from "../engines/walks/board.ts";
import { assertAccessible, tabTo } from "../support/accessibility.ts";
import { DEPLOYMENTS, exampleTest, STRICTEST } from "../support/examples.ts";

const KEY = "antylar-board";

const boardTest = (sentence, body) =>
  exampleTest("board", sentence, async (tools) => {
    await tools.page.goto(tools.at("/"));
    await body(tools);
  }, STRICTEST);

boardTest("the board works by keyboard alone, and is accessible in both colour schemes", async ({ page }) => {
  const press = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  const audit = async () => {
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      await assertAccessible(page);
    }
  };
  await shows(page, [SEEDS, GATE], [BED], [SHED]);
  await audit();
  await press("Tab Tab Tab Tab Shift+ArrowUp Shift+ArrowLeft Shift+ArrowRight Shift+ArrowDown");
  await shows(page, [GATE], [BED, SEEDS], [SHED]);
  assert.equal(await page.getByRole("status").textContent(), "Order seeds is number 2 in Doing.");
  await press("Control+z Control+z Control+Shift+z");
  await shows(page, [GATE], [SEEDS, BED], [SHED]);
  await press("Enter");
  await audit();
  await press("Escape Tab Tab Enter Enter");
  assert.equal(await page.getAttribute("#title", "aria-invalid"), "true");
  await audit();
  await press("a Enter");
  await shows(page, [GATE], [SEEDS, BED, "a"], [SHED]);
  await press("Enter");
  await tabTo(page, "text='Delete'");
  await press("Enter");
  await shows(page, [GATE], [SEEDS, BED], [SHED]);
  assert.equal(await focusedId(page), "add-doing");
});

boardTest("a damaged card takes down its column and no other", async ({ page }) => {
  await button(page, SEEDS).press("Shift+ArrowRight");
  await page.evaluate((key) => localStorage[key] = localStorage[key].replace(/"due":"[\d-]+"/, '"due":"soon"'), KEY);
  await page.reload();
  await shows(page, [], [SEEDS, BED], [SHED]);
  assert.match(await page.getByRole("alert").textContent(), /one of its cards is damaged/);
  await assertAccessible(page);
  await button(page, BED).press("Shift+ArrowRight");
  await button(page, SEEDS).press("Shift+ArrowLeft");
  await shows(page, [], [], [SHED, BED]);
  assert.match(await page.evaluate((key) => localStorage[key], KEY), /"soon"/);
  await button(page, "Delete the damaged card").click();
  await shows(page, [SEEDS], [], [SHED, BED]);
});

boardTest("another tab follows, and storage that fails is reported", async ({ page, context, at }) => {
  const other = await context.newPage();
  await shows(page, [SEEDS, GATE], [BED], [SHED]);
  await other.goto(at("/"));
  await button(other, SHED).press("Shift+ArrowLeft");
  await page.getByRole("region", { name: "Doing" }).getByText(SHED).waitFor();
  await other.close();

  await page.evaluate((key) => localStorage[key] = '{"version":1,"bo', KEY);
  await page.reload();
  assert.match(await page.getByRole("alert").textContent(), /could not be read/);
  await assertAccessible(page);
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(size, "x".repeat(size));
      } catch { /* Less may fit. */ }
    }
  });
  await button(page, SHED).press("Shift+ArrowLeft");
  assert.match(await page.getByRole("alert").textContent(), /could not save/);
  assert.equal(await page.evaluate((key) => localStorage[`${key}-unreadable`], KEY), '{"version":1,"bo');
});

for (const example of ["board", "todomvc"]) {
  // Chromium cuts off the storage of a file that uses it before the browser's own process knows of the page.
  exampleTest(example, `${example} leaves the storage alone until the browser has answered`, async ({ page, at }) => {
    await page.addInitScript(() => {
      const storage = localStorage, persisted = navigator.storage.persisted();
      let hasAnswered = false;
      globalThis.uses = [];
      navigator.storage.persisted = () => persisted.finally(() => hasAnswered = true);
      Object.defineProperty(globalThis, "localStorage", { get: () => (uses.push(hasAnswered), storage) });
    });
    await page.goto(at("/"));
    await page.locator("h1").waitFor();
    assert.deepEqual(await page.evaluate("[...new Set(uses)]"), [true]);
  }, { "opened from a file": DEPLOYMENTS["opened from a file"] });
}

boardTest("to cancel the choice of a file keeps the dialog and what was typed", async ({ page }) => {
  await page.click("#add-todo");
  await page.fill("#title", "Typed");
  await page.dispatchEvent("#file", "cancel", { bubbles: true });
  assert.deepEqual(await page.locator("#title").evaluateAll((all) => all.map(({ value }) => value)), ["Typed"]);
});
