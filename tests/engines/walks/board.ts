import assert from "node:assert/strict";

export const [SEEDS, GATE, BED, SHED] = ["Order seeds", "Mend the gate", "Build a raised bed", "Clear the shed"];

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const focusedId = (page) => page.evaluate(() => document.activeElement.id);

export async function shows(page, ...columns) {
  await page.waitForFunction(() => document.querySelector("section") && !document.querySelector("dialog"));
  const titles = await page.locator("section").evaluateAll((sections) =>
    sections.map((section) => [...section.querySelectorAll("h3")].map((title) => title.textContent))
  );
  assert.deepEqual(titles, columns);
}

export async function walkBoard({ page, at }) {
  const row = (title) => page.getByRole("listitem").filter({ hasText: title }), title = "<b>{x}</b>";
  await page.goto(at("/"));
  await row(GATE).dragTo(row(BED), { targetPosition: { x: 40, y: 4 } });
  await shows(page, [SEEDS], [GATE, BED], [SHED]);
  await row(SEEDS).dragTo(page.locator("#add-done"));
  await shows(page, [], [GATE, BED], [SHED, SEEDS]);
  await button(page, "Undo").click();
  await shows(page, [SEEDS], [GATE, BED], [SHED]);
  await button(page, "Redo").click();

  await page.locator("#add-todo").click();
  await page.locator("#start").fill("2940-02-02");
  await page.locator("#due").fill("2940-02-01");
  await button(page, "Add a tag").click();
  await page.chooseFile("#file", "big.txt", "x".repeat(200_001));
  const refusedAt = async () => (await button(page, "Save").click(), focusedId(page));
  assert.equal(await refusedAt(), "title");
  assert.deepEqual(await page.locator(".error span").allTextContents(), [
    "Give the card a title.",
    "The card cannot be due before it starts.",
    "A tag has 1 to 20 characters.",
    "Choose a file of at most 200 kB.",
  ]);
  await page.locator("#title").fill(title);
  assert.equal(await refusedAt(), "tag-0");
  await page.locator("#tag-0").fill("paint");
  assert.equal(await refusedAt(), "file");
  await page.chooseFile("#file", "plan.txt", "Grün");
  assert.equal(await refusedAt(), "start");
  await page.locator("#due").fill("2940-02-03");
  await button(page, "Save").click();
  await shows(page, [title], [GATE, BED], [SHED, SEEDS]);

  await page.locator("header select").selectOption("de");
  assert.deepEqual(await page.locator("h2").allTextContents(), ["Zu tun", "In Arbeit", "Erledigt"]);
  assert.match(await row(title).locator("time").textContent(), /^In [\d.]+ Tagen fällig$/);
  await page.reload();
  await button(page, title).click();
  assert.deepEqual([await page.locator("#tag-0").inputValue(), await page.locator("#due").inputValue()], [
    "paint",
    "2940-02-03",
  ]);
  await page.locator("#column").selectOption("Erledigt");
  await button(page, "Speichern").click();
  await shows(page, [], [GATE, BED], [SHED, SEEDS, title]);
  assert.equal(await page.getByText("plan.txt").download(), "Grün");
}
