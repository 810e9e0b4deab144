import { assertMarkedProblems } from "./support.ts";

const check = (routes, template, code = "", more = "") =>
  assertMarkedProblems({
    "main.ts": `import { Component, html, int, Module, type RouteDefinition } from "antylar";
      class Page extends Component.with({ url: import.meta.url }) { ${code} }
      ${more}
      export class App extends Module.with({ routes: [${routes}] }) {}`,
    "main.html": template,
  });

Deno.test("a path that is nearly a route's is reported in links, in routeTo and in redirects", async () => {
  await check(
    `{ path: "", redirectTo: «"/plants"»"/plnts" }, { path: "old/:id", redirectTo: "/plants/:id/edit" },
    { path: "plants", component: Page, children: [{ path: ":id", children: { path: "edit", component: Page } }] },
    { path: "beds/north", component: Page }, { path: "**", component: Page }`,
    `<a routerLink="«"/plnts". Did you mean "/plants"»/plnts?q=1"></a> <a routerlink="«"/plants/7/edit"»/plants/7/edti"></a>
    <a [routerLink]="[«"/beds"»'/bed', 'north']"></a> <a [routerLink]="params.id ? «"/plants"»'/Plants' : null"></a>
    <a routerLink="/plants;sort=name#top"></a> <a routerLink="/plants/edti"></a> <a routerLink="/old/7/edti"></a>
    <a routerLink="/"></a> <a routerLink="plnts"></a> <a routerLink="/plnts/../plants"></a> <a routerLink="/nowhere"></a>
    <a [routerLink]="['/beds', 'north']"></a> <a routerLink="/pl%61nts"></a> <a routerLink></a>`,
    `go() {
      const meant = "/plnts";
      html.a({ routerlink: [«"/plants"»"/plnts", 7] });
      return [this.router.routeTo(«"/beds/north"»"/beds/nort"), this.router.routeTo(meant), this.router.routeTo("/plants")];
    }`,
  );
});

Deno.test("routes that are written elsewhere may lie below any route that takes some from elsewhere", async () => {
  await check(
    `{ path: "admin", loadChildren: Admin }, { path: "shop", children: shop }, { path: "user", component: Page },
    { path: "", children: [...shop] }, { path: HELP, component: Page, children: [{ path: "cards", component: Page }] }`,
    `<a routerLink="/admin/users"></a> <a routerLink="/shop/cart"></a> <a routerLink="/cart"></a>
    <a routerLink="«"/admin/users"»/admin/usres"></a> <a routerLink="«"/help/cards"»/help/card"></a>`,
    "",
    `class Admin extends Module.with({ routes: { path: "users", component: Page } }) {}
    const shop: RouteDefinition[] = [{ path: "cart", component: Page }], HELP = "help";`,
  );
});

Deno.test("no path is doubted where a route's is computed", async () => {
  await check(
    `{ path: "plants", component: Page }, ...["plnts"].map((path) => ({ path, component: Page }))`,
    `<a routerLink="/plnts"></a>`,
  );
});

Deno.test("a key of params that is nearly a declared one is reported, unless the app sends it", async () => {
  await check(
    `{ path: "plants/:plantId", component: Page, params: { page: int } }`,
    `{params.plantId} {params.«"plantId"»plantID} {route.params.«"page"»pgae} {params.sort} {params.pages} {params.paged}
    <a [routerLink]="['.', { pages: 2 }]" href="x;paged=1"></a> {query.params.pgae}`,
    `query = { params: {} as Record<string, string> };
    go() {
      this.router.routeTo(\`.;pager=\${this.params.pager};pace=\${this.params.pace}\`, { age: this.params.age });
      return [this.params.«No route declares the param "plantid"»plantid, this.params["pge"], this.query.params.pgae];
    }`,
  );
});
