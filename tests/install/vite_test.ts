import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { browserTest } from "../support/browser.ts";
import { CHECKOUT, emptyFolder, serveBuild, start, type TestApp } from "../support/cli.ts";
import { program, succeed } from "../support/programs.ts";
import { installWithNpm } from "./ways.ts";

const installed = emptyFolder();
const VITE = ["node", installed.path("node_modules/vite/bin/vite.js")];
Deno.test.beforeAll(() => installWithNpm(installed, "vite@8.4.4"));
Deno.test.afterAll(installed[Symbol.dispose]);

/** Calls `visit` with the address of the app in development, and then built. Gives the text of the built scripts. */
async function inBothForms(app: TestApp, more: object, page, visit: (url: string, isBuilt: boolean) => Promise<void>) {
  app.write({
    "vite.config.mjs": `import { antylar } from ${JSON.stringify(join(CHECKOUT, "vite.ts"))};
      export default { plugins: [antylar()], ...${JSON.stringify(more)} };`,
  });
  {
    await using server = start(program([...VITE, "--host", "127.0.0.1", "--port", "0"], app.root));
    await visit((await server.printed(/http:\/\/127\S+(?=\s)/))[0], false);
    await page.goto("about:blank");
  }
  await succeed([...VITE, "build"], app.root);
  const names = readdirSync(app.path("dist"), { recursive: true }).filter((name) => name.includes("."));
  const files = new Map(names.map((name) => [name, Deno.readFileSync(app.path(`dist/${name}`))]));
  await using site = serveBuild(files, { base: more.base });
  await visit(site.url, true);
  return names.filter((name) => name.endsWith(".js")).map((name) => app.read(`dist/${name}`)).join();
}

browserTest("the Tour runs in Vite, in development and built", async ({ page }) => {
  using app = emptyFolder();
  cpSync(join(CHECKOUT, "examples/tour_of_pyroes"), app.root, { recursive: true });
  const template = "app/dashboard/dashboard_component.html";
  const code = await inBothForms(app, {}, page, async (url, isBuilt) => {
    await page.goto(`${url}detail;pyd=13`);
    await page.fill("#name", "Lady Lava");
    await page.getByText("Save", { exact: true }).click();
    await page.getByRole("link", { name: "Dashboard" }).click();
    await page.fill("#search", "lava");
    await page.locator("search").getByText("Lady Lava").waitFor();
    const isStyled = (list) => [list.closest("dashboard-component") !== null, getComputedStyle(list).display];
    assert.deepEqual(await page.locator("main ul").first().evaluate(isStyled), [true, "grid"]);
    if (!isBuilt) app.write({ [template]: app.read(template).replace("Top pyroes", "Best pyroes") });
    await page.getByRole("heading", { name: "Best pyroes" }).waitFor();
  });
  assert.doesNotMatch(code, /pyro of pyroes|\{pyro\.name\}/, "The templates are compiled ahead of time.");
});

browserTest("Vite's aliases, imports, settings and base work beside components and their files", async ({ page }) => {
  using app = emptyFolder();
  const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
  app.write({
    "index.html": '<!doctype html><script type="module" src="/main.ts"></script>',
    ".env": "VITE_WORD=set",
    "main.ts": `import { Component, mount } from "antylar";
      import { PhotoCard } from "@/photo_card";
      import shell from "./shell.html" with { type: "text" };
      import dot from "./parts/a dot.svg";
      import "./page.css";
      const options = (htmlsheet) => ({ htmlsheet, url: import.meta.url });
      class MadeUp extends Component.with(options("<b>made\u2028up</b>")) {}
      class Shell extends Component.with({ htmlsheet: shell, uses: [PhotoCard, MadeUp] }) {
        word = import.meta.env.VITE_WORD;
        dot = dot;
      }
      await mount(Shell, document.body);`,
    "main.css": "b { margin: 3px }",
    "page.css": "body { margin: 1px }",
    "shell.html": '<h1>{word}</h1><img [src]="dot"><photo-card></photo-card><made-up></made-up>',
    "parts/base.ts": 'export { Component as Base } from "antylar";',
    "parts/photo_card.ts": `import { Base } from "./base";
      export class PhotoCard extends Base.with({ url: import.meta.url }) {}`,
    "parts/photo_card.html": '<img src="a dot.svg"><img src="shared.svg"><p>card</p>',
    "parts/photo_card.css": 'p { margin: 2px; background: url("a dot.svg") }',
    "parts/a dot.svg": picture,
    "public/shared.svg": picture,
  });
  await inBothForms(app, { base: "/shop/", resolve: { alias: { "@": app.path("parts") } } }, page, async (url) => {
    await page.goto(`${url}deep/link`);
    await page.getByRole("heading", { name: "set" }).waitFor();
    const seen = await page.evaluate(async () => {
      const styles = ["body", "p", "b"].map((css) => getComputedStyle(document.querySelector(css)));
      const background = Object.assign(new Image(), { src: styles[1].backgroundImage.slice(5, -2) });
      const widths = [background, ...document.images].map((image) => image.decode().then(() => image.naturalWidth));
      return [...styles.map(({ margin }) => margin), ...await Promise.all(widths)];
    });
    assert.deepEqual(seen, ["1px", "2px", "3px", 7, 7, 7, 7]);
  });

  app.write({ "parts/photo_card.html": "<p>\n{count +}</p>" });
  await assert.rejects(succeed([...VITE, "build"], app.root), /photo_card\.html:2:\d+/);
});
