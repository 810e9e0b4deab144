import assert from "node:assert/strict";
import { makeApp, PAGE, serveApp, STRICT_PAGE } from "../../support/cli.ts";
import { openLive, overlayOf } from "../../support/live_page.ts";
import { engineTest } from "../engines.ts";

engineTest(
  "errors show in an overlay, as text and with their source, until they are mended",
  async ({ page, engine, expectError }) => {
    expectError(/<b>bold/);
    using app = makeApp({ "index.html": STRICT_PAGE, "main.ts": 'const a = "<img src=x>" +;' });
    await using server = await serveApp(app);
    const overlay = overlayOf(page);
    await page.goto(server.url);
    assert.match(await overlay.innerText(), /Unexpected ";"[^]*main\.ts:1:26[^]*const a = "<img src=x>" \+;/);

    app.write({
      "main.ts": 'type A = 1;\n\nfunction fail(a: A): never {\n  throw new Error("<b>bold</b>");\n}\nfail(1);',
    });
    await overlay.getByText("Uncaught error").waitFor();
    // WebKit points to the class, and the others to `new`.
    const place = engine === "WebKit" ? "4:13" : "4:9";
    assert.match(
      await overlay.innerText(),
      new RegExp(String.raw`Error: <b>bold</b>[^]*main\.ts:${place}[^]*4 \| +throw new[^]*at fail[^]*main\.ts:6:1`),
    );
    assert.match(server.log.at(-1)!, new RegExp(String.raw`^error in the browser: .*main\.ts:${place}`));

    app.write({ "main.ts": 'document.body.append("mended");' });
    await page.getByText("mended").waitFor();
    assert.equal(await page.locator("antylar-overlay").count(), 0);
    await page.goto("about:blank");
  },
);

engineTest(
  "the overlay makes no element of markup in a message, a file name, a source line or a stack",
  async ({ page, expectError }) => {
    expectError(/<b>thrown/);
    // Windows allows no angle brackets in a name.
    const name = Deno.build.os === "windows" ? "&lt;.ts" : "<u>&lt;.ts";
    using app = makeApp({ "main.ts": `import "./${name}";`, [name]: 'import "./<b>gone.ts"; // <i>&amp;' });
    await using server = await serveApp(app);
    const shows = async (parts: Record<string, string>) => {
      for (const [part, text] of Object.entries(parts)) {
        const shown = await overlayOf(page).locator(`.${part}`).evaluateOne((node) => {
          return { text: node.textContent, elements: node.childElementCount };
        });
        assert.ok(shown.text.includes(text), `${text} in ${shown.text}`);
        assert.equal(shown.elements, 0, part);
      }
    };
    await page.goto(server.url);
    await shows({ message: "<b>gone.ts", where: name, source: "<i>&amp;" });

    app.write({ [name]: 'throw new Error("<b>thrown"); // <i>&amp;' });
    await overlayOf(page).getByText("Uncaught error").waitFor();
    await shows({ message: "<b>thrown", where: name, source: "<i>&amp;", stack: name });
    await page.goto("about:blank");
  },
);

engineTest("the page's sheets are swapped without a reload, imported ones too", async ({ page }) => {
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

engineTest("a module whose path is computed is served, and reloads", async ({ page }) => {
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

engineTest("whatever is saved, the page gets the new version, also after a reload by hand", async ({ page }) => {
  const versions = (n) => ({
    "main.ts": `import "./lib/imported.ts"; import data from "./data.json" with { type: "json" };
      Object.assign(seen, { entry: ${n}, data, lazy: (await import("./lazy.ts")).default });
      seen.fetched = await (await fetch("fetched.json")).json();
      new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => seen.worker = data;`,
    "lib/imported.ts": `seen.imported = ${n};`,
    "data.json": `${n}`,
    "lazy.ts": `export default ${n};`,
    "worker.ts": `postMessage(${n});`,
    "classic.js": `globalThis.seen = { classic: ${n} };`,
    "public/fetched.json": `${n}`,
  });
  const shows = (ones, twos) =>
    page.waitForFunction(
      (wanted) => Object.values(seen).sort().join("") === wanted,
      "1".repeat(ones) + "2".repeat(twos),
    );
  using app = makeApp({
    ...versions(1),
    "index.html": PAGE.replace("<title>", '<script src="classic.js"></script><title>'),
  });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  await shows(7, 0);
  for (const [index, [name, text]] of Object.entries(versions(2)).entries()) {
    app.write({ [name]: text });
    await shows(6 - index, index + 1);
  }
  await page.reload();
  await shows(0, 7);
  await page.goto("about:blank");
});

engineTest("an error shows in the overlay and the terminal, wherever it is thrown", async ({ page, expectError }) => {
  expectError(/failed/);
  const later = "await new Promise((resolve) => setTimeout(resolve, 50));";
  const fail = (name) => `throw new Error("${name} failed");`;
  const cases = {
    entry: { "main.ts": `${later}\n${fail("entry")}` },
    rejection: { "main.ts": `${later}\nawait Promise.reject(new Error("rejection failed"));` },
    imported: { "main.ts": 'import "./a.ts";', "a.ts": `${later}\n${fail("imported")}` },
    importer: { "main.ts": `import "./a.ts";\n${fail("importer")}`, "a.ts": later },
    lazy: { "main.ts": 'await import("./a.ts");', "a.ts": `${later}\n${fail("lazy")}` },
    unawaited: { "main.ts": `${later}\nPromise.reject(new Error("unawaited failed"));` },
    timer: { "main.ts": `${later}\nsetTimeout(() => { ${fail("timer")} });` },
    inline: { "index.html": `<!doctype html><script type="module">${later}\n${fail("inline")}</script>` },
  };
  using app = makeApp({ "main.ts": "" });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  for (const [name, files] of Object.entries(cases)) {
    app.write(files);
    await overlayOf(page).locator(".message").filter({ hasText: `Error: ${name} failed` }).waitFor();
    const told = server.log.filter((line) =>
      line.startsWith("error in the browser") && line.includes(`${name} failed`)
    );
    assert.match(told.at(-1), /\.(ts|html):2:\d+: Error: /);
  }
  await page.goto("about:blank");
});

engineTest("modules that do not await run once each, in their order, before DOMContentLoaded", async ({ page }) => {
  using app = makeApp({
    "index.html": PAGE.replace("</head>", '<script type="module" src="second.ts"></script></head>'),
    "main.ts":
      `import "./first.ts"; order.push("main"); addEventListener("DOMContentLoaded", () => order.push("ready"));
      const later = async () => await 0;`,
    "first.ts": 'globalThis.order = ["first"];',
    "second.ts": 'order.push("second");',
  });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  assert.deepEqual(await page.evaluate("order"), ["first", "main", "second", "ready"]);
  await page.goto("about:blank");
});
