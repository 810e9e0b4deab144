// What a build does about code that runs outside its main program.
import assert from "node:assert/strict";
import { bundleApp, makeApp, PAGE } from "../support/cli.ts";

Deno.test("a worker that needs an address of its own is warned of in one file only", async () => {
  using app = makeApp({
    "main.ts": `new Worker(new URL("./work.ts", import.meta.url));`,
    "work.ts": `new XMLHttpRequest().open("GET", "data.json");`,
  });
  assert.match((await bundleApp(app)).warnings.join(), /work\.ts: This worker uses XMLHttpRequest.*--split/);
  assert.deepEqual((await bundleApp(app, { split: true })).warnings, []);
});

Deno.test("a script that the build cannot read keeps the operators", async () => {
  using app = makeApp({ "main.ts": `import { Observable } from "antylar"; globalThis.source = Observable.of(1);` });
  assert.doesNotMatch((await bundleApp(app)).all, /takeWhile/);
  app.write({ "index.html": PAGE.replace("<body>", `<body><script src="https://example.com/plugin.js"></script>`) });
  assert.match((await bundleApp(app)).all, /takeWhile/);
});

Deno.test("an app that sets a global, in whatever way, keeps what only a caller from outside may use", async () => {
  const keepsIt = async (statement) => {
    using app = makeApp({ "main.ts": `import { Http } from "antylar"; const http = new Http(); ${statement};` });
    return (await bundleApp(app)).all.includes("TransformStream");
  };
  const ways = ["window.a = http", "const w = window; w.a = http", `Reflect.set(self, "a", http)`, "window.a = 1"];
  assert.deepEqual(await Promise.all(ways.map(keepsIt)), [true, true, true, false]);
});
