import assert from "node:assert/strict";
import { openPages } from "../router/pages.ts";
import { browserTest } from "../support/browser.ts";

for (const hasNavigationApi of [true, false]) {
  const name = `other scripts' state stays, and confuses nothing, ${
    hasNavigationApi ? "with" : "without"
  } the Navigation API`;
  browserTest(name, async (tools) => {
    const { page } = tools;
    if (!hasNavigationApi) await page.addInitScript("globalThis.navigation = undefined");
    const { routeTo, go, isAt } = await openPages(tools, { path: "/a?utm=1" });
    const place = () => page.evaluate("[scrollY, fixture.router.canGoBack]");
    await page.evaluate(`scrollTo(0, 300); history.replaceState({}, "", "/a")`);
    await routeTo("/b");
    await page.evaluate(`history.replaceState({ state: "theirs" }, "")`);
    await routeTo("/b?n=1", null, { replace: true, state: "ours" });
    await page.evaluate("scrollTo(0, 400)");
    await go(-1, "/a");
    assert.deepEqual(await place(), [300, false]);

    await page.evaluate(`history.replaceState({}, "")`);
    await go(1, "/b?n=1");
    assert.deepEqual(await place(), [400, true]);
    assert.deepEqual(await page.evaluate("[history.state.state, fixture.router.route_.value.state]"), [
      "theirs",
      "ours",
    ]);
    await go(-1, "/a");
    assert.deepEqual(await place(), [300, false]);

    await page.evaluate(`history.pushState("a dialog", "")`);
    await routeTo("/c");
    await go(-1, "/a");
    assert.equal(await page.evaluate("history.state"), "a dialog");
    await go(1, "/c");
    await page.evaluate(`scrollTo(0, 500); history.replaceState(null, "")`);
    await page.reload();
    await isAt("/c");
    assert.deepEqual(await place(), [500, true]);
  });
}

browserTest("each entry keeps its scroll position across a reload", async (tools) => {
  const { page } = tools, { routeTo, go, isAt } = await openPages(tools, { path: "/a" });
  await page.evaluate("scrollTo(0, 100)");
  await routeTo("/b#one");
  await page.evaluate("scrollTo(0, 2000)");
  await routeTo("/c");
  await page.evaluate("scrollTo(0, 300)");
  await go(-1, "/b#one");
  await page.reload();
  await isAt("/b#one");
  const seen = [await page.evaluate("scrollY")];
  for (const [delta, url] of [[-1, "/a"], [2, "/c"], [-1, "/b#one"]]) {
    await go(delta, url);
    seen.push(await page.evaluate("scrollY"));
  }
  await page.evaluate(`location.hash = "named"`);
  await isAt("/b#named");
  await go(-1, "/b#one");
  assert.deepEqual([...seen, await page.evaluate("scrollY")], [2000, 100, 300, 2000, 2000]);
});

for (const history of ["browser", "hash"]) {
  browserTest(
    `a fragment leads where the browser would, and :target follows, in the ${history} history`,
    async (tools) => {
      const { page } = tools, { routeTo, go } = await openPages(tools, { history });
      await page.evaluate(`addEventListener("hashchange", () => fixture.heard.push("hashchange"))`);
      const target = () =>
        page.evaluate(() => {
          const target = document.querySelector(":target");
          return target ? [target.textContent, Math.abs(target.getBoundingClientRect().top) < 1] : scrollY;
        });
      const length = await page.evaluate("history.length");
      const visits = [["/a#one", "1"], ["#é f", "2"], ["#50%25", "3"], ["/b#named", "4"], ["#folded", "5"]];
      for (const [link, text] of visits) {
        await routeTo(link, null, { state: text });
        assert.deepEqual(await target(), [text, true], link);
      }
      await routeTo("#TOP");
      assert.equal(await target(), 0);
      assert.deepEqual(await page.evaluate("[history.length, fixture.heard]"), [length + 6, []]);
      assert.ok(page.url().endsWith("/b#TOP"));
      await go(-4, "/a#%C3%A9%20f");
      await page.waitForSelector(":target");
      assert.deepEqual([await target(), await page.evaluate("fixture.router.route_.value.state")], [["2", true], "2"]);

      await page.focus("input");
      await routeTo("#one");
      assert.equal(await page.evaluate("document.activeElement.localName"), "input");
      await routeTo("/a");
      assert.equal(await page.locator(":target").count(), 0);
      assert.ok(page.url().endsWith("/a"));

      // More than the history takes at once.
      await page.evaluate(async () => {
        for (let n = 0; n < 100; n++) await fixture.router.routeTo(n % 2 ? "#one" : "#folded", null, { replace: true });
        await fixture.router.routeTo("#named", null, { replace: true });
      });
      await page.waitForSelector("[name=named]:target");
      assert.deepEqual([await target(), page.url().endsWith("/a#named")], [["4", true], true]);
    },
  );
}

browserTest(
  "the boxes of a kept page come back scrolled, also around an outlet and with late content",
  async (tools) => {
    const { page } = tools, { routeTo, go } = await openPages(tools, { path: "/boxes" });
    await page.waitForSelector("#late p");
    await page.$$eval("#wide, #late, #around", (boxes) => {
      boxes.forEach((box, at) => box.scrollTo({ left: at ? 0 : 70, top: 100 + at, behavior: "instant" }));
    });
    for (const comeBack of [() => go(-1, "/boxes"), () => routeTo("/boxes")]) {
      await routeTo("/a");
      await comeBack();
      await page.waitForFunction(
        "[wide.scrollLeft, wide.scrollTop, late.scrollTop, around.scrollTop] == '70,100,101,102'",
      );
    }
  },
);
