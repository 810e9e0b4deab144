import "../support/dom.ts";
import assert from "node:assert/strict";
import { Component, Http, int } from "../../mod.ts";
import { click, render } from "../../testing.ts";

class Shelf extends Component.with({
  htmlsheet: `<a routerLink="/books" routerLinkActive="on">All</a> <a [routerLink]="['/books', { id: 1 }]">One</a>`,
}) {}

Deno.test("a component with links renders without a router, and following one says what to do", async () => {
  using view = await render(Shelf);
  assert.deepEqual(view.findAll("a").map((link) => link.getAttribute("href")), ["/books", "/books;id=1"]);
  await assert.rejects(click("a"), /Give render\(\) a url or routes/);
});

Deno.test("a route that an earlier one hides gets a warning, unless a transform tells them apart", async () => {
  const warnings = [], { warn } = console;
  console.warn = (message) => warnings.push(message);
  try {
    for (const params of [undefined, { id: int }]) {
      const routes = [{ path: "b/:id", params, component: Shelf }, { path: "b/new", component: Shelf }];
      (await render(Shelf, { routes, url: "/b/1" })).destroy();
    }
  } finally {
    console.warn = warn;
  }
  assert.deepEqual(warnings, ['Route "b/new" is never reached: "b/:id" matches first. Move it up.']);
});

Deno.test("using ends an in-memory API", async () => {
  const names = () => new Http({ url: "api/books" }).get({ mode: "json" }).map(([book]) => book.name).toPromise();
  using _outer = Http.serve([{ id: 1, name: "outer" }], { url: "api/books" });
  {
    using _inner = Http.serve([{ id: 1, name: "inner" }], { url: "api/books" });
    assert.equal(await names(), "inner");
  }
  assert.equal(await names(), "outer");
});
