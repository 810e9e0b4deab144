import { idle, log, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { Component, html, int } from "../../mod.ts";

const ANY = [{ path: "**", component: page("any") }];

Deno.test("searchParams has every value of a key, and changing it leaves the route alone", async () => {
  const component = page("list", "{route.searchParams.getAll('tag').join()} {route.query.tag}");
  using app = await start([{ path: "list", component }], { url: "/list?tag=a&n=1&tag=b+c" });
  const query = app.router.route_.value.searchParams;
  query.append("tag", "&");
  assert.deepEqual([shown(), app.router.route_.value.searchParams.size], ["a,b c b c", 3]);
  await app.router.routeTo("", null, { query });
  assert.deepEqual([shown(), app.router.route_.value.url], ["a,b c,& &", "/list?tag=a&n=1&tag=b%20c&tag=%26"]);
  assert.throws(() => app.router.routeTo("", query), /are a query, not params/);
});

Deno.test("mergeQuery keeps the keys that it does not name, in their order and spelling", async () => {
  using app = await start(ANY);
  for (
    const [path, query, url] of [
      ["", { page: 2 }, "/a;id=1?t=x&page=2&t=y+z&flag"],
      ["", { t: null, flag: undefined, more: "" }, "/a;id=1?page=1&more="],
      ["", new URLSearchParams("t=1&t=2"), "/a;id=1?t=1&t=2&page=1&flag"],
      ["?page=3", undefined, "/a;id=1?t=x&page=3&t=y+z&flag"],
      ["/b#end", { t: "q" }, "/b?t=q&page=1&flag#end"],
      ["/a;id=2", { t: null, page: null, flag: null }, "/a;id=2"],
    ]
  ) {
    await app.router.routeTo("/a;id=1?t=x&page=1&t=y+z&flag#top");
    await app.router.routeTo(path, null, { query, mergeQuery: true });
    assert.equal(app.router.route_.value.url, url);
  }
  app.router.routeTo("", null, { query: { a: 1 }, mergeQuery: true });
  await app.router.routeTo("", null, { query: { b: 2 }, mergeQuery: true });
  assert.equal(app.router.route_.value.url, "/a;id=2?a=1&b=2");
});

Deno.test("routerQuery merges, alone or with routerLink in either order, and follows the address", async () => {
  const links = [
    `[routerQuery]="{ page: +(route.query.page ?? 1) + 1 }"`,
    `[routerQuery]="{ page: null }"`,
    `[routerQuery]="{ page: 2 }" routerLink="/other"`,
    `[routerLink]="'/list'" routerQuery="page=2"`,
    `[routerLink]="null" [routerQuery]="{ page: 2 }"`,
  ];
  class List
    extends Component.with({ htmlsheet: links.map((link) => `<a ${link} routerLinkActive="on"></a>`).join("") }) {
    render() {
      html.a({ routerQuery: { q: "&" } });
    }
  }
  using app = await start([{ path: "list", component: List }], { url: "/list;v=1?q=a+b" });
  const read = () => [...document.querySelectorAll("a")].map((a) => `${a.getAttribute("href")} ${a.className}`.trim());
  assert.deepEqual(read(), [
    "/list;v=1?q=a+b&page=2",
    "/list;v=1?q=a+b on",
    "/other?q=a+b&page=2",
    "/list;v=1?q=a+b&page=2",
    "null",
    "/list;v=1?q=%26",
  ]);
  document.querySelector("a").click();
  await idle();
  assert.equal(app.router.route_.value.url, "/list;v=1?q=a+b&page=2");
  assert.deepEqual(read().filter((_, at) => [0, 1, 3].includes(at)), [
    "/list;v=1?q=a+b&page=3",
    "/list;v=1?q=a+b",
    "/list;v=1?q=a+b&page=2 on",
  ]);
});

Deno.test("rerunOn asks that route's guards and resolvers again when the query changes, and the page stays", async () => {
  const noting = (name, answer = () => true) => (route) => (log.push(name), answer(route));
  const children = {
    path: "list",
    component: page("list", "{route.data.user} {route.data.rows}"),
    rerunOn: "query",
    canActivate: noting("guard", ({ query }) => query.page !== "0"),
    resolve: { rows: noting("rows", ({ searchParams }) => searchParams.get("page")) },
  };
  const parent = {
    canActivate: noting("parent"),
    canActivateChild: noting("child"),
    resolve: { user: noting("user") },
  };
  using app = await start([{ path: "p", children, ...parent }], { url: "/p/list?page=1" });
  for (
    const [link, asked, text] of [
      ["?page=2", "child guard rows", "true 2"],
      ["?page=%32#part", "", "true 2"],
      ["?page=0", "child guard", "true 2"],
    ]
  ) {
    log.length = 0;
    await app.router.routeTo(link);
    assert.deepEqual([log.join(" "), shown()], [asked, text]);
  }
});

Deno.test("inputs sets bindings from data, params and query, from the start, and resets what an address lacks", async () => {
  const bindings = { id: 0, user: null, q: "", page: 1, open: false, tags: [], options: {} };
  let instance;
  class Detail extends Component.with({ bindings, htmlsheet: "{id}" }) {
    first = (instance = this).id;
    field = "own";
  }
  const route = { path: "d/:id", component: Detail, params: { id: int }, resolve: { user: () => "ann" }, inputs: true };
  using app = await start([route, { path: "plain/:id", component: Detail }], {
    url: "/d/7?id=8&user=eve&q=a&page=3&open&tags=x&tags=y&options=1&field=no",
  });
  assert.deepEqual([instance.first, instance.field], [7, "own"]);
  assert.deepEqual(instance.toJSON(), {
    id: 7,
    user: "ann",
    q: "a",
    page: 3,
    open: true,
    tags: ["x", "y"],
    options: {},
  });
  await app.router.routeTo("?q=a&page=many&open=false");
  assert.deepEqual(instance.toJSON(), { ...bindings, id: 7, user: "ann", q: "a" });
  instance.q = "typed";
  await app.router.routeTo("?q=a&page=2");
  assert.deepEqual([instance.q, instance.page], ["typed", 2]);
  await app.router.routeTo("/");
  await app.router.routeTo("/d/9?q=a");
  assert.deepEqual([shown(), instance.first, instance.q, instance.page], ["9", 7, "a", 1]);
  await app.router.routeTo("/plain/9");
  assert.equal(shown(), "0");
});

Deno.test("what reads only params runs again for new params, and not for a query or a fragment", async () => {
  let runs = 0;
  class Day extends page("day", "{count(params)}") {
    count = ({ day, view = "" }) => (runs++, day.getUTCDate() + view);
  }
  using app = await start([{ path: ":day", component: Day, params: { day: (text) => new Date(text) } }]);
  const seen = [];
  for (const link of ["/2030-01-02", "?q=1", "#part", ";view=x", "/2030-01-03"]) {
    await app.router.routeTo(link);
    seen.push(`${runs}: ${shown()}`);
  }
  assert.deepEqual(seen, ["1: 2", "1: 2", "1: 2", "2: 2x", "3: 3"]);
});
