import assert from "node:assert/strict";
import { tabTo } from "../support/accessibility.ts";
import { browserTest, type Page } from "../support/browser.ts";

const APP = new URL("../router/browser_app.ts", import.meta.url);

const routeTo = (page: Page, ...args: unknown[]) => page.evaluate(`fixture.router.routeTo(...${JSON.stringify(args)})`);
const shows = (page: Page, path: string) =>
  page.waitForFunction(`location.pathname === "${path}" && document.querySelector("h1")?.textContent === "${path}"`);

browserTest("an awkward param survives a reload, and a stray percent sign shows a page", async ({ page, open }) => {
  await open(APP, { path: "/a;text=100%" });
  assert.equal(await page.textContent("output"), "100%");
  const text = "/ ; = % ? # 火 <img src=x>";
  await routeTo(page, "/a", { text });
  await page.reload();
  assert.equal(await page.textContent("output"), text);
});

browserTest("a refused Back restores the address and leaves the history intact", async ({ page, open }) => {
  await open(APP, { path: "/a" });
  await routeTo(page, "/b");
  await routeTo(page, "/c");
  await page.reload();
  await page.evaluate("fixtureLoaded");
  await shows(page, "/c");
  await page.evaluate(`
    globalThis.moves = 0;
    addEventListener("popstate", () => moves++);
    fixture.control.mayLeave = false;
    history.back();
  `);
  await page.waitForFunction("moves === 2");
  await shows(page, "/c");
  await page.evaluate("fixture.control.mayLeave = true");
  for (const [move, path] of [["back", "/b"], ["back", "/a"], ["forward", "/b"], ["forward", "/c"]]) {
    await page.evaluate(`fixture.router.${move}()`);
    await shows(page, path);
  }
});

browserTest("links open new tabs, and work from the keyboard on any element", async ({ page, context, open }) => {
  await open(APP);
  for (const options of [{ modifiers: ["ControlOrMeta"] }, { button: "middle" }]) {
    const [tab] = await Promise.all([context.waitForEvent("page"), page.click("a", options)]);
    await shows(tab, "/anchor");
    await tab.close();
  }
  await shows(page, "/");
  await tabTo(page, "span[role=link]");
  await page.keyboard.press("Enter");
  await shows(page, "/span");
});

browserTest("Back finds its place in a late list; a new page starts at its top or fragment", async ({ page, open }) => {
  await open(APP, { path: "/long" });
  await page.waitForSelector("#row-299");
  await page.evaluate("scrollTo(0, 5000)");
  await routeTo(page, "/a");
  assert.equal(await page.evaluate("scrollY"), 0);
  await page.goBack();
  await page.waitForFunction("scrollY === 5000");
  await routeTo(page, "/a");
  await routeTo(page, "/long", null, { fragment: "row-200" });
  await page.waitForFunction(`Math.abs(document.getElementById("row-200")?.getBoundingClientRect().top) < 1`);
});

browserTest(
  "a plain link to a fragment does not inherit the place of an entry that it replaces",
  async ({ page, open }) => {
    await open(APP, { path: "/long" });
    await routeTo(page, "/a");
    await page.goBack();
    await page.waitForSelector("#row-299");
    await page.evaluate(`location.hash = "row-200"`);
    await page.waitForFunction(`fixture.router.route_.value.fragment === "row-200"`);
    assert.ok(await page.evaluate(`Math.abs(document.getElementById("row-200").getBoundingClientRect().top) < 1`));
  },
);

browserTest("navigateTo leaves the app, but never for a script", async ({ page, open }) => {
  await open(APP);
  await assert.rejects(page.evaluate(`fixture.router.navigateTo(" JavaScript:void 0")`), /refuses/);
  await Promise.all([page.waitForEvent("load"), page.evaluate(`fixture.router.navigateTo("/away", { q: "a&b" })`)]);
  assert.match(page.url(), /\/away\?q=a%26b$/);
});

browserTest(
  "after 1,000 navigations the components that are not cached have been collected",
  async ({ page, open }) => {
    await open(APP, { path: "/?memory" });
    await page.evaluate(`(async () => {
    for (let n = 0; n < 1000; n++) await fixture.router.routeTo([n % 2 ? "/one" : "/two", n]);
    await fixture.router.routeTo("/");
    fixture.control.heard = 0;
    fixture.pulse(1);
  })()`);
    assert.deepEqual(await page.evaluate("[fixture.refs.length, fixture.control.heard]"), [3000, 0]);
    assert.equal(await page.evaluate("fixture.survivors(fixture.refs)"), 0);
  },
);

browserTest("a cached page comes back with its modal dialog closed, without an answer", async ({ page, open }) => {
  await open(APP, { path: "/asking" });
  await page.$eval("dialog", (dialog) => dialog.returnValue = "yes");
  await page.click("button");
  await routeTo(page, "/a");
  await routeTo(page, "/asking");
  await page.waitForFunction(`document.querySelector("output").textContent === ""`);
  assert.deepEqual(await page.$$eval("dialog", (dialogs) => dialogs.map((dialog) => dialog.open)), [false, true]);
  await page.click("button");
  assert.equal(await page.locator(":modal").count(), 1);
});
