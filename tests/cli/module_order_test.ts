import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { bundleApp, makeApp, PAGE } from "../support/cli.ts";

/** Modules that each import some of the earlier ones, in any order. The last three are lazy. */
function randomApp(seed) {
  const random = (below) => (seed = seed * 48271 % 0x7FFFFFFF) % below;
  const importsBelow = (limit, most) =>
    Array.from({ length: limit && random(most + 1) }, () => `import "./m${random(limit)}.js";`).join("");
  const files = { "index.html": PAGE.replace("main.ts", "main.js") };
  for (let index = 0; index < 15; index++) {
    const body = random(4) ? `log.push(${index});` : `export class C${index} {}`;
    files[`m${index}.js`] = importsBelow(Math.min(index, 12), index < 12 ? 2 : 6) + body;
  }
  const lazy = [12, 13, 14].map((index) => `await import("./m${12 + (index + seed) % 3}.js");`).join("");
  return { ...files, "main.js": `${importsBelow(12, 5)} log.push("main"); ${lazy}` };
}

async function logOf(path) {
  globalThis.log = [];
  await import(pathToFileURL(path).href);
  return log.join(" ");
}

Deno.test("random modules run in the language's order, in chunks too", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    using app = makeApp(randomApp(seed * 7919));
    const { files, warnings } = await bundleApp(app, { split: true });
    app.write(files);
    const entry = /<script type="module" src="\/(.*?)"/.exec(files["index.html"])[1];
    assert.deepEqual([await logOf(app.path(entry)), warnings], [await logOf(app.path("main.js")), []], `seed ${seed}`);
  }
});

Deno.test("modules that only declare things need no chunks of their own", async () => {
  const component = (name) =>
    `import { Component } from "antylar";
    export class ${name} extends Component.with({ htmlsheet: "${name}", bindings: { n: 0 } }) {}`;
  using app = makeApp({
    "main.ts": `import { A } from "./a.ts"; import { B } from "./b.ts"; import { C } from "./c.ts";
      console.log(A, B, C, await import("./lazy.ts"));`,
    "lazy.ts": `export { B } from "./b.ts";`,
    ...Object.fromEntries(["A", "B", "C"].map((name) => [`${name.toLowerCase()}.ts`, component(name)])),
  });
  const { files } = await bundleApp(app, { split: true });
  assert.equal(Object.keys(files).filter((name) => name.endsWith(".js")).length, 3);
});

Deno.test("a circle that two chunks enter at different places is warned of", async () => {
  using app = makeApp({
    "main.ts": `[() => import("./one.ts"), () => import("./two.ts")].map(alert);`,
    "one.ts": `import "./a.ts";`,
    "two.ts": `import "./b.ts";`,
    "a.ts": `import "./b.ts"; console.log("a");`,
    "b.ts": `import "./a.ts"; console.log("b");`,
  });
  const { warnings } = await bundleApp(app, { split: true });
  assert.match(warnings.join("\n"), /^\S*[ab]\.ts: .*in a circle.*Break the circle/);
});
