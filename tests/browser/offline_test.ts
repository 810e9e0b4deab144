import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { bundleApp, makeApp, PAGE, serveApp, serveBuild } from "../support/cli.ts";

/** The worker that the manual shows. */
const WORKER = /```js\n([^]*?)```/.exec(
  Deno.readTextFileSync(new URL("../../docs/offline.md", import.meta.url)),
)[1];

const FILES = {
  "index.html": PAGE.replace("</head>", '<link rel="manifest" href="pwa/app.webmanifest"></head>'),
  "pwa/app.webmanifest": JSON.stringify({
    name: "Notes",
    start_url: "../?from=home",
    scope: "/",
    icons: [{ src: "icon.svg", sizes: "any" }],
    shortcuts: [{ name: "New", url: "../new" }],
  }),
  "pwa/icon.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "pwa/sw.ts": `import "./answer.ts";\n${WORKER}`,
  "pwa/answer.ts": 'addEventListener("message", (event: MessageEvent) => event.source!.postMessage("here"));',
  "public/notes.json": '["Milk"]',
  "lazy.ts": 'export const word = "Buy";',
  "look.css": "body { order: 4 }",
  "main.ts": `
    import "./look.css";
    navigator.serviceWorker.register(new URL("./pwa/sw.ts", import.meta.url));
    globalThis.show = async (base) =>
      [(await import("./lazy.ts")).word, ...await (await fetch(base + "notes.json")).json(), getComputedStyle(document.body).order];`,
};

async function assertInstallable(page, url) {
  await page.goto(url);
  const found = await page.evaluate(async () => {
    const { scope, active } = await navigator.serviceWorker.ready;
    active.postMessage("");
    const { data } = await new Promise((resolve) => navigator.serviceWorker.onmessage = resolve);
    const { href } = document.querySelector("link[rel=manifest]");
    const manifest = await (await fetch(href)).json();
    const icon = await fetch(new URL(manifest.icons[0].src, href));
    const pages = [manifest.start_url, manifest.scope, manifest.shortcuts[0].url].map((to) => new URL(to, href).href);
    return [data, icon.headers.get("content-type"), scope, active.scriptURL, href, ...pages];
  });
  const addresses = ["", "sw.js", "app.webmanifest", "?from=home", "", "new"].map((path) => url + path);
  assert.deepEqual(found, ["here", "image/svg+xml", ...addresses]);
}

browserTest("a service worker and a manifest lie beside the page, served and in one file", async ({ page }) => {
  using app = makeApp(FILES);
  await using server = await serveApp(app);
  await assertInstallable(page, server.url);
  await using built = serveBuild((await bundleApp(app)).bytes);
  await assertInstallable(page, built.url);
});

browserTest("a split build below a path starts offline, at a deep link too", async ({ page }) => {
  using app = makeApp(FILES);
  const options = { split: true, base: "/notes/", sourcemap: true };
  const { bytes, files } = await bundleApp(app, options);
  const server = serveBuild(bytes, options);
  try {
    await assertInstallable(page, server.url);
  } finally {
    await server[Symbol.asyncDispose]();
  }
  await page.goto(`${server.url}list/7`);
  assert.deepEqual(await page.evaluate('show("/notes/")'), ["Buy", "Milk", "4"]);

  const listed = JSON.parse(/__WB_MANIFEST=(.*);\n/.exec(files["sw.js"])[1]).map(({ url }) => url);
  assert.deepEqual(listed.sort(), Object.keys(files).filter((name) => !/^sw\.js$|\.map$/.test(name)).sort());
  app.write({ "public/notes.json": "[]" });
  assert.notEqual((await bundleApp(app, options)).files["sw.js"], files["sw.js"]);
});

Deno.test("one file warns that a deep link would miss the files beside it", async () => {
  using app = makeApp({ ...FILES, "main.ts": `${FILES["main.ts"]}\nglobalThis.options = { routes: [] };` });
  assert.match((await bundleApp(app)).warnings.join(), /names sw\.js relative to itself.*--base \//);
  assert.deepEqual((await bundleApp(app, { base: "/" })).warnings, []);
});
