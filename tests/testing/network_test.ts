import assert from "node:assert/strict";
import { urlOf } from "../../cli/source/paths.ts";
import { Component, Http, Module } from "../../mod.ts";
import { click, fakeClock, mockHttp, render, useDom, waitFor } from "../../testing.ts";
import { reply, startServer } from "../http/server.ts";
import { makeApp } from "../support/cli.ts";

const dom = await useDom();
const json = (path, options) => new Http({ url: "api" }).get(path, { ...options, mode: "json" }).toPromise();

/** Without the permission, a request that got past the kit would fail in other words, and still go nowhere. */
const offlineTest = (name, fn) => Deno.test(name, { permissions: { net: false, read: true, env: true } }, fn);

offlineTest("a relative request that no mock answers fails with its address, however it is made", async () => {
  using _other = Http.serve([], { url: "api/other" });
  const ways = [
    () => json("cities", { data: { page: 2 } }),
    () => new Http().get("/api/cities?page=2", { progress() {} }).toPromise(),
    () => fetch("api/cities?page=2"),
    () => globalThis.window.fetch("/api/cities?page=2"),
    () => fetch(new URL("/api/cities?page=2", location.href)),
    () => fetch(new Request(`${location.origin}/api/cities?page=2`)),
  ];
  for (const way of ways) await assert.rejects(way, /No mock answers GET \/api\/cities\?page=2, so it was not sent/);
  await assert.rejects(fetch("/api", { method: "post", body: "x" }), /No mock answers POST \/api,/);
  await assert.rejects(json("cities"), { name: "HttpError", kind: "network" });
  if (dom !== "happy-dom") return;
  const xhr = new globalThis.window.XMLHttpRequest();
  const failure = new Promise((resolve) => xhr.addEventListener("error", resolve));
  xhr.open("GET", "/api/cities");
  xhr.send();
  assert.match((await failure).error.message, /GET \/api\/cities was not sent/);
});

offlineTest("a fetch of the test's own that passes a relative request on does not send it either", async () => {
  const { fetch: passOn } = globalThis;
  globalThis.fetch = (request) => passOn(request);
  try {
    await assert.rejects(json("cities"), /No mock answers GET \/api\/cities/);
  } finally {
    globalThis.fetch = passOn;
  }
});

Deno.test("an absolute request reaches its server, except while mockHttp is in use", async () => {
  let requests = 0;
  await using server = await startServer((...args) => reply(200, `${++requests}`)(...args));
  const api = mockHttp();
  await assert.rejects(fetch(server.url), /No mock answers GET http:\/\/127\.0\.0\.1:\d+\/api\//);
  assert.throws(api.restore, /No mock answers/);
  assert.equal(await new Http({ url: server.url }).get().toPromise(), "1");
});

Deno.test("the files of a lazy page are read from disk, whatever answers the test's requests", async () => {
  using folder = makeApp({ "a.html": "<p>Page a</p>", "b.html": "<p>Page b</p>" });
  const lazy = (path) => ({
    path,
    loadChildren: () =>
      Promise.resolve(
        class extends Module.with({
          routes: {
            path: "",
            component: class Page extends Component.with({ url: urlOf(folder.path(`${path}.ts`)) }) {},
          },
        }) {},
      ),
  });
  class Shell extends Component.with({ htmlsheet: "<router-outlet></router-outlet>" }) {}
  using view = await render(Shell, { routes: [{ path: "", component: Component.with({}) }, lazy("a"), lazy("b")] });
  const visit = async (path) => {
    await view.router.routeTo(`/${path}`);
    await waitFor(() => assert.equal(view.text("p"), `Page ${path}`));
  };
  const { fetch } = globalThis;
  globalThis.fetch = () => Promise.resolve(new Response(null, { status: 404 }));
  await visit("a").finally(() => globalThis.fetch = fetch);
  using api = mockHttp();
  await visit("b");
  assert.deepEqual(api.requests, []);
});

offlineTest("mockHttp gives JSON, a Response or a promise, to Http and to fetch, and lists what came", async () => {
  using api = mockHttp({
    "GET /api/articles/:slug": ({ params, searchParams }) => ({ ...params, q: searchParams.get("q") }),
    "GET /api/articles/feed": () => Promise.resolve("feed"),
    "GET /api/articles/feed?page=2": () => null,
    "GET https://other.invalid/api/articles/feed": () => "other",
    "POST api/articles": async (request) => Response.json(await request.json(), { status: 201 }),
    "DELETE /api/*": () => {},
    "GET /api/down": () => Response.error(),
  });
  assert.deepEqual(await json("articles/cr%C3%AApe%2F1?q=a+b"), { slug: "crêpe/1", q: "a b" });
  assert.deepEqual([await json("articles/feed"), await json("articles/feed?page=2")], ["feed", null]);
  assert.equal(await (await fetch("https://other.invalid/api/articles/feed")).json(), "other");
  const posted = await new Http({ fullresp: true }).post("/api/articles", { data: { a: 1 } }).toPromise();
  assert.deepEqual([posted.status, posted.body], [201, '{"a":1}']);
  assert.equal((await fetch("/api/a/b", { method: "DELETE" })).status, 204);
  await assert.rejects(json("down"), { kind: "network" });
  assert.deepEqual(api.requests.map(({ method }) => method), ["GET", "GET", "GET", "GET", "POST", "DELETE", "GET"]);
  assert.deepEqual([api.requests[0].params, await api.requests[4].json()], [{ slug: "crêpe/1" }, { a: 1 }]);
});

offlineTest(
  "a request that matches nothing, or whose handler throws, fails the test though the app hides it",
  async () => {
    class Quiet
      extends Component.with({ htmlsheet: `<button (click)="ask('a')"></button><a (click)="ask('b')"></a>` }) {
      ask(path) {
        json(path).catch(() => {});
      }
    }
    const api = mockHttp({ "GET /api/b": () => assert.fail("wrong body") });
    using view = await render(Quiet);
    await assert.rejects(click("button"), /No mock answers GET \/api\/a\. mockHttp has: GET \/api\/b/);
    await assert.rejects(click("a"), /wrong body/);
    view.component.ask("c");
    await waitFor(() => assert.equal(api.requests.length, 3));
    assert.throws(api.restore, { message: /^No mock answers GET \/api\/c\./ });
  },
);

offlineTest("the newest mock answers first, and a slow one can time out", async () => {
  using _served = Http.serve([{ id: 1 }, { id: 2 }]);
  using _outer = mockHttp({ "GET /api/1": () => "outer", "GET /api/slow": () => new Promise(() => {}) });
  {
    using _inner = mockHttp({ "GET /api/1": () => "inner" });
    assert.deepEqual([await json(1), await json(2)], ["inner", { id: 2 }]);
  }
  assert.equal(await json(1), "outer");
  using clock = fakeClock();
  const outcome = json("slow", { timeout: 50 }).catch((error) => error.kind);
  await clock.tick(50);
  assert.equal(await outcome, "timeout");
  await assert.rejects(fetch("/api/slow", { signal: AbortSignal.abort() }), { name: "AbortError" });
});

Deno.test("a key or a handler that mockHttp cannot use is explained", () => {
  assert.throws(() => mockHttp({ "/api": () => 1 }), /a method and an address/);
  assert.throws(() => mockHttp({ "GET /api": [] }), /needs a function/);
});

offlineTest("no mock answers between the clicks of a double click", async () => {
  using _served = Http.serve([]);
  using _mock = mockHttp({ "GET /mocked": () => 1 });
  for (const ask of [() => json(), () => new Http().get("/mocked").toPromise(), () => fetch("/mocked")]) {
    const log = [];
    document.body.innerHTML = "<button></button>";
    document.body.firstChild.addEventListener("click", () => log.push("click") && ask().then(() => log.push("answer")));
    await click("button", { times: 2 });
    assert.deepEqual(log, ["click", "click", "answer", "answer"]);
  }
});
