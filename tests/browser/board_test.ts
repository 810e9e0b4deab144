import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { assertAccessible, tabTo } from "../support/accessibility.ts";
import { DEPLOYMENTS, exampleTest, STRICTEST } from "../support/examples.ts";

const KEY = "antylar-board";
const [SEEDS, GATE, BED, SHED] = ["Order seeds", "Mend the gate", "Build a raised bed", "Clear the shed"];

const boardTest = (sentence, body, deployments = STRICTEST) =>
  exampleTest("board", sentence, async (tools) => {
    await tools.page.goto(tools.at("/"));
    await body(tools);
  }, deployments);

const button = (page, name) => page.getByRole("button", { name, exact: true });
const focusedId = (page) => page.evaluate(() => document.activeElement.id);
const fileOf = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function shows(page, ...columns) {
  await page.waitForFunction(() => document.querySelector("section") && !document.querySelector("dialog"));
  const titles = await page.locator("section").evaluateAll((sections) =>
    sections.map((section) => [...section.querySelectorAll("h3")].map((title) => title.textContent))
  );
  assert.deepEqual(titles, columns);
}

async function workThrough({ page }) {
  const row = (title) => page.getByRole("listitem").filter({ hasText: title }), title = "<b>{x}</b>";
  await row(GATE).dragTo(row(BED), { targetPosition: { x: 40, y: 4 } });
  await shows(page, [SEEDS], [GATE, BED], [SHED]);
  await row(SEEDS).dragTo(page.locator("#add-done"));
  await shows(page, [], [GATE, BED], [SHED, SEEDS]);
  await button(page, "Undo").click();
  await shows(page, [SEEDS], [GATE, BED], [SHED]);
  await button(page, "Redo").click();

  await page.click("#add-todo");
  await page.fill("#start", "2940-02-02");
  await page.fill("#due", "2940-02-01");
  await button(page, "Add a tag").click();
  await page.setInputFiles("#file", fileOf("big.txt", "x".repeat(200_001)));
  const refusedAt = async () => (await button(page, "Save").click(), focusedId(page));
  assert.equal(await refusedAt(), "title");
  assert.deepEqual(await page.locator(".error span").allTextContents(), [
    "Give the card a title.",
    "The card cannot be due before it starts.",
    "A tag has 1 to 20 characters.",
    "Choose a file of at most 200 kB.",
  ]);
  await page.fill("#title", title);
  assert.equal(await refusedAt(), "tag-0");
  await page.fill("#tag-0", "paint");
  assert.equal(await refusedAt(), "file");
  await page.setInputFiles("#file", fileOf("plan.txt", "Grün"));
  assert.equal(await refusedAt(), "start");
  await page.fill("#due", "2940-02-03");
  await button(page, "Save").click();
  await shows(page, [title], [GATE, BED], [SHED, SEEDS]);

  await page.selectOption("header select", "de");
  assert.deepEqual(await page.locator("h2").allTextContents(), ["Zu tun", "In Arbeit", "Erledigt"]);
  assert.match(await row(title).locator("time").textContent(), /^In [\d.]+ Tagen fällig$/);
  await page.reload();
  await button(page, title).click();
  assert.deepEqual([await page.inputValue("#tag-0"), await page.inputValue("#due")], ["paint", "2940-02-03"]);
  await page.selectOption("#column", "Erledigt");
  await button(page, "Speichern").click();
  await shows(page, [], [GATE, BED], [SHED, SEEDS, title]);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("plan.txt").click()]);
  assert.equal(await Deno.readTextFile(await download.path()), "Grün");
}

boardTest("the board works", workThrough, {
  served: DEPLOYMENTS.served,
  file: DEPLOYMENTS["opened from a file"],
  ...STRICTEST,
});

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
