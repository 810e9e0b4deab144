import assert from "node:assert/strict";
import { join } from "node:path";
import { DevApp } from "../../cli/server/dev_app.ts";
import { urlOf } from "../../cli/source/paths.ts";
import { serve } from "../../serve.ts";
import {
  CHECKOUT,
  denoJson,
  makeApp,
  PAGE,
  runCli,
  serveApp,
  serveFolder,
  startCli,
  until,
  utf16,
} from "../support/cli.ts";

const NAVIGATION = { accept: "text/html,*/*" };
const MAIN = { "main.ts": "const answer: number = 42;\nconsole.log(answer);\n" };

/** Connects as a page does, and gives the server's messages one by one. */
function listen(url: string) {
  const socket = new WebSocket(new URL("/@antylar/live", url.replace("http", "ws")));
  const messages: { type: string; problem?: Record<string, string> }[] = [];
  socket.onmessage = ({ data }) => messages.push(JSON.parse(data));
  return {
    async next(type: string) {
      await until(
        () => messages.some((message) => message.type === type),
        () => `${type} in ${JSON.stringify(messages)}`,
      );
      return messages.splice(0).findLast((message) => message.type === type)!;
    },
    [Symbol.dispose]: () => socket.close(),
  };
}

Deno.test("a module is served without its types, with a source map that holds the TypeScript", async () => {
  using app = makeApp(MAIN);
  await using server = await serveApp(app);
  const response = await server.get("/main.ts");
  assert.match(response.headers.get("content-type")!, /^text\/javascript/);
  const [code, map] = (await response.text()).split("//# sourceMappingURL=data:application/json;base64,");
  assert.match(code, /const answer = 42/);
  const { sources, sourcesContent } = JSON.parse(atob(map));
  assert.deepEqual([sources, sourcesContent], [["main.ts"], [MAIN["main.ts"]]]);
});

Deno.test("the kind of request, not a dot, decides between the app and a 404", async () => {
  using app = makeApp({ ...MAIN, "pyroes/list.txt": "" });
  await using server = await serveApp(app);
  for (const path of ["/release/1.2.0", "/pyroes", "/detail;q=100%", "/user/.me", "/a%00b", "/detail;p=a%2F..%2Fb"]) {
    assert.match(await (await server.get(path, NAVIGATION)).text(), /<script type="module" src="\/main\.ts">/, path);
  }
  for (const path of ["/mian.ts", "/scripts/main", "/logo.png"]) {
    assert.equal((await server.get(path, { accept: "*/*", "sec-fetch-mode": "cors" })).status, 404, path);
  }
});

Deno.test("hidden files, paths that climb and links out of the folder are refused", async () => {
  using app = makeApp({
    ...MAIN,
    ".env": "SECRET",
    ".git/config": "SECRET",
    "../secret.txt": "SECRET",
    "public/.env": "SECRET",
  });
  Deno.symlinkSync(app.path("../secret.txt"), app.path("out.txt"));
  Deno.symlinkSync(app.path(".."), app.path("up"));
  Deno.symlinkSync(app.path(".env"), app.path("public/env.txt"));
  await using server = await serveApp(app);
  const refused = [
    "/.env",
    "/%2Eenv",
    "/.git/config",
    "/public/.env",
    "/out.txt",
    "/up/secret.txt",
    "/env.txt",
    "/..%2Fsecret.txt",
    "/%2e%2e%2fsecret.txt",
    "/.env?import=text",
  ];
  const others = [
    "/../secret.txt",
    "/%2e%2e/secret.txt",
    "/..%5Csecret.txt",
    "/%252e%252e/secret.txt",
    `/${app.path("../secret.txt")}`,
    "/@antylar/files/x/..%2F..%2F..%2F..%2Fsecret.txt",
  ];
  for (const path of [...refused, ...others]) {
    for (const headers of [NAVIGATION, {}]) {
      const response = await server.get(path, headers);
      assert.doesNotMatch(await response.text(), /SECRET/, path);
      if (refused.includes(path)) assert.equal(response.status, 403, path);
    }
  }
});

Deno.test("a foreign Host or Origin is refused", async () => {
  using app = makeApp(MAIN);
  await using server = await serveApp(app);
  const { host, origin, port } = new URL(server.url);
  const status = async (headers: Record<string, string>, path = "/main.ts") => (await server.get(path, headers)).status;
  assert.equal(await status({ host: `other.example:${port}` }), 403);
  assert.equal(await status({ host: "localhost.other.example" }), 403);
  for (const foreign of ["http://other.example", "http://127.0.0.1:1", "null"]) {
    assert.equal(await status({ origin: foreign }), 403);
    assert.equal(await status({ origin: foreign, upgrade: "websocket" }, "/@antylar/live"), 403);
  }
  assert.equal(await status({ "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" }), 403);
  assert.equal(await status({ "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" }, "/"), 200);
  assert.equal(await status({ host, origin }), 200);
  assert.equal(await status({ host: `localhost:${port}` }), 200);
});

Deno.test("the default port moves on when it is taken, and a named one gives one line", async () => {
  using app = makeApp(MAIN);
  await using first = await serveApp(app, { port: undefined });
  await using second = await serveApp(app, { port: undefined });
  const [taken, next] = [first, second].map(({ url }) => Number(new URL(url).port));
  assert.ok(taken >= 2222 && next > taken);
  const { code, stdout, stderr } = await runCli(["serve", "--port", String(taken)], app.root);
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(stderr, new RegExp(`^error: Port ${taken} is in use\\..*--port\\.\n$`));
});

Deno.test("three saves by renaming a new file over the old give three reloads", async () => {
  using app = makeApp(MAIN);
  await using server = await serveApp(app);
  using page = listen(server.url);
  await page.next("hello");
  for (const round of [1, 2, 3]) {
    app.write({ "main.ts~": `console.log("round ${round}");` });
    Deno.renameSync(app.path("main.ts~"), app.path("main.ts"));
    await page.next("reload");
    assert.match(await (await server.get("/main.ts")).text(), new RegExp(`round ${round}`));
  }
  assert.equal(server.log.filter((line) => line.startsWith("Reloaded")).length, 3);
});

Deno.test("a folder that is replaced is still watched", async () => {
  using app = makeApp({ "main.ts": 'import "./a/b/c.ts";', "a/b/c.ts": "console.log(0);" });
  await using server = await serveApp(app);
  const serves = (text: string) => until(async () => (await (await server.get("/a/b/c.ts")).text()).includes(text));
  Deno.removeSync(app.path("a"), { recursive: true });
  app.write({ "a/b/c.ts": "console.log(1);" });
  await serves("log(1)");
  app.write({ "a/b/c.ts": "console.log(2);" });
  await serves("log(2)");
  Deno.renameSync(app.path("a"), app.path("old"));
  app.write({ "a/b/c.ts": "console.log(3);" });
  await serves("log(3)");
  app.write({ "a/b/c.ts": "console.log(4);" });
  await serves("log(4)");
});

Deno.test("a save of a file that the app reaches by a link is noticed", async () => {
  using app = makeApp({ "main.ts": 'import "./a.ts";', "common/a.ts": "console.log(1);", "texts/b.txt": "1" });
  Deno.symlinkSync(app.path("common/a.ts"), app.path("a.ts"));
  Deno.symlinkSync(app.path("texts/b.txt"), app.path("b.txt"));
  await using server = await serveApp(app);
  using page = listen(server.url);
  await page.next("hello");
  app.write({ "common/a.ts": "console.log(2);" });
  await page.next("reload");
  assert.match(await (await server.get("/a.ts")).text(), /log\(2\)/);
  await server.get("/b.txt");
  app.write({ "texts/b.txt": "2" });
  await page.next("reload");
});

Deno.test("a save is not lost when it comes while a module with a computed path is first being read", async () => {
  const part = (word: string) =>
    `import { Component } from "antylar"; Component.with({ htmlsheet: '<img src="gone.png">${word}' });`;
  using app = makeApp({ ...MAIN, "part.ts": part("before") });
  let saved: Promise<void> | undefined;
  const served = new DevApp({
    root: app.root,
    index: "index.html",
    // The warning about the picture comes when the module has been read, and is not yet kept.
    log(line) {
      if (saved || !line.includes("gone.png")) return;
      app.write({ "part.ts": part("after") });
      saved = served.refresh(new Set([app.path("part.ts")]));
    },
  });
  // The watcher would tell of the save a second time.
  await served.close();
  await served.refresh();
  assert.equal(await served.include(urlOf(app.path("part.ts"))), undefined);
  await saved;
  assert.match(served.codeAt("/part.ts")!, />after/);
});

Deno.test("a library is built again when the import map changes what it imports", async () => {
  using remote = makeApp({
    "lib.ts": 'export * from "word";',
    "a.ts": 'export const word = "first";',
    "b.ts": 'export const word = "second";',
  });
  await using host = serveFolder(remote.root);
  using app = makeApp({ "main.ts": `import { word } from "${host.url}lib.ts"; console.log(word);` });
  for (const [name, word] of [["a.ts", /first/], ["b.ts", /second/]] as const) {
    app.write({ "deno.json": denoJson({ word: host.url + name }) });
    await using server = await serveApp(app);
    const [address] = /\/@antylar\/deps\/[^"]+/.exec(await (await server.get("/main.ts")).text())!;
    assert.match(await (await server.get(address)).text(), word);
  }
});

Deno.test("the server survives each kind of broken file, names the place, and recovers", async () => {
  using app = makeApp({ "main.ts": "let a = (;" });
  await using server = await serveApp(app);
  using page = listen(server.url);
  assert.match((await page.next("problem")).problem!.where, /main\.ts:1:10$/);
  const cases: [Parameters<typeof app.write>[0], RegExp, RegExp][] = [
    [{ "main.ts": '\nimport "./gone.ts";' }, /main\.ts:2:8$/, /Cannot find ".\/gone.ts"/],
    [{ "main.ts": 'import "./main";' }, /main\.ts:1:8$/, /with its ending: main\.ts/],
    [{ "main.ts": 'import "unmapped";' }, /main\.ts:1:8$/, /deno add npm:unmapped/],
    [{ "main.ts": 'import "node:fs";' }, /main\.ts:1:8$/, /does not exist in a browser/],
    [{ "main.ts": 'import "./index.html";' }, /main\.ts:1:8$/, /type: "text"/],
    [{ "main.ts": Uint8Array.of(47, 47, 0xE9, 10) }, /main\.ts:1:3$/, /UTF-8/],
    [
      { "main.ts": 'import d from "./d.json" with { type: "json" }; d;', "d.json": '{\n"a" 1}' },
      /d\.json:2:5$/,
      /JSON/,
    ],
    [
      { "main.ts": 'import "./d.json" with { type: "json" };', "d.json": "[\n1,\n]" },
      /d\.json:3:1$/,
      /no comma before/,
    ],
    [{ "main.ts": null }, /index\.html:3:\d+$/, /Cannot find ".\/main.ts"/],
    [{ "index.html": null }, /app$/, /no index\.html/],
    [{ "main.ts": 'import "a";', "deno.json": denoJson({ a: "./b.ts" }) }, /main\.ts:1:8$/, /stands for .*b\.ts/],
    [{ "main.ts": 'import "a";', "deno.json": "\uFEFF{}" }, /deno\.json$/, /byte-order mark/],
    [{ "main.ts": 'import "a";', "deno.json": utf16("{}") }, /deno\.json$/, /UTF-16/],
    [{ "deno.json": "{" }, /deno\.json/, /./],
  ];
  for (const [files, where, message] of cases) {
    app.write({ ...MAIN, "index.html": PAGE, "deno.json": "{}" });
    await page.next("reload");
    app.write(files);
    const { problem } = await page.next("problem");
    assert.match(problem!.where, where);
    assert.match(problem!.message, message);
    assert.match(await (await server.get("/")).text(), /data-broken/);
  }
});

Deno.test("a sheet of the page is served decoded, and one in a legacy encoding is named", async () => {
  using app = makeApp({ ...MAIN, "a.css": utf16("/* é */\r\n"), "b.css": Uint8Array.of(47, 42, 0xE9, 42, 47) });
  await using server = await serveApp(app);
  assert.equal(await (await server.get("/a.css")).text(), "/* é */\n");
  assert.equal((await server.get("/b.css")).status, 500);
  assert.match(server.log.at(-1)!, /^error: .*b\.css:1:3: .*Windows-1252/);
});

Deno.test("creating the file that an import lacks mends the app", async () => {
  using app = makeApp({ "main.ts": 'import "./new/part.ts";' });
  await using server = await serveApp(app);
  using page = listen(server.url);
  await page.next("problem");
  app.write({ "new/part.ts": "export {};" });
  await page.next("reload");
});

Deno.test("public files are at the root, below the page's base too, and in ranges", async () => {
  using app = makeApp({
    ...MAIN,
    "index.html": PAGE.replace("<head>", '<head><base href="/shop/">'),
    "public/a b.txt": "0123",
  });
  await using server = await serveApp(app);
  assert.match(server.url, /\/shop\/$/);
  for (const path of ["/a%20b.txt", "/shop/a%20b.txt"]) assert.equal(await (await server.get(path)).text(), "0123");
  const part = await server.get("/a%20b.txt", { range: "bytes=1-2" });
  assert.deepEqual([part.status, part.headers.get("content-range"), await part.text()], [206, "bytes 1-2/4", "12"]);
});

Deno.test("of two files with one address, the server gives the one that a build has", async () => {
  const both = (name: string) => ({ [name]: "app", [`public/${name}`]: "public" });
  using app = makeApp({ ...MAIN, ...both("data.json"), ...both("a.svg"), "index.html": `${PAGE}<img src="a.svg">` });
  await using server = await serveApp(app);
  assert.equal(await (await server.get("/data.json")).text(), "public");
  assert.equal(await (await server.get("/a.svg")).text(), "app");
});

Deno.test("loading a file that a build would lack gives one warning", async () => {
  const files = {
    "data.json": "",
    "public/open.json": "",
    "logo.png": "",
    "index.html": `${PAGE}<img src="logo.png">`,
  };
  using app = makeApp({ ...MAIN, ...files });
  await using server = await serveApp(app);
  for (const path of ["/data.json", "/data.json", "/open.json", "/logo.png"]) assert.ok((await server.get(path)).ok);
  assert.match(server.log.join("\n"), /^warning: The page loads \/data\.json, .*public\/.*$/);
});

Deno.test("--proxy forwards whole segments with their method, body, query and redirects, and WebSockets", async () => {
  const backend = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname, search } = new URL(request.url);
    if (pathname === "/api/socket") {
      const { socket, response } = Deno.upgradeWebSocket(request);
      socket.onmessage = ({ data }) => socket.send(`${data}!`);
      return response;
    }
    if (pathname === "/v2/old") return Response.redirect(new URL("new?a=1", request.url));
    return new Response(`${request.method} ${pathname}${search} ${await request.text()}`, { status: 201 });
  });
  const target = `http://127.0.0.1:${backend.addr.port}`;
  using app = makeApp(MAIN);
  await using server = await serveApp(app, {
    proxy: { "/api": target, "/api/new": `${target}/v3`, "/next/": `${target}/v2` },
  });
  const posted = await fetch(`${server.url}api/items?q=%2B1`, { method: "POST", body: "x" });
  assert.deepEqual([posted.status, await posted.text()], [201, "POST /api/items?q=%2B1 x"]);
  assert.equal(await (await server.get("/next/items")).text(), "GET /v2/items ");
  assert.equal((await server.get("/next/old")).headers.get("location"), "/next/new?a=1");
  assert.equal(await (await server.get("/api/new/items")).text(), "GET /v3/items ");
  assert.equal((await server.get("/apiary")).status, 404);

  const socket = new WebSocket(`${server.url.replace("http", "ws")}api/socket`);
  socket.onopen = () => socket.send("hello");
  assert.equal(await new Promise((resolve) => socket.onmessage = ({ data }) => resolve(data)), "hello!");
  socket.close();
  await backend.shutdown();
  assert.equal((await server.get("/api/items")).status, 502);
});

Deno.test("wrong options are refused before anything is served", async () => {
  using app = makeApp(MAIN);
  await assert.rejects(serve({ dir: app.path("nowhere") }), /no such folder/);
  await assert.rejects(serve({ dir: app.root, index: "other.html" }), /no other\.html/);
  await assert.rejects(serve({ dir: app.root, autoServe: "other.ts" }), /no such file/);
  await assert.rejects(serve({ dir: app.root, proxy: { "/api": "localhost:8000" } }), /--proxy \/api=http/);
  assert.match((await runCli(["serve", "--port", "x"], app.root)).stderr, /not a port/);
  assert.match((await runCli(["serve", "--api-url", "/api"], app.root)).stderr, /--api-mod/);
});

Deno.test("serve.ts runs as a program, with --sname, --index and an API", async () => {
  using app = makeApp({
    ...MAIN,
    "index.html": null,
    "start.html": PAGE,
    "data.ts": "export const rows = [{ id: 7 }];",
  });
  const api = ["--api-url", "/api/rows", "--api-mod", "data.ts", "--api-data", "rows", "--api-index", "id"];
  const args = ["--port", "0", "--sname", "127.0.0.1", "--index", "start.html", ...api];
  await using program = startCli(args, app.root, join(CHECKOUT, "serve.ts"));
  const [url] = await program.printed(/http:\S+/);
  assert.match(await (await fetch(url)).text(), /main\.ts/);
  assert.deepEqual(await (await fetch(`${url}api/rows/7`)).json(), { id: 7 });
});
