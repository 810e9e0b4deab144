import assert from "node:assert/strict";
import { openPages } from "../router/pages.ts";
import { browserTest } from "../support/browser.ts";

browserTest("a real click or key reaches the handlers around a link before its page goes", async (tools) => {
  const { page, context } = tools, { routeTo, isAt } = await openPages(tools);
  for (
    const [act, heard] of [
      [() => page.click("#link"), "inner outer"],
      [() => page.press("#link", "Enter"), "key inner outer"],
      [() => page.click("#span"), "inner outer"],
      [() => page.press("#span", "Enter"), "key"],
      [() => page.click("#code"), "inner outer"],
      [() => page.click("#stopped"), "stop"],
      [() => page.click("#cancel"), "outer"],
      [() => page.click("#nested"), "outer"],
    ]
  ) {
    await routeTo("/clicks");
    await act();
    await isAt("/a");
    assert.equal(await page.evaluate("fixture.heard.splice(0).join(' ')"), heard, String(act));
  }
  await routeTo("/clicks");
  const [tab] = await Promise.all([
    context.waitForEvent("page"),
    page.click("#nested", { modifiers: ["ControlOrMeta"] }),
  ]);
  await tab.waitForURL("**/a");
  await isAt("/clicks");
});

/** Clicks a new anchor, and tells whether the browser would have followed it. It is kept from doing so. */
async function isLeftToBrowser(page, attributes) {
  await page.evaluate((attributes) => {
    document.querySelector("nav").innerHTML = `<a ${attributes}><b>link</b></a>`;
    addEventListener("click", (event) => {
      globalThis.isLeft = !event.defaultPrevented;
      event.preventDefault();
    }, { once: true });
  }, attributes);
  await page.click("nav b");
  return page.evaluate("isLeft");
}

browserTest("captureLinks routes the plain links that match a route, and leaves the others", async (tools) => {
  const body = `<base href="/app/"><nav></nav>`;
  const { page } = tools, { isAt } = await openPages(tools, { path: "/app/", body, captureLinks: true });
  const { origin } = new URL(page.url());
  for (
    const [href, url] of [
      ["a?t=1&t=2#x=y", "/a?t=1&t=2#x=y"],
      [`${origin}/%61pp/b`, "/b"],
      ["lazy/known", "/lazy/known"],
      ["/app/docs/any/thing", "/docs/any/thing"],
      ["#named", "/docs/any/thing#named"],
    ]
  ) {
    assert.equal(await isLeftToBrowser(page, `href="${href}"`), false, href);
    await isAt(url);
    assert.equal(page.url(), `${origin}/app${url}`);
  }
  assert.equal(await page.textContent(":target"), "4");
  const hrefs = ["report.pdf", "lazy/other", "/a", "http://127.0.0.1:1/app/a", "mailto:a", "http://["];
  const marked = ["download", "target=_blank", "rel='nofollow external'"];
  for (const attributes of [...hrefs.map((href) => `href="${href}"`), ...marked.map((mark) => `href="a" ${mark}`)]) {
    assert.equal(await isLeftToBrowser(page, attributes), true, attributes);
  }
  await isAt("/docs/any/thing#named");

  // Only once the module is there can the router tell that this address is not its own.
  await page.reload();
  await isAt("/docs/any/thing#named");
  await Promise.all([page.waitForEvent("load"), isLeftToBrowser(page, `href="lazy/other"`).catch(() => {})]);
  assert.equal(page.url(), `${origin}/app/lazy/other`);
});

browserTest("with the address in the hash, a captured #part is a fragment and #/path a route", async (tools) => {
  const body = `<a id="part" href="#named">part</a> <a id="route" href="#/b">route</a> <a id="whole" href="/#/c">c</a>`;
  const { page } = tools,
    { isAt } = await openPages(tools, { path: "/#/a", body, history: "hash", captureLinks: true });
  await page.click("#part");
  await isAt("/a#named");
  await page.click("#route");
  await isAt("/b");
  await page.click("#whole");
  await isAt("/c");
});

browserTest("viewTransitions animates a change of page, and nothing else", async (tools) => {
  const { page } = tools;
  await page.addInitScript(() => {
    const start = Document.prototype.startViewTransition;
    globalThis.started = 0;
    Document.prototype.startViewTransition = function (update) {
      globalThis.started++;
      return start.call(this, update);
    };
  });
  const { routeTo } = await openPages(tools, { viewTransitions: true });
  const seen = () => page.evaluate(`[started, document.querySelector("h1").textContent]`);
  await routeTo("?q=1");
  assert.deepEqual(await seen(), [0, "/"]);
  assert.deepEqual([await routeTo("/a"), await seen()], [true, [1, "/a"]]);
  const overtaken = await page.evaluate(async () => {
    const first = fixture.router.routeTo("/b");
    while (globalThis.started < 2) await null;
    return Promise.all([first, fixture.router.routeTo("/c")]);
  });
  assert.deepEqual([overtaken, await seen()], [[false, true], [3, "/c"]]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  assert.deepEqual([await routeTo("/a"), await seen()], [true, [3, "/a"]]);
});

browserTest("pages that clearCache ends are collected, with their links and data", async (tools) => {
  const { page } = tools;
  await openPages(tools, { history: "memory", preload: "hover", captureLinks: true });
  await page.evaluate(async () => {
    for (let n = 0; n < 50; n++) {
      await fixture.router.routeTo("/counted", null, { query: { n } });
      fixture.router.clearCache();
      await fixture.router.routeTo("/a");
    }
  });
  assert.deepEqual(await page.evaluate("fixture.survivors(fixture.refs).then((n) => [fixture.refs.length, n])"), [
    150,
    0,
  ]);
});
