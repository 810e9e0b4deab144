/** Real packages from npm, each used as its own manual says. */
import assert from "node:assert/strict";
import { checkApp } from "../../cli/check/check_app.ts";
import { browserTest } from "../support/browser.ts";
import { bundleApp, PAGE, serveApp, serveBuild } from "../support/cli.ts";
import { openLive } from "../support/live_page.ts";
import { inEachForm, npmApp } from "../support/npm.ts";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const pageWith = (head, body = "") => PAGE.replace("</head>", `${head}</head>`).replace("<body>", `<body>${body}`);

function styleOf(page, selector, property) {
  return page.locator(selector).evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);
}

function untilStyle(page, selector, property, value) {
  return page.waitForFunction(([selector, name, value]) => {
    const node = document.querySelector(selector);
    return node && getComputedStyle(node).getPropertyValue(name) === value;
  }, [selector, property, value]);
}

function backgroundWidth(page, selector) {
  return page.locator(selector).evaluate(async (node) => {
    const image = Object.assign(new Image(), { src: getComputedStyle(node).backgroundImage.slice(5, -2) });
    await image.decode();
    return image.width;
  });
}

async function assertChecks(app) {
  const { problems, notes } = await checkApp(app.root);
  assert.deepEqual([...problems, ...notes].map((found) => found.describe()), []);
}

browserTest("Bootstrap, a font, Leaflet, dayjs, lodash and Pikaday work as their manuals say", async ({ page }) => {
  using app = npmApp({
    bootstrap: "5.3.9",
    "@fontsource/lobster": "5.2.8",
    leaflet: "1.9.4",
    dayjs: "1.11.23",
    lodash: "4.18.1",
    pikaday: "1.8.2",
  }, {
    "index.html": pageWith(
      '<link rel="stylesheet" href="styles.css"><link rel="stylesheet" href="npm:pikaday@1.8.2/css/pikaday.css">',
      `<button class="btn btn-primary" data-bs-toggle="collapse" data-bs-target="#more">More</button>
       <p id="more" class="collapse">Text</p><input id="day"><output></output><div id="map"></div>`,
    ),
    "styles.css": '@import "bootstrap/dist/css/bootstrap.css";\n#map { height: 200px } body { font-family: Lobster }',
    "main.ts": `
      import "@fontsource/lobster";
      import "bootstrap";
      import "leaflet/dist/leaflet.css";
      import L from "leaflet";
      import dayjs from "dayjs";
      import utc from "dayjs/plugin/utc";
      import debounce from "lodash/debounce";
      import Pikaday from "pikaday";

      dayjs.extend(utc);
      const show = debounce((day: Date) => {
        document.querySelector("output")!.value = day.getDate() + " " + dayjs.utc(0).format("YYYY-MM-DD HH");
      }, 1);
      new Pikaday({ field: document.querySelector("#day"), onSelect: show });
      L.marker([51.5, -0.09]).addTo(L.map("map").setView([51.5, -0.09], 13));`,
  });
  await assertChecks(app);
  await inEachForm(app, async (url, form) => {
    await page.goto(url);
    await untilStyle(page, ".btn", "background-color", "rgb(13, 110, 253)");
    assert.equal(await styleOf(page, ".leaflet-marker-icon", "position"), "absolute", form);
    const loaded = await page.evaluate(async () => {
      const images = [...document.querySelectorAll("#map img")];
      await Promise.all(images.map((image) => image.decode()));
      const fonts = await document.fonts.load("16px Lobster");
      return [images.map((image) => image.naturalWidth), fonts.map(({ status }) => status)];
    });
    assert.deepEqual(loaded, [[41, 25], ["loaded"]], form);

    await page.click(".btn");
    await page.locator("#more.show").waitFor();
    await page.click("#day");
    assert.equal(await styleOf(page, ".pika-single", "z-index"), "9999", form);
    await page.click('[data-pika-day="15"]');
    await page.locator("output", { hasText: "15 1970-01-01 00" }).waitFor();
  });
});

const CARD = `
  import { Component, html, mount } from "antylar";
  class InfoCard extends Component.with({ url: import.meta.url, bindings: { on: true } }) {}
  class CodeCard extends Component {
    override render() {
      html.b({ class: "order-4" })._class.font_bold(true);
    }
  }
  await mount(InfoCard, document.body);
  await mount(CodeCard, document.body);`;

browserTest("Tailwind compiles the page's sheet and @apply, and follows a save", async ({ page, defer }) => {
  using app = npmApp({ tailwindcss: "4.3.5", "@tailwindcss/typography": "0.5.20" }, {
    "index.html": pageWith('<link rel="stylesheet" href="css/app.css">'),
    "css/app.css": `@import "tailwindcss";\n@import "./parts/buttons.css";\n@plugin "@tailwindcss/typography";
      @source not "../drafts";\n@theme { --color-brand: rgb(1, 2, 3); --color-rare: rgb(4, 5, 6) }`,
    "css/parts/buttons.css": ".tile { @apply z-10; background-image: url(tile.svg) }",
    "css/parts/tile.svg": PICTURE,
    "drafts/old.html": '<p class="order-11">',
    "main.ts": CARD,
    "main.html": `<p class="prose md:w-[33px] tile" [class.order-2]="on">Text</p><h1>Title</h1><input>
      <i [class]="['order-3']"></i>`,
    "main.css": "h1 { @apply text-brand p-2; background-color: var(--color-rare) }",
  });
  await assertChecks(app);
  await inEachForm(app, async (url, form) => {
    await page.goto(url);
    const expected = [
      ["p", "width", "33px"],
      ["p", "line-height", "28px"],
      ["p", "order", "2"],
      ["p", "z-index", "10"],
      ["i", "order", "3"],
      ["b", "order", "4"],
      ["b", "font-weight", "700"],
      ["h1", "color", "rgb(1, 2, 3)"],
      ["h1", "padding-top", "8px"],
      ["h1", "background-color", "rgb(4, 5, 6)"],
    ];
    for (const [selector, name, value] of expected) assert.equal(await styleOf(page, selector, name), value, form);
    assert.equal(await backgroundWidth(page, "p"), 7, form);
    await page.evaluate(() => document.body.className = "order-11");
    assert.equal(await styleOf(page, "body", "order"), "0", form);
  });

  const server = await serveApp(app);
  defer(server.close);
  await openLive(page, server.url);
  await page.locator("h1").evaluate(() => globalThis.isSamePage = true);
  app.write({ "main.html": '<h1 class="order-9">Title</h1>' });
  await untilStyle(page, "h1", "order", "9");
  app.write({ "css/app.css": app.read("css/app.css").replace("1, 2, 3", "7, 8, 9") });
  await untilStyle(page, "h1", "color", "rgb(7, 8, 9)");
  assert.equal(await page.evaluate("globalThis.isSamePage"), true);
  await page.close();
});

browserTest(
  "Sass compiles partials, a package's sources and a component's sheet, and follows a save",
  async ({ page, defer }) => {
    using app = npmApp({ sass: "1.108.2", bootstrap: "5.3.9" }, {
      "index.html": pageWith('<link rel="stylesheet" href="styles/site.scss">'),
      "styles/site.scss": `@use "parts";\n@use "tokens";\n@import "../node_modules/bootstrap/scss/functions";
      // It's a comment.\nbody { order: tokens.$order; color: tint-color(#000, 20%) }`,
      "styles/_tokens.scss": "$order: 2;",
      "styles/parts/_index.scss": 'p { &::after { content: "é" } background-image: url(tile.svg) }',
      "styles/parts/tile.svg": PICTURE,
      "late.sass": "b\n  z-index: 1 + 2\n",
      "main.ts": `import "./late.sass";${CARD}`,
      "main.html": "<p>Text</p><h1>Title</h1>",
      "main.scss": '@use "styles/tokens";\n:host { h1 { order: tokens.$order * 2 } }\nb { order: 9 }',
    });
    await assertChecks(app);
    await inEachForm(app, async (url, form) => {
      await page.goto(url);
      const styles = [["body", "order"], ["body", "color"], ["h1", "order"], ["b", "order"], ["b", "z-index"]];
      const values = await Promise.all(styles.map(([selector, name]) => styleOf(page, selector, name)));
      assert.deepEqual(values, ["2", "rgb(51, 51, 51)", "4", "0", "3"], form);
      assert.equal(await backgroundWidth(page, "p"), 7, form);
    });

    const server = await serveApp(app);
    defer(server.close);
    await openLive(page, server.url);
    await page.locator("h1").evaluate(() => globalThis.isSamePage = true);
    app.write({ "styles/_tokens.scss": "$order: 3;" });
    await untilStyle(page, "body", "order", "3");
    await untilStyle(page, "h1", "order", "6");
    assert.equal(await page.evaluate("globalThis.isSamePage"), true);
    await page.close();
  },
);

browserTest("DOMPurify shows sanitised markup under the policies of the manual", async ({ page }) => {
  const manual = (name) => Deno.readTextFileSync(new URL(`../../docs/${name}.md`, import.meta.url));
  using app = npmApp({ dompurify: "3.5.1" }, {
    "main.ts": `${/```js\n(import DOMPurify[^]*?)```/.exec(manual("security"))[1]}
      import { mount } from "antylar";
      (await mount(CommentView, document.body)).text = '<b unknown="1">Hi</b><script>alert(2)<\\/script>';`,
  });
  const { bytes } = await bundleApp(app, { split: true });
  const policies = [
    /^script-src .* dompurify$/m.exec(manual("security"))[0],
    /add_header Content-Security-Policy "(.*)"/.exec(manual("deployment"))[1],
  ];
  for (const policy of policies) {
    await using server = serveBuild(bytes, { headers: { "content-security-policy": policy } });
    await page.goto(server.url);
    assert.equal(await page.locator("article:has(b)").innerHTML(), "<b>Hi</b>");
  }
});
