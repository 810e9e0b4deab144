import assert from "node:assert/strict";
import { esbuild } from "../../cli/source/esbuild.ts";
import { fileOf, urlOf } from "../../cli/source/paths.ts";
import { Project } from "../../cli/source/project.ts";
import { browserTest } from "../support/browser.ts";
import { bundleMistake, denoJson, makeApp } from "../support/cli.ts";
import { inEachForm } from "../support/npm.ts";

const esm = (value) => `export default ${JSON.stringify(value)};`;
const cjs = (value) => `module.exports = ${JSON.stringify(value)};`;
const effect = (name) => `(globalThis.effects ??= []).push("${name}"); export const unused = 1;`;

/** By name: the manifest, the files, the default export that is expected, and what the app imports if not the name. */
const PACKAGES = {
  "only-module": [{ module: "m.js" }, { "m.js": esm("module") }, "module"],
  "only-browser": [{ exports: { browser: "./b.js" } }, { "b.js": esm("browser") }, "browser"],
  "browser-string": [{ browser: "b.js", module: "m.js" }, { "b.js": cjs("browser"), "m.js": esm("m") }, "browser"],
  "short": [{ name: "real", main: "n.js", browser: "b.js" }, { "n.js": cjs("node"), "b.js": cjs("alias") }, "alias"],
  "no-ending": [{}, { "plugin/utc.js": cjs("utc") }, "utc", "no-ending/plugin/utc"],
  "folder": [{}, { "sub/package.json": '{ "main": "../lib/x" }', "lib/x.js": cjs("x") }, "x", "folder/sub"],
  "@scope/star": [
    { exports: { "./*": { node: null, default: "./d/*.js" } } },
    { "d/a.js": esm(1) },
    1,
    "@scope/star/a",
  ],
  "to-package": [
    { browser: { "./node.js": "browser-string", os: "./os.js", fs: false } },
    {
      "index.js": 'module.exports = [require("./node"), require("os"), typeof require("fs")];',
      "node.js": cjs("node"),
      "os.js": cjs("own os"),
    },
    ["browser", "own os", "object"],
  ],
  "main-replaced": [{ main: "n.js", browser: { "./n.js": "./b.js" } }, { "n.js": cjs("n"), "b.js": cjs("b") }, "b"],
  "private": [
    { type: "module", exports: { ".": "./i.js", "./s": "./s.js" }, imports: { "#a": { browser: "./b.js" } } },
    { "i.js": 'import a from "#a"; import s from "private/s"; export default a + s;', "b.js": esm(1), "s.js": esm(2) },
    3,
  ],
  "dual": [{ main: "c.js", module: "m.js" }, { "c.js": cjs("main"), "m.js": esm("module") }, "main"],
  "needs-dual": [{}, { "index.js": 'module.exports = require("dual");' }, "main"],
  "conditions": [{ exports: { import: "./m.mjs", require: "./c.js" } }, { "m.mjs": esm("m"), "c.js": cjs("c") }, "m"],
  "needs-conditions": [{}, { "index.js": 'module.exports = require("conditions");' }, "c"],
  "marked": [{}, { "index.js": 'exports.__esModule = true; exports.default = "inner";' }, "inner"],
  "as-node": [
    { type: "module" },
    { "index.js": 'import all from "marked"; export default all;' },
    { __esModule: true, default: "inner" },
  ],
  "as-babel": [{}, { "index.js": 'import inner from "marked"; export default inner;' }, "inner"],
  "listed": [
    { sideEffects: ["*.keep.js", "./lib/setup.js"] },
    {
      "index.js": `export { unused as a } from "./lib/a.keep.js"; export { unused as b } from "./lib/setup.js";
        import "./lib/pure.js"; export default "listed";`,
      "lib/a.keep.js": effect("by name"),
      "lib/setup.js": effect("by path"),
      "lib/pure.js": effect("dropped"),
    },
    "listed",
  ],
  "optional": [
    {},
    {
      "index.js": `module.exports = [];
        try { require("absent"); } catch { module.exports.push("no package"); }
        try { require("crypto"); } catch { module.exports.push("no crypto"); }`,
    },
    ["no package", "no crypto"],
  ],
};

function installed(packages) {
  const files = Object.entries(packages).flatMap(([name, [manifest, files]]) =>
    Object.entries({ "package.json": JSON.stringify({ name, version: "1.0.0", ...manifest }), ...files })
      .map(([path, text]) => [`node_modules/${name}/${path}`, text])
  );
  const versions = Object.entries(packages).map(([name, [{ name: real }]]) => [name, real ? `npm:${real}@1` : "1"]);
  return {
    ...Object.fromEntries(files),
    "package.json": JSON.stringify({ dependencies: Object.fromEntries(versions) }),
  };
}

browserTest("packages give what esbuild gives for the browser", async ({ page }) => {
  const rows = Object.entries(PACKAGES);
  using app = makeApp({
    ...installed(PACKAGES),
    "main.ts": rows.map(([name, row], index) => `import value${index} from "${row[3] ?? name}";\n`).join("") +
      `globalThis.result = { effects, ${rows.map(([name], index) => `"${name}": value${index}`)} };`,
  });
  const expected = {
    effects: ["by name", "by path"],
    ...Object.fromEntries(rows.map(([name, row]) => [name, row[2]])),
  };
  const options = { bundle: true, write: false, platform: "browser", logLevel: "silent" };
  const { outputFiles } = await (await esbuild()).build({ ...options, entryPoints: [app.path("main.ts")] });
  assert.deepEqual(await page.evaluate(`${outputFiles[0].text}; result`), expected, "esbuild by itself");
  await inEachForm(app, async (url, form) => {
    await page.goto(url);
    assert.deepEqual(await (await page.waitForFunction("globalThis.result")).jsonValue(), expected, form);
  });
});

browserTest(
  "packages find global and process.env, and may fail to import() what they can do without",
  async ({ page }) => {
    const code = `const extra = await import("absent").catch((error) => error.code);
    export default [typeof global.setTimeout, process.env.DEBUG ?? "unset", typeof process, extra];`;
    using app = makeApp({
      ...installed({ elder: [{}, { "index.js": code }] }),
      "main.ts": 'import found from "elder"; globalThis.result = found;',
    });
    await inEachForm(app, async (url, form) => {
      await page.goto(url);
      const result = await (await page.waitForFunction("globalThis.result")).jsonValue();
      assert.deepEqual(result, ["function", "unset", "undefined", "MODULE_NOT_FOUND"], form);
    });
  },
);

browserTest("a package's own files come along, such as its WebAssembly and its worker", async ({ page }) => {
  const code =
    `const { instance } = await WebAssembly.instantiateStreaming(fetch(new URL("empty.wasm", import.meta.url)));
    const worker = new Worker(new URL("./work.js", import.meta.url));
    export const forNode = () => new URL("./absent.node", import.meta.url);
    export default [instance.exports, await new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data))];`;
  const files = { "index.js": code, "empty.wasm": "\0asm\x01\0\0\0", "work.js": 'postMessage("worked");' };
  using app = makeApp({
    ...installed({ fast: [{ type: "module" }, files] }),
    "main.ts": 'import found from "fast"; globalThis.result = found;',
  });
  await inEachForm(app, async (url, form) => {
    await page.goto(url);
    assert.deepEqual(await (await page.waitForFunction("globalThis.result")).jsonValue(), [{}, "worked"], form);
  });
});

Deno.test("a package that needs what is not installed is refused, with the place", async () => {
  using app = makeApp({
    ...installed({ needy: [{}, { "index.js": 'try { require("absent"); } catch {}\nrequire("absent");' }] }),
    "main.ts": 'import "needy";',
  });
  const { message, place } = await bundleMistake(app);
  assert.match(message, /needy imports "absent".*deno add npm:absent/);
  assert.equal(place.file, app.path("node_modules/needy/index.js"));
});

async function resolveIn(root, specifier, importer = "main.ts") {
  return fileOf(await new Project(root).resolve(specifier, urlOf(`${root}/${importer}`)));
}

Deno.test("paths follow the import map and sloppy imports, even as the first import", async () => {
  const cases = [
    [{ imports: { "./env.ts": "./lib/prod.ts" } }, "./env.ts", "lib/prod.ts"],
    [{ imports: { "./env.ts": "./lib/prod.ts" } }, "./env.ts", "lib/prod.ts", "index.html"],
    [{ imports: { "/": "./", "./": "./" } }, "/lib/prod.ts", "lib/prod.ts"],
    [{ scopes: { "./": { "./env.ts": "./lib/prod.ts" } } }, "./env.ts", "lib/prod.ts"],
    [{ importMap: "./maps/map.json" }, "./env.ts", "lib/prod.ts"],
    [{ unstable: ["sloppy-imports"] }, "./env", "env.ts"],
    [{ unstable: ["sloppy-imports"] }, "./env.js", "env.ts"],
    [{ unstable: ["sloppy-imports"] }, "./lib", "lib/index.ts"],
  ];
  const map = JSON.stringify({ imports: { "../env.ts": "../lib/prod.ts" } });
  using app = makeApp({ "env.ts": "", "lib/prod.ts": "", "lib/index.ts": "", "maps/map.json": map });
  for (const [settings, specifier, file, importer] of cases) {
    app.write({ "deno.json": `// A comment\n${JSON.stringify(settings)}`, "main.ts": `import "${specifier}";` });
    assert.equal(await resolveIn(app.root, specifier, importer), app.path(file), JSON.stringify(settings));
  }
});

Deno.test("an import map's name for a package in node_modules gives its build for browsers", async () => {
  using app = makeApp({
    ...installed({ "only-browser": PACKAGES["only-browser"], short: PACKAGES.short }),
    "deno.json": denoJson({ one: "npm:only-browser@1", two: "npm:real@1", three: "./node_modules/short/n.js" }),
    "main.ts": 'import "one"; import "two"; import "three";',
  });
  for (const [name, file] of [["one", "only-browser/b.js"], ["two", "short/b.js"], ["three", "short/n.js"]]) {
    assert.equal(await resolveIn(app.root, name), app.path(`node_modules/${file}`));
  }
});

Deno.test("the lock file of a workspace, or one under another name, decides the version", async () => {
  const imports = { dayjs: "npm:dayjs@^1.11.0" };
  using app = makeApp({ "deno.json": null, "apps/shop/main.ts": 'import "dayjs";' });
  const args = ["cache", "--quiet", "--no-config", "--lock=deno.lock", "npm:dayjs@1.11.10"];
  await new Deno.Command(Deno.execPath(), { args, cwd: app.root }).output();
  const lock = app.read("deno.lock").replace('"npm:dayjs@1.11.10"', `"${imports.dayjs}"`);
  for (
    const [name, root, member] of [
      ["deno.lock", { workspace: ["./apps/*"] }, { imports }],
      ["pins.json", { workspace: { members: ["apps/shop"] }, imports, lock: { path: "pins.json" } }, {}],
      ["apps/shop/pins.json", {}, { imports, lock: "./pins.json" }],
    ]
  ) {
    app.write({ "deno.json": JSON.stringify(root), "apps/shop/deno.json": JSON.stringify(member), [name]: lock });
    assert.match(await resolveIn(app.path("apps/shop"), "dayjs"), /dayjs.1\.11\.10/, name);
    assert.equal(app.read(name), lock);
    app.write({ [name]: null });
  }
});
