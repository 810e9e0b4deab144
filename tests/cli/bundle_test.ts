import assert from "node:assert/strict";
import { originalPositionFor, TraceMap } from "npm:@jridgewell/trace-mapping@0.3.31";
import { checkDist, writeDist } from "../../cli/bundle/dist.ts";
import { GENERATOR_TAG } from "../../cli/source/page.ts";
import { statOf } from "../../cli/source/paths.ts";
import { bundleApp, bundleMistake, CHECKOUT, makeApp, PAGE, runCli, startCli, utf16 } from "../support/cli.ts";

const MAIN = { "main.ts": 'console.log("first");' };
const LAZY = { "main.ts": 'console.log(await import("./lazy.ts"));', "lazy.ts": 'export const word = "later";' };
const inHead = (markup: string) => PAGE.replace("</head>", `${markup}</head>`);
const names = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("bundle writes one file and prints its sizes, and a failed build leaves that file whole", async () => {
  using app = makeApp(LAZY);
  const { code, stdout } = await runCli(["bundle"], app.root);
  assert.equal(code, 0);
  assert.match(stdout, /^dist.index\.html +[\d.]+ kB +gzip [\d.]+ kB +brotli [\d.]+ kB\n$/);
  const built = app.read("dist/index.html");
  assert.match(built, /later/);

  app.write({ "lazy.ts": "type A = 1;\nexport const é = (;" });
  assert.deepEqual(await runCli(["bundle"], app.root), {
    code: 1,
    stdout: "",
    stderr: 'error: lazy.ts:2:19: Unexpected ";"\n  2 | export const é = (;\n    |                   ^\n',
  });
  assert.deepEqual([names(app.path("dist")), app.read("dist/index.html")], [["index.html"], built]);
});

Deno.test("--watch builds again after a change, a mistake and a new public file", async () => {
  using app = makeApp(MAIN);
  await using program = startCli(["bundle", "--watch", "--dist", "out"], app.root);
  await program.printed(/Watching/);
  app.write({ "main.ts": "(" });
  // These come by two pipes, and so in either order.
  await program.printed(/error: main\.ts/);
  await program.printed(/Watching[^]*Watching/);
  app.write({ "main.ts": 'console.log("second");' });
  await program.printed(/error[^]*kB/);
  assert.match(app.read("out/index.html"), /second/);
  app.write({ "public/robots.txt": "" });
  await program.printed(/robots\.txt/);
});

Deno.test("--split gives hashed files, a chunk for a lazy module, and nothing inline", async () => {
  using app = makeApp({
    ...LAZY,
    "index.html": inHead(
      '<style>p { background: url(a.png) }</style><script>var early = 1</script><script type="module">console.log("inline")</script>',
    ),
    "a.png": "picture",
  });
  const { files } = await bundleApp(app, { split: true, base: "/shop/" });
  const find = (pattern: RegExp) => files[Object.keys(files).find((name) => pattern.test(name))!];
  assert.match(find(/^assets\/lazy-\w+\.js$/), /later/);
  assert.match(find(/^assets\/main-\w+\.js$/), /inline/);
  assert.doesNotMatch(find(/^assets\/main-\w+\.js$/), /later/);
  assert.match(find(/\.css$/), /url\(\/shop\/assets\/a-\w+\.png\)/);
  assert.match(find(/^assets\/inline-\w+\.js$/), /var early=1/);
  assert.match(files["index.html"], /<base href="\/shop\/">.*src="\/shop\/assets\/main-/s);
  assert.doesNotMatch(files["index.html"], /<style|<script(?![^>]* src=)/);
});

Deno.test("a build removes its own stale files, and neither removes nor replaces any other", async () => {
  using app = makeApp({
    ...LAZY,
    "public/a.txt": "a",
    "public/b.txt": "b",
    "dist/CNAME": "mine",
    "dist/assets/mine.js": "mine",
  });
  const dist = app.path("dist");
  await writeDist(dist, (await bundleApp(app, { split: true })).bytes);
  app.write({ "dist/b.txt": "edited", "public/a.txt": null, "public/b.txt": null });
  await writeDist(dist, (await bundleApp(app)).bytes);
  assert.deepEqual([names(dist), names(app.path("dist/assets"))], [["CNAME", "assets", "b.txt", "index.html"], [
    "mine.js",
  ]]);

  app.write({ "dist/index.html": "mine" });
  await assert.rejects(writeDist(dist, (await bundleApp(app)).bytes), /not written by bundle/);
  assert.equal(app.read("dist/index.html"), "mine");
  for (const folder of [".", "..", "public/out"]) assert.throws(() => checkDist(app.path(folder), app.root), /source/);
  assert.throws(() => checkDist(app.path("main.ts/out"), app.root), /is a file/);
  assert.equal(statOf(app.path("public/out")), undefined);
});

const writeTexts = (dist: string, texts: Record<string, string>) => {
  const files = Object.entries({ "index.html": GENERATOR_TAG, ...texts });
  return writeDist(dist, new Map(files.map(([name, text]) => [name, new TextEncoder().encode(text)])));
};

Deno.test("a file of the user's stays theirs when a build has the same one", async () => {
  using app = makeApp({ "dist/CNAME": "example.org" });
  await writeTexts(app.path("dist"), { CNAME: "example.org" });
  await writeTexts(app.path("dist"), {});
  assert.deepEqual(names(app.path("dist")), ["CNAME", "index.html"]);
});

Deno.test("a built file can become a folder, a file again, and change its letter case", async () => {
  using app = makeApp({});
  for (const name of ["help", "help/more/a.txt", "help", "Help"]) {
    await writeTexts(app.path("dist"), { [name]: "text" });
    assert.equal(app.read(`dist/${name}`), "text");
  }
  assert.deepEqual(names(app.path("dist")), [".antylar.json", "Help", "index.html"]);
});

Deno.test("--dist cannot be the folder that public/ links to", () => {
  using app = makeApp({ "static/a.txt": "" });
  Deno.symlinkSync(app.path("static"), app.path("public"));
  assert.throws(() => checkDist(app.path("static"), app.root), /source/);
});

Deno.test("hidden files and links out of the folder are never copied into a build", async () => {
  const secrets = {
    ".env": "SECRET",
    "../secret.txt": "SECRET",
    "public/.env": "SECRET",
    "public/.git/config": "SECRET",
  };
  using app = makeApp({ ...MAIN, ...secrets, "public/.well-known/a.txt": "open" });
  Deno.symlinkSync(app.path("../secret.txt"), app.path("public/out.txt"));
  Deno.symlinkSync(app.path(".env"), app.path("env.txt"));
  Deno.symlinkSync(app.path("public"), app.path("public/loop"));
  const { files, warnings } = await bundleApp(app, { split: true });
  assert.deepEqual(Object.keys(files).filter((name) => !name.startsWith("assets/")), [
    "index.html",
    ".well-known/a.txt",
  ]);
  assert.equal(warnings.length, 3);

  for (const path of [".env", "../secret.txt", "%2e%2e/secret.txt", "out.txt", "env.txt"]) {
    for (const markup of [`<img src="${path}">`, `<style>p { background: url(${path}) }</style>`]) {
      app.write({ "index.html": inHead(markup) });
      assert.match((await bundleMistake(app)).describe(), /index\.html:3:\d+: .*never published/, markup);
    }
  }
  for (const path of [".env", "env.txt"]) {
    app.write({
      "index.html": PAGE,
      "main.ts": `import text from "./${path}" with { type: "text" }; console.log(text);`,
    });
    assert.match((await bundleMistake(app)).message, /is hidden/);
  }
});

Deno.test("a build is the same wherever the app lies, and names no path of the machine", async () => {
  const files = {
    "main.ts":
      'import { binding } from "antylar"; import { b } from "../common/b.ts"; console.log(binding(b), import.meta.url);',
    "../common/b.ts": "export const b: number = 1;",
  };
  using plain = makeApp(files);
  using odd = makeApp(files, "ma boîte #1 100%");
  const built = await bundleApp(odd, { split: true, sourcemap: true });
  assert.deepEqual(built.files, (await bundleApp(plain, { split: true, sourcemap: true })).files);
  for (const path of [CHECKOUT, "antylar_test_", "file:"]) assert.ok(!built.all.includes(path), path);
  const map = JSON.parse(Object.entries(built.files).find(([name]) => name.endsWith(".map"))![1]);
  assert.equal(map.sourcesContent[map.sources.indexOf("main.ts")], files["main.ts"]);
});

Deno.test("a page, sheet, script or data file in UTF-16, with a mark or with CRLF gives the same build", async () => {
  const clean = {
    "index.html": inHead('<meta charset="utf-8"><link rel="stylesheet" href="mon thème.css">'),
    "mon thème.css": 'p::after {\n  content: "é";\n}\n',
    "main.ts":
      'import a from "./données.json" with { type: "json" };\nimport b from "./b.txt" with { type: "text" };\nconsole.log(a, b, `x\ny`);',
    "données.json": '{\n"a": "é"\n}',
    "b.txt": "é\nè\n",
  };
  using app = makeApp(clean);
  const { files } = await bundleApp(app);
  for (const change of [utf16, (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`]) {
    app.write(Object.fromEntries(Object.entries(clean).map(([name, text]) => [name, change(text)])));
    assert.deepEqual((await bundleApp(app)).files, files);
  }
  app.write({ "mon thème.css": Uint8Array.of(47, 42, 0xE9, 42, 47) });
  assert.match((await bundleMistake(app)).describe(), /mon thème\.css:1:3: .*Windows-1252/);
});

Deno.test("a mistake that only linking finds has its place in the TypeScript", async () => {
  using app = makeApp({
    "main.ts": 'interface A {\n  a: 1;\n}\nimport { wrd } from "./lazy.ts";\nconsole.log(wrd);',
    "lazy.ts": LAZY["lazy.ts"],
  });
  assert.match(
    (await bundleMistake(app)).describe(),
    /main\.ts:4:10: No matching export in "lazy\.ts" for import "wrd"/,
  );
  app.write({ "index.html": inHead('\n<script type="module">\n  let a = (;\n</script>'), ...MAIN });
  assert.match((await bundleMistake(app)).describe(), /index\.html:5:12: Unexpected ";"/);
  app.write({
    "index.html": inHead('<link rel="stylesheet" href="a.css">'),
    "a.css": "\np { background: url(gone.png) }",
  });
  assert.match((await bundleMistake(app)).describe(), /a\.css:2:\d+: Cannot find "gone\.png"/);
  app.write({ "index.html": "<p>" });
  assert.match((await bundleMistake(app)).message, /runs no module/);
});

Deno.test("an import of a computed path is refused if it leads into the app, and warned of if it may", async () => {
  using app = makeApp({});
  for (const path of ["`./texts/${name}.ts`", '"../" + name + ".ts"', "constant"]) {
    app.write({ "main.ts": `const constant = "./a.ts";\nawait import(${path});` });
    assert.match((await bundleMistake(app)).describe(), /main\.ts:2:14: This path is computed.*import for each/, path);
  }
  app.write({ "main.ts": "await import(`/plugins/${name}.js`);\nawait import(name);" });
  const { warnings } = await bundleApp(app);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /main\.ts:2:14: .*missing from the build/);
});

Deno.test("operators that the program never names are dropped, across chunks too, and so are diagnostics", async () => {
  using app = makeApp({
    "main.ts": 'import { Observable } from "antylar"; (await import("./lazy.ts")).use(Observable.of(1));',
    "lazy.ts": 'export const use = (source) => { const { skip } = source; source["take"](skip, "then debounce it"); };',
  });
  const { all } = await bundleApp(app, { split: true });
  for (const name of ["take", "skip", "debounce"]) assert.match(all, new RegExp(`[ }]${name}\\(\\w*\\)\\{`));
  for (const name of ["switchMap", "throttle", "asyncIterator", "For more callbacks"]) {
    assert.ok(!all.includes(name), name);
  }
});

Deno.test("a source map leads from the built code to the TypeScript, in one file and split", async () => {
  using app = makeApp({ "main.ts": 'type A = 1;\nclass B {}\n\n  console.log(new B(), "marker" as string);' });
  for (const split of [false, true]) {
    const { files } = await bundleApp(app, { split, sourcemap: true });
    const name = Object.keys(files).find((name) => name.endsWith(".js"))!;
    const code = split ? files[name] : files["index.html"].split('<script type="module">')[1];
    const map = split ? files[`${name}.map`] : atob(/base64,([^<]+)/.exec(code)![1]);
    const { source, line, column } = originalPositionFor(new TraceMap(map), {
      line: 1,
      column: code.indexOf('"marker"'),
    });
    assert.deepEqual([source, line, column], ["main.ts", 4, 23]);
  }
});

Deno.test("only an app that calls Http.serve carries the in-memory API", async () => {
  using app = makeApp({ "main.ts": 'import { Http } from "antylar"; new Http().get("a").subscribe(console.log);' });
  const without = (await bundleApp(app)).all;
  app.write({ "main.ts": `${app.read("main.ts")} Http.serve([], { url: "a" });` });
  const including = (await bundleApp(app)).all;
  assert.deepEqual([without, including].map((code) => code.includes("static serve(")), [false, true]);
  assert.ok(including.length > without.length + 500);
});
