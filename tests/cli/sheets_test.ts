import assert from "node:assert/strict";
import { checkPublished } from "../../cli/check/published.ts";
import { readApp } from "../../cli/source/app.ts";
import { addCandidates } from "../../cli/source/css/class_candidates.ts";
import { browserTest } from "../support/browser.ts";
import { bundleApp, bundleMistake, denoJson, makeApp, PAGE, serveApp, STRICT_PAGE, utf16 } from "../support/cli.ts";
import { inEachForm, npmApp } from "../support/npm.ts";

const linking = (href, page = PAGE) => page.replace("</head>", `<link rel="stylesheet" href="${href}"></head>`);
const rule = (name) => `.${name} { order: 1 }`;
const KIT = {
  "package.json": JSON.stringify({ dependencies: { kit: "1", plain: "1" } }),
  "node_modules/kit/package.json": JSON.stringify({
    name: "kit",
    version: "1.0.0",
    sideEffects: false,
    exports: {
      ".": { style: "./theme.css", default: "./index.js" },
      "./extra": "./extra.css",
      "./server": "./server.js",
    },
  }),
  "node_modules/kit/index.js": 'import "./button.css"; import "plain"; export const word = "kit";',
  "node_modules/kit/server.js": '\nimport "node:fs";',
  "node_modules/kit/theme.css": `.theme { background: url(dot.svg) }`,
  "node_modules/kit/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  "node_modules/kit/button.css": rule("button"),
  "node_modules/kit/extra.css": rule("extra"),
  "node_modules/plain/package.json": JSON.stringify({ name: "plain", version: "1.0.0", style: "field.css" }),
  "node_modules/plain/index.js": 'require("./required.css");',
  "node_modules/plain/required.css": rule("required"),
  "node_modules/plain/field.css": rule("field"),
};

browserTest(
  "sheets of the page, of the app's code and of packages come in the order of their imports",
  async ({ page }) => {
    using app = makeApp({
      ...KIT,
      "deno.json": denoJson({ "@/": "./src/" }),
      "index.html": linking("site.css", STRICT_PAGE).replace("</head>", '<style>@import "plain";</style></head>')
        .replace("<body>", '<body class="theme">'),
      "site.css": `@import "kit";\n@import url("@/aliased.css");\n${rule("site")}`,
      "src/aliased.css": utf16(rule("aliased")),
      "main.ts": `
      import "./first.css";
      import { word } from "kit";
      import "./part.ts";
      import "kit/extra";
      import text from "./data.css" with { type: "text" };
      globalThis.later = () => [word, text, import("./lazy.ts")];`,
      "part.ts": 'import "./part.css"; import "./first.css";',
      "lazy.ts": 'import "./lazy.css";',
      ...Object.fromEntries(["first", "part", "lazy", "data"].map((name) => [`${name}.css`, rule(name)])),
    });
    await inEachForm(app, async (url, form) => {
      await page.goto(`${url}deep/link`);
      const found = await page.evaluate(async () => {
        const image = Object.assign(new Image(), { src: getComputedStyle(document.body).backgroundImage.slice(5, -2) });
        await image.decode();
        return [...document.styleSheets].flatMap(({ cssRules }) => [...cssRules]).map((rule) => rule.selectorText)
          .join();
      });
      assert.equal(found.replace(/[ .]/g, ""), "theme,aliased,site,field,first,button,required,part,extra,lazy", form);
    });
  },
);

const COMPONENT =
  'import { Component } from "antylar";\nexport class A extends Component.with({ url: import.meta.url }) {}';
const TAILWIND = { "deno.json": denoJson({ tailwindcss: "npm:tailwindcss@4.3.5" }) };
const SASS = { "deno.json": denoJson({ sass: "npm:sass@1.108.2" }) };
const inSheet = (css, name = "a.css") => ({ "index.html": linking(name), [name]: css });

/** The files, the place and the message. */
const MISTAKES = [
  [inSheet('\n@import "npm:dayjs@0.0.0-absent/a.css";'), "a.css:2", /dayjs/],
  [inSheet('\n@import "bootstrap/dist/css/bootstrap.css";'), "a.css:2", /deno add npm:bootstrap/],
  [{ ...KIT, ...inSheet('@import "kit/absent.css";') }, "a.css:1", /kit has no file "absent.css"/],
  [{ ...KIT, ...inSheet('@import "plain/../../.env";'), ".env": "KEY=1" }, "a.css:1", /has no file|hidden/],
  [{ "index.html": linking("leaflet/dist/leaflet.css") }, "index.html:3", /deno add npm:leaflet/],
  [inSheet("a { b: c }", "a.scss"), "a.scss:1", /deno add npm:sass/],
  [inSheet("a { b: c }", "a.less"), "a.less:1", /Nothing here compiles \.less/],
  [inSheet('@import "tailwindcss";'), "a.css:1", /deno add npm:tailwindcss/],
  [{ ...inSheet('@import "b.css";'), "b.css": "a {\n@apply p-4 }" }, "b.css:2", /deno add npm:tailwindcss/],
  [{ "main.ts": COMPONENT, "main.css": "a {\n@apply p-4 }" }, "main.css:2", /deno add npm:tailwindcss/],
  [{ "main.ts": COMPONENT, "main.scss": "a { b: c }" }, "main.scss:1", /deno add npm:sass/],
  [{ ...TAILWIND, "main.ts": COMPONENT, "main.css": "a {\n@apply p-4\nbg-bran }" }, "main.css:3", /unknown.*bg-bran/],
  [{ ...TAILWIND, ...inSheet('@import "tailwindcss";\n@plugin "daisyui";') }, "a.css:2", /deno add npm:daisyui/],
  [{ ...SASS, ...inSheet('@use "b";', "a.scss"), "_b.scss": "\na { b: $c }" }, "_b.scss:2", /Undefined variable/],
  [{ ...SASS, ...inSheet('\n@use "absent";', "a.scss") }, "a.scss:2", /Can't find stylesheet.*Check the path/],
  [
    { ...SASS, ...inSheet('@use "b";', "a.scss"), "_b.scss": "\na { b: url(c.png) }" },
    "_b.scss:2",
    /Cannot find "c.png"/,
  ],
  [
    { "main.ts": '\nimport classes from "./a.css"; console.log(classes);', "a.css": "" },
    "main.ts:2",
    /exports nothing/,
  ],
  [{ "main.ts": '\nimport("./a.css");', "a.css": "" }, "main.ts:2", /cannot be loaded later/],
  [{ ...KIT, "main.ts": 'import "kit/server";' }, "server.js:2", /imports "node:fs".*made for browsers/],
  [{ "main.ts": 'Deno.env.get("PUBLIC_A");', ".env": "\nset PUBLIC_A=1" }, ".env:2", /no assignment/],
];

Deno.test("what the tools cannot handle is the same error, with its place, in serve, bundle and check", async () => {
  for (const [files, place, message] of MISTAKES) {
    using app = makeApp({ "main.ts": "", ...files });
    await using server = await serveApp(app);
    const checked = await readApp(app.root).then(
      async ({ project, page, modules }) => (await checkPublished(project, page, modules))[0],
      (error) => error,
    );
    const served = server.log.find((line) => line.startsWith("error"));
    for (const text of [served, (await bundleMistake(app)).describe(), checked?.describe()]) {
      assert.ok(text?.includes(`${place}:`), `${place} ${message}: ${text}`);
      assert.match(text, message);
    }
  }
});

Deno.test("what works only when served is a warning", async () => {
  using app = makeApp({
    "main.ts":
      `${COMPONENT}\nnavigator.serviceWorker.register("/sw.js");\nconst { env } = Deno;\nconsole.log(env, import.meta.glob("*"));`,
    "main.html": '<link rel="stylesheet" href="a.css">',
    "a.css": '@import "b.css";',
    "sw.js": "",
  });
  const warnings = (await bundleApp(app)).warnings.join("\n");
  assert.match(warnings, /main\.html:1:\d+: .*published as it is/);
  assert.match(warnings, /main\.ts:3:1: .*new URL\("\.\/sw\.js", import\.meta\.url\)/);
  assert.match(warnings, /main\.ts:4:7: .*spells Deno\.env/);
  assert.match(warnings, /main\.ts:5:\d+: Only Vite has/);
});

Deno.test("class names are found in templates and in code, with their arbitrary values", () => {
  const names = [
    "md:hover:bg-red-500/50",
    "-mt-1.5",
    "w-1/2",
    "p-4!",
    "grid-cols-[1fr_minmax(0,2fr)]",
    "[&>[open]]:block",
    "before:content-['a']",
    "[mask-type:luminance]",
    "bg-(--brand)",
    "@md:flex",
    "*:p-2",
    "group-[.open]/row:flex",
  ];
  const uses = [
    (name) => `<p class="a ${name}">`,
    (name) => `<p [class.${name}]="on">`,
    (name) => `<p [class]="['${name}','b']" title="{on?'${name}':''}">`,
    (name) => `list.add("${name}");`,
    (name) => `const all=["a","${name}"];`,
    (name) => `rows[0]._class({"${name}":on})`,
    (name) => `\`\${a} ${name}\``,
  ];
  for (const name of names) {
    for (const use of uses) {
      const found = new Set();
      addCandidates(use(name), found);
      assert.ok(found.has(name), use(name));
    }
  }
});

Deno.test("Tailwind, its plugins and Sass also run from node_modules, and paths through it hold without one", async () => {
  const versions = { tailwindcss: "4.3.5", "@tailwindcss/typography": "0.5.20", sass: "2.1.0", leaflet: "1.9.4" };
  for (const nodeModulesDir of ["auto", "none"]) {
    using app = npmApp(versions, {
      "index.html": linking("/node_modules/leaflet/dist/leaflet.css", linking("a.scss", linking("b.css"))),
      "a.scss": "a { order: 20 + 3 }",
      "b.css": `@import "tailwindcss" source(none); @plugin "@tailwindcss/typography"; @plugin "./plugin.ts";
        @source "./node_modules/leaflet/src/layer/*.js"; @source inline("prose own");`,
      "plugin.ts": 'export default ({ addUtilities }: any) => addUtilities({ ".own": { order: "7" } });',
      "main.ts": 'document.title = "order-5";',
    }, { nodeModulesDir });
    const { all } = await bundleApp(app);
    for (const rule of ["a{order:23}", ".prose{", ".own{order:7}", ".leaflet-pane", ".container{"]) {
      assert.ok(all.includes(rule), `${nodeModulesDir}: ${rule}`);
    }
    assert.ok(!all.includes(".order-5"));
  }
});
