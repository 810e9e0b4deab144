import { assertMarkedFindings } from "./support.ts";

const NOWHERE = "«^Warning: no route matches»", lacks = (param) => `«^Warning: .* lacks the param :${param} »`;

Deno.test("a link that reaches no page, or lacks a segment, gets a warning, and one that may arrive does not", async () => {
  await assertMarkedFindings({
    "admin.ts": `import { Component, Module } from "antylar";
      class Users extends Component.with({ htmlsheet: "" }) {}
      export class Admin extends Module.with({ routes: [{ path: "users", component: Users }] }) {}`,
    "main.ts": `import { Component, Module, type RouteDefinition } from "antylar";
      class View extends Component.with({ url: import.meta.url }) {
        id = 1;
        parts = ["a"];
        go(path: string) {
          this.router.routeTo(${NOWHERE}"/nowhere");
          this.router.routeTo(${lacks("slug")}"/article", { slug: "a" });
          this.router.routeTo(this.id ? "/home" : ${NOWHERE}\`/gone/\${path}\`);
          this.router.routeTo([${lacks("tab")}"/user", this.id]);
          return [path, "/" + path, "/article/" + path, "/home?q=1"].map((link) => this.router.routeTo(link));
        }
      }
      declare function plugins(): RouteDefinition[];
      const shop: RouteDefinition[] = [{ path: "cart", component: View }];
      class Help extends Module.with({ routes: { path: "help", component: View } }) {}
      export class App extends Module.with({ modules: Help, routes: [
        { path: "", redirectTo: "/home" }, { path: "home", component: View }, { path: "article/:slug", component: View },
        { path: "user/:id", children: [{ path: ":tab", component: View }] }, { path: "shop", children: shop },
        { path: "admin", loadChildren: () => import("./admin.ts") }, { path: "files/**", component: View },
        { path: "extras", children: plugins() }, { path: "post", redirectTo: "/article" },
        { path: "old", redirectTo: ${NOWHERE}"/elsewhere" }, { path: "**", component: View },
      ] }) {}`,
    "main.html": `
      <a routerLink="${NOWHERE}/nowhere"></a> <a routerLink="${NOWHERE}/users"></a> <a routerLink="${NOWHERE}/cart"></a>
      <a routerLink="${NOWHERE}/shop"></a> <a routerLink="${NOWHERE}/home/further"></a> <a [routerLink]="[${NOWHERE}'/xyz', id]"></a>
      <a routerLink="${lacks("slug")}/article"></a> <a routerLink="${lacks("slug")}/article/:slug"></a>
      <a [routerLink]="[${lacks("slug")}'/article', { slug: id }]"></a> <a routerLink="${lacks("tab")}/user/7"></a>
      <a routerLink="/"></a> <a routerLink="/home#top"></a> <a routerLink="/help"></a> <a routerLink="/shop/cart;n=1"></a>
      <a routerLink="/admin/users"></a> <a routerLink="/files/a/b"></a> <a routerLink="/extras/any"></a> <a routerLink="nowhere"></a>
      <a routerLink="/post/a"></a> <a [routerLink]="['/article', id]"></a> <a [routerLink]="['/user', id, 'likes', { n: 1 }]"></a>
      <a [routerLink]="['/user', ...parts]"></a> <a [routerLink]="\`/article/\${id}\`"></a> <a [routerLink]="'/ho' + parts[0]"></a>
      <a [routerLink]="null"></a>`,
  });
});

Deno.test("a password field gets a warning on a page that is kept, also inside a child", async () => {
  const field = (mark = "") => `htmlsheet: '<input ${mark}type="password">'`,
    kept = (page) => `«^Warning: .* keeps ${page}»`;
  await assertMarkedFindings({
    "main.ts": `import { Component, Module } from "antylar";
      class Login extends Component.with({ ${field(kept("Login"))} }) {}
      class SecretBox extends Component.with({
        bindings: { open: false },
        htmlsheet: \`<input ${kept("Account")}[type]="open ? 'text' : 'password'">\`,
      }) {}
      class Account extends Component.with({ uses: SecretBox, htmlsheet: "<secret-box/>" }) {}
      class Fresh extends Component.with({ cacheable: false, ${field()} }) {}
      class Shell extends Component.with({ ${field()} }) {}
      export class App extends Module.with({ components: Shell, routes: [
        { path: "login", component: Login }, { path: "account", component: Account }, { path: "fresh", component: Fresh },
      ] }) {}`,
  });
});

Deno.test("a member with a reserved name gets one plain message", async () => {
  await assertMarkedFindings({
    "main.ts": `import { Component, Module, Service, Subject } from "antylar";
      class Feed extends Component.with({ htmlsheet: "" }) {
        «^"load" is a reserved name: .* Rename this field\\.$»load = new Subject<void>();
      }
      class Busy extends Component.with({ htmlsheet: "" }) {
        «^"loading" is a reserved name»loading = false;
        «^"params" is a reserved name: Antylar provides»params = { id: 1 };
      }
      class Fetching extends Component.with({ htmlsheet: "" }) {
        async «^"load" is a reserved name: .* Rename this method\\.$»load(id: string) { await id; }
      }
      class Bound extends Component.with({ htmlsheet: "", bindings: { «^Warning: "loaded" is a reserved»loaded: false } }) {}
      class Api extends Service { «^"destroyed" is a reserved»destroyed = false; load = 1; }
      class Hooked extends Component.with({ htmlsheet: "" }) {
        declare params: { id: number };
        override loaded = () => {};
        override load(loading: boolean) { super.load(loading); }
      }
      export class App extends Module.with({ uses: [Feed, Busy, Hooked], routes: { path: "", component: Fetching } }) {}
      console.log(Api, Bound);`,
  }, true);
});

Deno.test("lazy pages, route inputs, required inputs and a link's query are understood", async () => {
  await assertMarkedFindings({
    "login.ts": `import { Component } from "antylar";
      export default class Login extends Component.with({
        htmlsheet: '<input «^Warning: .* keeps Login»type="password"> <item-row item="a" n="1"/>',
      }) {}`,
    "main.ts": `import { Component, int, Module } from "antylar";
      class Row extends Component.with({ bindings: { item: "" }, required: "item" }) {}
      class ItemRow extends Row.with({ htmlsheet: "", required: ["n", «^Warning: .* no input "itme".* "item"»"itme"] }) { n = 0; }
      class Stars extends Component.with({ selector: "x-stars", htmlsheet: "", bindings: { value: 0 }, required: ["value"] }) {}
      class Detail extends Component.with({
        url: import.meta.url,
        bindings: { id: "", page: 0, tab: "a" as "a" | "b", n: 0, user: null as { name: string } | null, count: 0 },
      }) {}
      class Fresh extends Component.with({ htmlsheet: '<input type="password">' }) {}
      class Forgetful extends Module.with({ cacheable: false, routes: { path: "fresh", component: Fresh } }) {}
      export class App extends Module.with({ uses: [ItemRow, Stars], modules: Forgetful, routes: [
        { path: "login", loadComponent: () => import("./login.ts") },
        {
          path: «^Warning: .* gives "page" as 'string', but .* 'number'. Give it a transform»"detail/:id/:page/:tab/:n",
          component: Detail, inputs: true,
          params: { «^Warning: .* gives "id" as 'number', but that binding of Detail is of type 'string'»id: int, n: int },
          resolve: { user: () => Promise.resolve({ name: "" }), «^Warning: .* "count" as 'boolean'»count: () => !location },
        },
        { path: "plain/:page", component: Detail },
      ] }) {}`,
    "main.html": `«^Warning: <item-row> lacks the required inputs "n", "item"»<item-row/>
      «^Warning: .* required input "n". Add \\[n\\]»<item-row [(item)]="id"/> <item-row [item]="id" [n]="page"/>
      «^Warning: .* "value"»<x-stars/> <x-stars *_fmtvalue="page"/> <x-stars name="stars"/>
      <a routerLink="/login" [routerQuery]="{ page: page + 1 }"></a> <a [routerQuery]="«takes an object»page"></a>
      <a [«"routerQuery"»routerQeury]="{}"></a> {route.searchParams.getAll("tag").length}`,
  });
});
