import "../support/dom.ts";
import assert from "node:assert/strict";
import { bootstrap, Component, int, Module } from "../../mod.ts";
import { click, render } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";
import { captureWarnings } from "../support/warnings.ts";
import { page, shown, start } from "./app.ts";

class Shelf extends Component.with({
  htmlsheet: `<a routerLink="/books" routerLinkActive="on">All</a> <a [routerLink]="['/books', { id: 1 }]">One</a>`,
}) {}

Deno.test("a component with links renders without a router, and following one says what to do", async () => {
  using view = await render(Shelf);
  assert.deepEqual(view.findAll("a").map((link) => link.getAttribute("href")), ["/books", "/books;id=1"]);
  await assert.rejects(click("a"), /Give render\(\) a url or routes/);
});

Deno.test("a route that an earlier one hides gets a warning, unless a transform tells them apart", async () => {
  const warnings = await captureWarnings(async () => {
    for (const params of [undefined, { id: int }]) {
      const routes = [{ path: "b/:id", params, component: Shelf }, { path: "b/new", component: Shelf }];
      (await render(Shelf, { routes, url: "/b/1" })).destroy();
    }
  });
  assert.deepEqual(warnings, ['Route "b/new" is never reached: "b/:id" matches first. Move it up.']);
});

Deno.test("a module that loads itself is refused, and the page stays", async () => {
  class Endless extends Module.with({ routes: [{ path: "", loadChildren: () => Promise.resolve(Endless) }] }) {}
  const routes = [{ path: "books", component: Shelf }, { path: "more", loadChildren: Endless }];
  const app = await bootstrap(Module.with({ routes }), { history: "memory", url: "/books" });
  const errors = await captureErrors(async () => assert.equal(await app.router.routeTo("/more"), false));
  assert.equal(app.router.route_.value.path, "/books");
  app.destroy();
  assert.equal(errors.length, 1);
  assert.match(errors[0].message, /Route "\/more": Routes nest over 50 deep/);
});

Deno.test("an object that would become [object Object] in an address is refused, with the remedy", async () => {
  using app = await start([{ path: "a", component: page("a") }]);
  const mistakes = [
    [[{ query: { q: 1 } }], /"query" is an object.*routeTo\(path, null, \{ query \}\)/],
    [[{ queryParams: { q: 1 } }], /"queryParams" is an object.*\{ query \}/],
    [[{ book: { id: 1 } }], /"book" is an object.*Give its id/],
    [[null, { query: { books: [{ id: 1 }] } }], /"books" is an object/],
    [[null, { queryParams: { q: 1 } }], /routeTo: unknown option "queryParams"/],
  ];
  for (const [rest, message] of mistakes) assert.throws(() => app.router.routeTo("/a", ...rest), message);
  assert.equal(shown(), "home");
  await app.router.routeTo("/a", { query: "[object Object]", ids: [1, 2], site: new URL("http://a.example") });
  assert.deepEqual(app.router.route_.value.params, { query: "[object Object]", ids: "1,2", site: "http://a.example/" });
});

Deno.test("a link with an object as a param is reported once, and leads nowhere", async () => {
  const shell = `<a [routerLink]="['/a', { book: { id: 1 } }]" routerLinkActive="on"></a><main><router-outlet/></main>`;
  const errors = await captureErrors(async () => {
    using _ = await start([{ path: "a", component: page("a") }], { shell });
    assert.deepEqual([document.querySelector("a").getAttribute("href"), shown()], [null, "home"]);
  });
  assert.match(errors.join("\n"), /^TypeError: Shell: .*"book" is an object.*$/);
});

Deno.test("an option of routeTo among the params gets a warning, unless it is part of the link", async () => {
  using app = await start([{ path: "a", component: page("a") }]);
  const warnings = await captureWarnings(async () => {
    await app.router.routeTo("/a", { replaceUrl: true });
    await app.router.routeTo("/a", null, { replace: true });
    await app.router.routeTo(["/a", { replace: "all" }]);
  });
  assert.match(warnings.join("\n"), /^routeTo sends "replaceUrl" as a param.*null, \{ replace \}\).*$/);
  assert.equal(app.router.route_.value.url, "/a;replace=all");
});

Deno.test("canDeactivate in a route is sent to the component, and not to canActivate", async () => {
  const routes = [{ path: "a", component: page("a"), canDeactivate: () => true }];
  await assert.rejects(start(routes), /Route "\/a": canDeactivate .* method of the route's component/);
});
