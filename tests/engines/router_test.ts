// What the router asks of the history differs most between engines.
import assert from "node:assert/strict";
import { serveFixture } from "../support/fixture.ts";
import { engineTest } from "./engines.ts";

engineTest("the router keeps addresses, fragments and scroll positions, also in a flood", async ({ page, defer }) => {
  const server = await serveFixture(new URL("../router/pages_app.ts", import.meta.url));
  defer(() => server.shutdown());
  const origin = `http://127.0.0.1:${server.addr.port}`;
  const routeTo = (...args) => page.evaluate((...args) => fixture.router.routeTo(...args), ...args);
  const isAt = (url) =>
    page.waitForFunction((url) => {
      const { route_, navigating_ } = fixture.router;
      return route_.value.url === url && !navigating_.value && location.href === location.origin + url;
    }, url);

  const opened = "/%61/?t=1&t=a+b#token=a&state=x%26y";
  await page.goto(origin + opened);
  await isAt(opened);
  await page.evaluate(`scrollTo(0, 300), history.replaceState({ theirs: 1 }, "")`);

  await routeTo("/b#folded", null, { state: 7 });
  await isAt("/b#folded");
  await page.waitForFunction(`Math.abs(document.querySelector("#folded:target").getBoundingClientRect().top) < 1`);
  await routeTo("/b");
  await isAt("/b");
  assert.equal(await page.locator(":target").count(), 0);
  await page.reload();
  await isAt("/b");
  await page.goBack();
  await isAt("/b#folded");
  assert.equal(await page.evaluate("fixture.router.route_.value.state"), 7);
  await page.goBack();
  await isAt(opened);
  assert.deepEqual(await page.evaluate("[Math.round(scrollY), history.state.theirs, fixture.router.canGoBack]"), [
    300,
    1,
    false,
  ]);

  await routeTo("/clicks");
  await page.locator("#code").click();
  await isAt("/a");
  assert.deepEqual(await page.evaluate("fixture.heard"), ["inner", "outer"]);

  await page.evaluate(async () => {
    for (let n = 1; n <= 300; n++) await fixture.router.routeTo("/a", null, { query: { n }, replace: true });
  });
  await routeTo("/c");
  await isAt("/c");
  await page.goBack();
  await isAt("/a?n=300");
});
