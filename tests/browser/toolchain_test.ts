import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { writeDist } from "../../cli/bundle/dist.ts";
import { browserTest, type Page } from "../support/browser.ts";
import {
  bundleApp,
  CHECKOUT,
  denoJson,
  makeApp,
  PAGE,
  runCli,
  serveApp,
  serveBuild,
  serveFolder,
  startCli,
  STRICT_PAGE,
  type TestApp,
  utf16,
} from "../support/cli.ts";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

async function result(page: Page, url: string): Promise<unknown> {
  await page.goto(url);
  return await (await page.waitForFunction("globalThis.result")).jsonValue();
}

/** Checks the global `result` of an app when served at a deep link, as one file on a disk, and split below a base. */
async function inEveryForm(page: Page, app: TestApp, expected: unknown): Promise<void> {
  await using server = await serveApp(app);
  assert.doesNotMatch(server.log.join(), /error|warning/);
  assert.deepEqual(await result(page, `${server.url}release/1.2.0;done=100%`), expected);
  await writeDist(app.path("dist"), (await bundleApp(app)).bytes);
  assert.deepEqual(await result(page, pathToFileURL(app.path("dist/index.html")).href), expected);
  await using site = serveBuild((await bundleApp(app, { split: true, base: "/shop/" })).bytes, { base: "/shop/" });
  assert.deepEqual(await result(page, `${site.url}release/1.2.0;done=100%`), expected);
  await page.goto("about:blank");
}

browserTest("code that holds </script>, <!-- or $& still runs, and classes keep their names", async ({ page }) => {
  using app = makeApp({
    "main.ts": `
      import Unnamed, { Row as Other } from "./other.ts";
      class Row { static self = Row; }
      const Cell = class {};
      let Late;
      Late = class {};
      class Sizes { static small = 1; }
      const inner = () => { class Row {} return Row.name; };
      globalThis.result = [
        "</script><!--<script> $& $' $1", String.raw\`<!--<script></SCRIPT>\\n\`, /(?<!--)[</script>]é|<script>/.test("ré"),
        Row.name, Other.name, Cell.name, inner(), Late.name, Unnamed.name, Sizes.name, Object.keys(Sizes),
      ];`,
    "other.ts": "export class Row {}\nexport default class {}",
  });
  const texts = ["</script><!--<script> $& $' $1", "<!--<script></SCRIPT>\\n"];
  await inEveryForm(page, app, [...texts, true, "Row", "Row", "Cell", "Row", "Late", "default", "Sizes", ["small"]]);
});

browserTest("a class gives its tag and its name in an error, minified too", async ({ page }) => {
  using app = makeApp({
    "main.ts": `
      import { Component, inject, mount } from "antylar";
      class PyroService {}
      class PyroCard extends Component.with({ htmlsheet: "card" }) {}
      class Needy extends Component { service = inject(PyroService); }
      await mount(Component.with({ uses: PyroCard, htmlsheet: "<pyro-card></pyro-card>" }), document.body);
      const message = await (async () => await mount(Needy, document.createElement("p")))().catch(String);
      globalThis.result = [document.querySelector("pyro-card").textContent, /inject\\((\\w+)/.exec(message)?.[1]];`,
  });
  await inEveryForm(page, app, ["card", "PyroService"]);
});

browserTest("a binding that is read only to follow it is still read in a build", async ({ page }) => {
  using app = makeApp({
    "main.ts": `
      import { computed, Model } from "antylar";
      class Clock extends Model.with({ bindings: { tick: 0 } }) {
        runs = 0;
        seen = computed(() => { this.tick; return ++this.runs; });
      }
      const clock = new Clock(), values = [];
      clock.seen.subscribe((value) => values.push(value));
      clock.tick++;
      globalThis.result = values;`,
  });
  await inEveryForm(page, app, [1, 2]);
});

browserTest("imports resolve as in Deno: by import map, npm:, URL, path and type", async ({ page }) => {
  using remote = makeApp({ "lib.ts": 'export { two } from "./two.ts";', "two.ts": "export const two: number = 2;" });
  await using host = serveFolder(remote.root);
  using app = makeApp({
    "deno.json": denoJson({ "@/": "./src/", rx: "npm:rxjs@7.8.2" }),
    "main.ts": `
      import { one } from "@/ün o.ts";
      import { two } from "${host.url}lib.ts";
      import { List } from "npm:immutable@5.2.1";
      import { map } from "rx/operators";
      import { five } from "../common/five.ts";
      import data from "./data.json" with { type: "json" };
      import bytes from "./data.json" with { type: "bytes" };
      const { default: text } = await import("./a.html", { with: { type: "text" } });
      globalThis.result = [one, two, List([3]).first(), typeof map, five, data, bytes[0], text];`,
    "src/ün o.ts": "export const one = 1;",
    "../common/five.ts": "export const five = 5;",
    "data.json": '{ "six": 6, "a \\" \\\\": [ -0.0, 1e999 ] }',
    "a.html": "<p>",
  }, "my äpp");
  await inEveryForm(page, app, [1, 2, 3, "function", 5, { six: 6, 'a " \\': [-0, Infinity] }, 123, "<p>"]);
});

browserTest("packages in node_modules give their browser builds, CommonJS ones too", async ({ page }) => {
  const manifest = (name: string, more: object) => JSON.stringify({ name, version: "1.0.0", ...more });
  using app = makeApp({
    "package.json": JSON.stringify({ dependencies: { old: "1.0.0", modern: "1.0.0" } }),
    "node_modules/old/package.json": manifest("old", {
      main: "lib",
      browser: { "./lib/node.js": "./lib/web.js", fs: false },
    }),
    "node_modules/old/lib/index.js":
      'require("fs"); exports.where = require("./node"); exports.data = require("./d.json");',
    "node_modules/old/lib/node.js": 'module.exports = "node";',
    "node_modules/old/lib/web.js": 'module.exports = "web";',
    "node_modules/old/lib/d.json": "[1]",
    "node_modules/modern/package.json": manifest("modern", {
      type: "module",
      exports: { browser: "./web.js", default: "./node.js" },
    }),
    "node_modules/modern/node.js": 'export const kind = "node";',
    "node_modules/modern/web.js": 'import old from "old"; export const kind = old.where;',
    "main.ts": `
      import old, { where } from "old";
      import * as all from "old";
      import { kind } from "modern";
      globalThis.result = [where, old.data, all.where, (await import("old")).where, kind];`,
  });
  await inEveryForm(page, app, ["web", [1], "web", "web", "web"]);
});

browserTest("a package's components bring their own files, and share the app's framework", async ({ page }) => {
  using app = makeApp({
    "package.json": JSON.stringify({ dependencies: { widgets: "1.0.0" } }),
    "node_modules/widgets/package.json": JSON.stringify({
      name: "widgets",
      version: "1.0.0",
      type: "module",
      main: "badge.js",
      peerDependencies: { antylar: "*" },
    }),
    "node_modules/widgets/badge.js": `import { Component } from "antylar";
      export class StarBadge extends Component.with({ url: import.meta.url, bindings: { stars: 0 } }) {}`,
    "node_modules/widgets/badge.html": '{stars}<img src="star.svg">',
    "node_modules/widgets/star.svg": PICTURE,
    "main.ts": `
      import { Component, mount } from "antylar";
      import { StarBadge } from "widgets";
      class AppShell extends Component.with({ uses: StarBadge, htmlsheet: '<star-badge [stars]="2 + 3"></star-badge>' }) {}
      await mount(AppShell, document.body);
      await document.images[0].decode();
      globalThis.result = [document.body.textContent.trim(), document.images[0].naturalWidth];`,
  });
  await inEveryForm(page, app, ["5", 7]);
});

browserTest("the page's sheets, pictures, classic scripts and workers come along", async ({ page }) => {
  using app = makeApp({
    "index.html": PAGE.replace(
      "<body>",
      '<link rel="stylesheet" href="css/a.css"><script src="early.js"></script><body><img srcset="img/a.svg 1x, /open.svg 2x"><img src="/open.svg">',
    ),
    "css/a.css": '@import "./b.css";\nbody { background: url("../img/a.svg") }',
    "css/b.css": 'body { color: rgb(1, 2, 3) } p::after { content: "</style>" }',
    "early.js": "var early = 'early';",
    "img/a.svg": PICTURE,
    "public/open.svg": PICTURE,
    "worker.ts": 'import { word } from "./word.ts"; postMessage(word as string);',
    "word.ts": 'export const word = "worked";',
    "main.ts": `
      const width = async (src) => { const image = Object.assign(new Image(), { src }); await image.decode(); return image.width; };
      const { color, backgroundImage } = getComputedStyle(document.body);
      const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      const { data } = await new Promise((resolve) => worker.onmessage = resolve);
      await Promise.all([...document.images].map((image) => image.decode()));
      globalThis.result = [early, color, data, await width(backgroundImage.slice(5, -2)), await width(new URL("./img/a.svg", import.meta.url))];`,
  });
  await inEveryForm(page, app, ["early", "rgb(1, 2, 3)", "worked", 7, 7]);
});

browserTest(
  "a drawing's own styles apply, sheets that are off stay off, and a deferred script waits",
  async ({ page }) => {
    using app = makeApp({
      "index.html": PAGE.replace(
        "<body>",
        `<link rel="alternate stylesheet" title="Wide" href="wide.css"><link rel="stylesheet" disabled href="dark.css">
      <script defer src="late.js"></script>
      <body><svg><defs><style>rect { fill: rgb(1, 2, 3) }</style></defs><script>var drawn = true</script><rect/></svg>`,
      ),
      "wide.css": "body { padding: 9px }",
      "dark.css": 'body { color: rgb(9, 9, 9); font-family: "é" }',
      "late.js": utf16("var late = `é ${document.body.tagName}`;").slice(2),
      "main.ts": `
      await new Promise((resolve) => addEventListener("load", resolve));
      const { padding, color } = getComputedStyle(document.body);
      const dark = document.querySelector("[disabled]");
      await new Promise((onload) => Object.assign(dark, { onload, disabled: false }));
      const { fill } = getComputedStyle(document.querySelector("rect"));
      globalThis.result = [fill, drawn, late, padding, color, getComputedStyle(document.body).fontFamily];`,
    });
    await inEveryForm(page, app, ["rgb(1, 2, 3)", true, "é BODY", "0px", "rgb(0, 0, 0)", "é"]);
  },
);

browserTest("a page's own content policy holds when served, in one file and split", async ({ page }) => {
  using app = makeApp({
    "index.html": STRICT_PAGE.replace("<title>", '<link rel="stylesheet" href="a.css"><title>'),
    "a.css": "body { color: rgb(1, 2, 3) }",
    "main.ts": "globalThis.result = getComputedStyle(document.body).color;",
  });
  await inEveryForm(page, app, "rgb(1, 2, 3)");
});

const COUNTER = 'import { binding } from "antylar"; globalThis.result = binding<number>(3).value;';

browserTest("--auto-serve runs a lone file, with no index.html and no deno.json", async ({ page }) => {
  using app = makeApp({ "index.html": null, "deno.json": null, "counter.ts": COUNTER });
  await using program = startCli(["serve", "--auto-serve", "counter.ts", "--port", "0"], app.root);
  assert.equal(await result(page, (await program.printed(/http:\S+/))[0]), 3);
  await page.goto("about:blank");
});

browserTest("the command and the framework work from a URL", async ({ page }) => {
  await using host = serveFolder(CHECKOUT);
  using app = makeApp({ "deno.json": denoJson({ antylar: `${host.url}mod.ts` }), "main.ts": COUNTER });
  await using program = startCli(["serve", "--port", "0", "--no-check"], app.root, `${host.url}cli.ts`);
  assert.equal(await result(page, (await program.printed(/Serving.* (http:\S+)/))[1]), 3);
  assert.equal((await runCli(["bundle"], app.root, `${host.url}cli.ts`)).stderr, "");
  assert.equal(await result(page, pathToFileURL(app.path("dist/index.html")).href), 3);
  assert.ok(!app.read("dist/index.html").includes(host.url));
});
