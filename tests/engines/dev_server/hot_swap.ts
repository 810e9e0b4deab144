import assert from "node:assert/strict";
import { bundleApp, makeApp, PAGE, serveApp, serveBuild, STRICT_PAGE } from "../../support/cli.ts";
import { STRICT_CSP } from "../../support/fixture.ts";
import { openLive, overlayOf } from "../../support/live_page.ts";
import { engineTest } from "../engines.ts";

const SHELL = `<h1>First {count}</h1><button id="more" (click)="count++">more</button><input id="note">
<tally-box *_for="name of names" [name]="name"></tally-box>
<frame-box><tally-box name="framed"></tally-box></frame-box><div id="code"></div>`;

const FILES = {
  "index.html": STRICT_PAGE,
  "main.ts": `
    import { Component, mount } from "antylar";
    import frame from "./frame.html" with { type: "text" };
    import { TallyBox } from "./tally/tally.ts";
    class FrameBox extends Component.with({ htmlsheet: frame }) {}
    class AppShell extends Component.with({
      url: import.meta.url,
      uses: [TallyBox, FrameBox],
      bindings: { count: 0, names: ["a", "b"] },
    }) {
      override render(node) {
        node.select("#code")._render(() => new TallyBox({ name: "coded" }));
      }
    }
    globalThis.events = [];
    await mount(AppShell, document.body);`,
  "main.html": SHELL,
  "frame.html": "<section><slot></slot></section>",
  "tally/tally.ts": `
    import { Component } from "antylar";
    export class TallyBox extends Component.with({ url: import.meta.url, bindings: { name: "", clicks: 0 } }) {
      override loading() { events.push("loading " + this.name); }
      override destroyed() { events.push("destroyed " + this.name); }
    }`,
  "tally/tally.html": '<button [id]="name" (click)="clicks++">{name}={clicks}</button><img src="dot.svg">',
  "tally/tally.css": 'button { color: rgb(1, 1, 1); background: url("./dot.svg") }',
  "tally/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
};

const tallies = (page) => page.locator("tally-box button").allTextContents();
const hasColor = (page, css: string, color: string) => {
  return page.waitForFunction(
    (css, color) => getComputedStyle(document.querySelector(css)!).color === color,
    css,
    color,
  );
};

engineTest(
  "saved templates and sheets are swapped in, and every component keeps its state",
  async ({ page, expectError }) => {
    using app = makeApp(FILES);
    await using server = await serveApp(app);
    await openLive(page, server.url);
    for (const id of ["more", "a", "b", "b", "framed", "coded"]) await page.locator(`#${id}`).click();
    await page.locator("#note").fill("typed");
    await page.evaluate("events.length = 0");

    app.write({ "main.html": SHELL.replace("First", "Second") });
    await page.getByText("Second 1").waitFor();
    assert.deepEqual(await tallies(page), ["a=1", "b=2", "framed=1", "coded=1"]);
    assert.deepEqual(await page.evaluate("events"), ["destroyed coded", "loading coded"]);
    assert.deepEqual(await page.evaluate("[document.activeElement.id, document.activeElement.value]"), [
      "note",
      "typed",
    ]);
    await hasColor(page, "#a", "rgb(1, 1, 1)");

    app.write({ "tally/tally.html": FILES["tally/tally.html"].replace("}={", "}:{") });
    await page.getByText("a:1").waitFor();
    app.write({ "frame.html": "<article>Frame <slot></slot></article>" });
    await page.locator("article #framed").click();
    assert.deepEqual(await tallies(page), ["a:1", "b:2", "framed:2", "coded:1"]);

    await page.evaluate(() => void (globalThis.button = document.querySelector("#a")));
    app.write({ "tally/tally.css": "button { color: rgb(2, 2, 2) }" });
    await hasColor(page, "#b", "rgb(2, 2, 2)");
    assert.ok(await page.evaluate("button.isConnected"));
    app.write({ "main.css": "h1 { color: rgb(3, 3, 3) }" });
    await hasColor(page, "h1", "rgb(3, 3, 3)");

    // Neither a mistake that the server finds nor one that only shows in the browser costs the state.
    expectError(/cuont/);
    for (const mistake of ["{count +}", "{cuont}"]) {
      app.write({ "main.html": SHELL.replace("{count}", mistake) });
      await overlayOf(page).getByText(mistake).waitFor();
      assert.match(await overlayOf(page).innerText(), /main\.html:1:\d+/);
    }
    await page.evaluate("events.length = 0");
    app.write({ "main.html": SHELL.replace(/<frame-box>.*<\/frame-box>/, "") });
    await page.getByText("First 1").waitFor();
    await page.locator("#a").click();
    assert.deepEqual(await tallies(page), ["a:2", "b:2", "coded:1"]);
    assert.ok((await page.evaluate("events")).includes("destroyed framed"));

    app.write({ "main.ts": FILES["main.ts"].replace("count: 0", "count: 9") });
    await page.getByText("First 9").waitFor();
    // The server goes first, and would leave pictures that are still loading to fail.
    await page.waitForFunction(() => [...document.images].every((image) => image.complete));
    await page.goto("about:blank");
  },
);

engineTest("a component's pictures are relative to its own files, served and bundled", async ({ page }) => {
  using app = makeApp({ ...FILES, "index.html": PAGE });
  await using server = await serveApp(app);
  await using single = serveBuild((await bundleApp(app)).bytes);
  await using split = serveBuild((await bundleApp(app, { split: true, base: "/a/" })).bytes, {
    base: "/a/",
    headers: { "content-security-policy": STRICT_CSP },
  });
  for (const { url } of [server, single, split]) {
    await page.goto(`${url}deep/link`);
    await page.locator("#b").click();
    assert.deepEqual(await tallies(page), ["a=0", "b=1", "framed=0", "coded=0"]);
    const widths = await page.evaluate(() => {
      const background = new Image();
      background.src = getComputedStyle(document.querySelector("#a")!).backgroundImage.slice(5, -2);
      return Promise.all(
        [background, document.images[0]].map((image) => image.decode().then(() => image.naturalWidth)),
      );
    });
    assert.deepEqual(widths, [7, 7]);
  }
});

engineTest("a routed page keeps its state when the shell is swapped, and outputs fire once", async ({ page }) => {
  const shell = (title) => `<h1>${title} {picks}</h1><pick-box (picked)="picks++"/><router-outlet></router-outlet>`;
  using app = makeApp({
    "main.html": shell("First"),
    "visit.html": `<button id="visit" (click)="count++">old {count}</button>`,
    "main.ts": `
      import { bootstrap, Component, Module, Subject } from "antylar";
      import visit from "./visit.html" with { type: "text" };
      class PickBox extends Component.with({ htmlsheet: '<button id="pick" (click)="picked.next()">pick</button>' }) {
        picked = new Subject();
      }
      class Visit extends Component.with({ htmlsheet: visit, bindings: { count: 0 } }) {}
      class Shell extends Component.with({ url: import.meta.url, uses: PickBox, bindings: { picks: 0 } }) {}
      await bootstrap(Module.with({ components: Shell, routes: { path: "", component: Visit } }));`,
  });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  await page.locator("#visit").click();
  app.write({ "main.html": shell("Second") });
  await page.getByRole("heading", { name: "Second 0" }).waitFor();
  await page.locator("#pick").click();
  assert.deepEqual([await page.locator("h1").textContent(), await page.locator("router-outlet #visit").textContent()], [
    "Second 1",
    "old 1",
  ]);
  app.write({ "visit.html": `<button id="visit">new {count}</button>` });
  await page.getByRole("button", { name: "new 1" }).waitFor();
  await page.goto("about:blank");
});
