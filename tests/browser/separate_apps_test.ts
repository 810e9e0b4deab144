import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { bundleApp, makeApp, serveBuild } from "../support/cli.ts";

async function widget(id: number) {
  using app = makeApp({
    "main.ts": `import { Component, mount } from "antylar";
      class Widget extends Component.with({
        bindings: { size: "m" },
        htmlsheet: '<p id="p${id}"><input type="radio" name="size" value="m" *_fmtvalue="size"></p>',
        stylesheet: "@keyframes glow { to { z-index: ${id} } } p { order: ${id}; animation: glow 0s forwards }",
      }) {}
      await mount(Widget, document.body);`,
  });
  const { bytes } = await bundleApp(app, { split: true });
  return [...bytes].filter(([name]) => name.endsWith(".js"));
}

browserTest("two apps that were built apart keep their styles and radio groups on one page", async ({ page }) => {
  const scripts = [...await widget(1), ...await widget(2)];
  const html = scripts.map(([name]) => `<script type="module" src="/${name}"></script>`).join("");
  await using site = serveBuild(new Map([...scripts, ["index.html", new TextEncoder().encode(html)]]));
  await page.goto(site.url);
  await page.waitForFunction(() => document.querySelectorAll("p").length === 2);
  const seen = await page.evaluate(() =>
    ["#p1", "#p2"].map((id) => document.querySelector(id)).map((p) => {
      return [getComputedStyle(p).order, getComputedStyle(p).zIndex, p.firstChild.checked];
    })
  );
  assert.deepEqual(seen, [["1", "1", true], ["2", "2", true]]);
});
