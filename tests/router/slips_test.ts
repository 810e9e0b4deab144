import "../support/dom.ts";
import assert from "node:assert/strict";
import { bootstrap, Component, int, Module } from "../../mod.ts";
import { click, render } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";
import { captureWarnings } from "../support/warnings.ts";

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
