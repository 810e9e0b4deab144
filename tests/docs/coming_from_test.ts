/** What docs/coming-from.md says of the ways in which Antylar is unlike AnPyLar. */
import assert from "node:assert/strict";
import { binding, Component, html, Http, Observable } from "../../mod.ts";
import { mockHttp, render } from "../../testing.ts";
import "../support/dom.ts";

Deno.test("class_ keeps an underscore in a string, and builders add no white space", () => {
  const node = html.p(html.b("a"), html.b("b")).class_.d_e("b_c");
  assert.deepEqual([node.className, node.textContent], ["d-e b_c", "ab"]);
});

Deno.test("_render passes an object as it is, and only an object always counts as changed", () => {
  const name = binding("a"), list = binding([]), given = { name }, seen = [];
  html.p()._render((value) => seen.push(value), given);
  name("b");
  assert.ok(seen.length === 1 && seen[0] === given);
  let calls = 0;
  for (const source of [name, list]) source.subscribe(() => calls++);
  name("b");
  assert.equal(calls, 2);
  list(list.value);
  assert.equal(calls, 3);
});

Deno.test("an object of keywords is refused with the right form", () => {
  assert.throws(() => new Http().get({ url: "7", data: {} }), /write http.get\("7", \{ data \}\)/);
  assert.throws(() => Observable.range(1, { count: 5, step: 2 }), /Write range\(start, count, step\)/);
  assert.throws(() => html.p()._display(true, { show: "flex" }), /Write _display\(trigger, "flex", "none"\)/);
});

Deno.test("undeclared params show in the address, and the current page adds no history entry", async () => {
  class PyroPage extends Component.with({ htmlsheet: `<a routerLink="/pyro">again</a>` }) {}
  using view = await render(PyroPage, { routes: { path: "pyro", component: PyroPage }, url: "/pyro" });
  await view.router.routeTo("/pyro");
  assert.equal(view.router.canGoBack, false);
  await view.router.routeTo("/pyro", { tab: 2 });
  assert.deepEqual([view.component.route.url, view.router.canGoBack], ["/pyro;tab=2", true]);
});

Deno.test("PUT replaces a record and PATCH changes it", async () => {
  const stop = Http.serve([{ id: 1, a: 1, b: 1 }], { url: "things" }), http = new Http({ url: "things" });
  try {
    const answer = (method, data) => http[method](1, { data, mode: "json" }).toPromise();
    assert.deepEqual([await answer("patch", { a: 2 }), await answer("put", { a: 3 })], [{ id: 1, a: 2, b: 1 }, {
      id: 1,
      a: 3,
    }]);
  } finally {
    stop();
  }
});

Deno.test("an object is posted as JSON, and URLSearchParams as a form", async () => {
  using api = mockHttp({ "POST /things": () => ({}) });
  for (const data of [{ a: 1 }, new URLSearchParams({ a: "1" })]) await new Http().post("things", { data }).toPromise();
  assert.deepEqual(await Promise.all(api.requests.map((request) => request.text())), ['{"a":1}', "a=1"]);
});

Deno.test("a subclass's stylesheet replaces its base's", async () => {
  class BasePart extends Component.with({ htmlsheet: "<p>x</p>", stylesheet: "p { order: 41 }" }) {}
  using _view = await render(class OwnPart extends BasePart.with({ stylesheet: "p { order: 42 }" }) {});
  const rules = [...document.adoptedStyleSheets ?? []].flatMap(({ cssRules }) =>
    [...cssRules].map(({ cssText }) => cssText)
  );
  assert.deepEqual([...rules, document.head.textContent].join().match(/order: ?4\d/g).map((rule) => rule.slice(-2)), [
    "42",
  ]);
});
