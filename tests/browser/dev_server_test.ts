import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { makeApp, serveApp, STRICT_PAGE, until } from "../support/cli.ts";
import { openLive } from "../support/live_page.ts";

browserTest(
  "errors show in an overlay, as text and with their source, until they are mended",
  async ({ page, expectError }) => {
    expectError(/<b>bold/);
    using app = makeApp({ "index.html": STRICT_PAGE, "main.ts": 'const a = "<img src=x>" +;' });
    await using server = await serveApp(app);
    const overlay = page.getByRole("alertdialog");
    await page.goto(server.url);
    assert.match(await overlay.innerText(), /Unexpected ";"[^]*main\.ts:1:26[^]*const a = "<img src=x>" \+;/);

    app.write({
      "main.ts": 'type A = 1;\n\nfunction fail(a: A): never {\n  throw new Error("<b>bold</b>");\n}\nfail(1);',
    });
    await overlay.getByText("Uncaught error").waitFor();
    assert.match(
      await overlay.innerText(),
      /Error: <b>bold<\/b>[^]*main\.ts:4:9[^]*4 \| +throw new[^]*at fail[^]*main\.ts:6:1/,
    );
    assert.match(server.log.at(-1)!, /^error in the browser: .*main\.ts:4:9/);

    app.write({ "main.ts": 'document.body.append("mended");' });
    await page.getByText("mended").waitFor();
    assert.equal(await page.locator("antylar-overlay").count(), 0);
    await page.goto("about:blank");
  },
);

browserTest(
  "the overlay makes no element of markup in a message, a file name, a source line or a stack",
  async ({ page, expectError }) => {
    expectError(/<b>thrown/);
    // Windows allows no angle brackets in a name.
    const name = Deno.build.os === "windows" ? "&lt;.ts" : "<u>&lt;.ts";
    using app = makeApp({ "main.ts": `import "./${name}";`, [name]: 'import "./<b>gone.ts"; // <i>&amp;' });
    await using server = await serveApp(app);
    const shows = async (parts: Record<string, string>) => {
      for (const [part, text] of Object.entries(parts)) {
        const shown = await page.locator(`antylar-overlay .${part}`).evaluate((node) => {
          return { text: node.textContent, elements: node.childElementCount };
        });
        assert.ok(shown.text.includes(text), `${text} in ${shown.text}`);
        assert.equal(shown.elements, 0, part);
      }
    };
    await page.goto(server.url);
    await shows({ message: "<b>gone.ts", where: name, source: "<i>&amp;" });

    app.write({ [name]: 'throw new Error("<b>thrown"); // <i>&amp;' });
    await page.getByText("Uncaught error").waitFor();
    await shows({ message: "<b>thrown", where: name, source: "<i>&amp;", stack: name });
    await page.goto("about:blank");
  },
);

browserTest("the page's sheets are swapped without a reload, imported ones too", async ({ page }) => {
  using app = makeApp({
    "index.html": STRICT_PAGE.replace("<title>", '<link rel="stylesheet" href="a.css"><title>'),
    "a.css": '@import "b.css";',
    "b.css": "",
    "main.ts": "globalThis.result = Math.random();",
  });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  const state = await page.evaluate("result");
  app.write({ "a.css": '@import "b.css"; body { margin: 1px }' });
  await page.waitForFunction(() => getComputedStyle(document.body).margin === "1px");
  app.write({ "b.css": "body { padding: 2px }" });
  await page.waitForFunction(() => getComputedStyle(document.body).padding === "2px");
  assert.equal(await page.evaluate("result"), state);
  await page.waitForFunction(() => document.querySelectorAll("link[rel=stylesheet]").length === 1);
  await page.goto("about:blank");
});

browserTest("a sheet that is saved again while it loads leaves one link", async ({ page }) => {
  using app = makeApp({
    "index.html": STRICT_PAGE.replace("<title>", '<link rel="stylesheet" href="a.css"><title>'),
    "a.css": "body { margin: 1px }",
    "main.ts": "",
  });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  // The first new version never arrives.
  let requests = 0;
  await page.route(/a\.css/, (route) => requests++ && route.continue());
  app.write({ "a.css": "body { margin: 2px }" });
  await until(() => requests);
  app.write({ "a.css": "body { margin: 3px }" });
  await page.waitForFunction(() => {
    return getComputedStyle(document.body).margin === "3px" &&
      document.querySelectorAll("link[rel=stylesheet]").length === 1;
  });
  await page.goto("about:blank");
});

browserTest("a module whose path is computed is served, and reloads", async ({ page }) => {
  using app = makeApp({
    "main.ts": 'const name = "./p" + "art.ts".trim(); await import(name);',
    "part.ts": "globalThis.result = 1 as number;",
  });
  await using server = await serveApp(app);
  await page.goto(server.url);
  await page.waitForFunction("globalThis.result === 1");
  app.write({ "part.ts": "globalThis.result = 2;" });
  await page.waitForFunction("globalThis.result === 2");
  await page.goto("about:blank");
});
