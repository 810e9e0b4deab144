import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { bundleApp, makeApp, serveBuild } from "../support/cli.ts";

// Each app uses one part that a build leaves out elsewhere, and shows "ok". The pattern is a trace of that part.
const PARTS = {
  services: [/needs itself/, `Component.with({ services: { a: { useValue: "ok" } }, htmlsheet: "{a}" })`],
  styles: [/adoptedStyleSheets/, `Component.with({ stylesheet: "b { display: none }", htmlsheet: "ok<b>!</b>" })`],
  "a binding as an observable": [
    /pointTo/,
    `class extends Component.with({ bindings: { a: "" }, htmlsheet: "{a}" }) { loading() { this["a" + "_"]("ok"); } }`,
  ],
  "the node of render": [
    /entries\(Object\.getOwnPropertyDescriptors/,
    `class extends Component { render = (node) => node.append(node.selectAll("b").length || "ok"); }`,
  ],
  "static sources": [/static of\(/, `class extends Component.with({ htmlsheet: "{a}" }) { a = Source.of("ok"); }`],
  slots: [/groupBy/, `Component.with({ selector: "my-box", htmlsheet: "<slot/>" })`, `<my-box>ok</my-box>`],
};

const appOf = (component, imports = "") =>
  makeApp({
    "main.ts": `import { Component, mount${imports} } from "antylar";
      await mount(${component}, document.querySelector("my-box") ?? document.body);
      document.title = "done";`,
  });

for (const [name, [trace, component, body]] of Object.entries(PARTS)) {
  browserTest(`a build keeps ${name} for an app that needs it`, async ({ page }) => {
    using app = appOf(component, component.includes("Source") ? ", Observable as Source" : "");
    if (body) app.write({ "index.html": app.read("index.html").replace("<body>", `<body>${body}`) });
    const { bytes, all } = await bundleApp(app);
    await using site = serveBuild(bytes);
    await page.goto(site.url);
    await page.waitForFunction(() => document.title === "done");
    assert.equal((await page.innerText("body")).trim(), "ok");
    assert.match(all, trace);
  });
}

browserTest("a build keeps Http's progress reports only for an app that names them", async ({ page }) => {
  const build = async (options) => {
    using app = makeApp({
      "main.ts": `import { Http } from "antylar";
        let loaded = 0;
        document.title = await new Http().get("data:,abc", ${options}).toPromise() + loaded;`,
    });
    const { bytes, all } = await bundleApp(app);
    await using site = serveBuild(bytes);
    await page.goto(site.url);
    await page.waitForFunction(() => document.title.startsWith("abc"));
    return [await page.title(), all.includes("TransformStream")];
  };
  assert.deepEqual(await build("{}"), ["abc0", false]);
  assert.deepEqual(await build("{ progress: (now) => loaded = now.loaded }"), ["abc3", true]);
});

Deno.test("a build leaves all those parts out of an app that needs none", async () => {
  using app = appOf(`Component.with({ bindings: { a: [1] }, htmlsheet: "{a.concat(Array.of(2))}" })`);
  const { all } = await bundleApp(app);
  assert.deepEqual(Object.keys(PARTS).filter((name) => PARTS[name][0].test(all)), []);
});

Deno.test("a module carries the router only if the app has routes", async () => {
  const carriesRouter = async (options) => {
    using app = makeApp({
      "main.ts": `import { bootstrap, Module } from "antylar"; await bootstrap(Module.with(${options}));`,
    });
    return (await bundleApp(app)).all.includes("popstate");
  };
  assert.deepEqual([await carriesRouter("{}"), await carriesRouter("{ routes: [] }")], [false, true]);
});
