import { idle, log, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { AuthGuard, binding, inject, int, Module, Observable, Router, Subject } from "../../mod.ts";
import { click, render } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";

Deno.test("a change of params reloads the routes that it concerns, and a param stays text", async () => {
  const children = { path: ":name", component: page("child", "{params.name} {params.n + 1}"), params: { n: int } };
  using app = await start([{ path: "p", component: page("parent", "<router-outlet/>"), children }], {
    url: "/p/a;n=1",
  });
  assert.equal(await app.router.routeTo(["/p", "<b>x</b>"], { n: 2 }), true);
  assert.equal(shown(), "<b>x</b> 3");
  await app.router.routeTo("?tab=1");
  assert.deepEqual(log, ["+parent", "+child", "-child", "+child"]);
  assert.deepEqual(app.router.route_.value.query, { tab: "1" });
});

Deno.test("a cached parent comes back with its hooks, its inner components and a working outlet", async () => {
  const component = page("parent", "<inner-page/>", { uses: page("inner", "") });
  const children = ["a", "b"].map((path) => ({ path, component: page(path) }));
  using app = await start([{ path: "p", component, children }], { url: "/p/a" });
  const element = document.querySelector("parent-page");
  log.length = 0;
  await app.router.routeTo("/");
  await app.router.routeTo("/p/b");
  assert.deepEqual(log, ["-a", "-inner", "-parent", "+home", "-home", "+parent", "+inner", "+b"]);
  assert.equal(shown(), "b");
  assert.ok(element === document.querySelector("parent-page"));
});

Deno.test("the newest navigation wins at once, and both promises settle", async () => {
  const slow = { path: "slow", component: page("slow"), canActivate: () => new Promise(() => {}) };
  using app = await start([slow, { path: "quick", component: page("quick") }]);
  const first = app.router.routeTo("/slow");
  await idle();
  assert.deepEqual([shown(), app.router.navigating_.value], ["home", true]);
  assert.deepEqual(await Promise.all([first, app.router.routeTo("/quick")]), [false, true]);
  assert.deepEqual([shown(), app.router.navigating_.value], ["quick", false]);
});

Deno.test("redirects and guards that loop are an error that shows the chain", async () => {
  const component = page("never");
  using app = await start([
    { path: "a", redirectTo: "/b" },
    { path: "b", component, canActivate: () => "/a" },
    { path: "c", component, canActivate: () => inject(Router).routeTo("/c") },
  ]);
  const errors = await captureErrors(async () => {
    for (const path of ["/a", "/c"]) assert.equal(await app.router.routeTo(path), false);
    await idle();
  });
  assert.deepEqual(errors.map((error) => error.message.split("loops: ")[1]), ["/a → /b → /a", "/c → /c"]);
});

Deno.test("an error in a guard, a resolver or a lazy import is reported once, and the next try works", async () => {
  const failingOnce = (value, isFirst = true) => () => isFirst ? (isFirst = false, Promise.reject(Error("no"))) : value;
  const component = page("ok");
  class Lazy extends Module.with({ routes: { path: "", component } }) {}
  using app = await start([
    { path: "guard", component, canActivate: failingOnce(true) },
    { path: "resolver", component, resolve: { n: failingOnce(1) } },
    { path: "lazy", loadChildren: failingOnce({ Lazy }) },
  ]);
  for (const path of ["/guard", "/resolver", "/lazy"]) {
    await app.router.routeTo("/");
    const errors = await captureErrors(async () => assert.equal(await app.router.routeTo(path), false));
    assert.deepEqual([errors.length, shown()], [1, "home"]);
    assert.deepEqual([await app.router.routeTo(path), shown()], [true, "ok"]);
  }
});

Deno.test("guards of each kind are asked in order, and resolvers fill the route's data", async () => {
  class Logging extends AuthGuard {
    canLoad = () => log.push("load") > 0;
    canActivateChild = () => Observable.of(log.push("child") > 0);
    canActivate = () => Promise.resolve(log.push("activate") > 0);
  }
  const resolve = { n: () => Observable.of(2) }, component = page("x", "{route.data.m}{route.data.n}{word}");
  class Inner extends Module.with({ bindings: { word: "!" }, routes: { path: "x", component, resolve } }) {}
  const guards = { canLoad: Logging, canActivate: Logging, canActivateChild: Logging };
  using _ = await start([{ path: "in", loadChildren: Inner, data: { m: 1 }, ...guards }], { url: "/in/x" });
  assert.deepEqual([shown(), ...log], ["12!", "load", "activate", "child", "+x"]);
});

Deno.test("a redirect takes the rest of the address along", async () => {
  const routes = [{ path: "old/:id", redirectTo: "/new/:id" }, { path: "new/:id/x", component: page("x") }];
  using app = await start(routes, { url: "/old/7/x;a=1?b=2#c" });
  assert.equal(app.router.route_.value.url, "/new/7/x;a=1?b=2#c");
});

Deno.test("a named outlet leaves the rest alone until it agrees to close", async () => {
  const answers = new Subject(), notes = [];
  class Note extends page("note") {
    known = notes.push(this);
    canDeactivate = () => answers;
  }
  const routes = [{ path: "note", component: Note, outlet: "side" }, { path: "b", component: page("b") }];
  using app = await start(routes, { url: "/note", shell: "<main><router-outlet/>|<router-outlet name=side /></main>" });
  assert.deepEqual([shown(), app.router.route_.value.url], ["home|note", "/"]);
  await app.router.routeTo("/b");
  for (const [answer, text] of [[false, "b|note"], [true, "b|"]]) {
    const closed = notes[0].closeOutlet();
    await idle();
    answers.next(answer);
    assert.deepEqual([await closed, shown()], [answer, text]);
  }
});

Deno.test("a page moves into an outlet that comes again", async () => {
  const shell = `<main><p *_if="open"><router-outlet/></p></main>`;
  using app = await start([], { shell, declared: { bindings: { open: true } } });
  app.module.open = false;
  assert.equal(shown(), "");
  app.module.open = true;
  assert.deepEqual([shown(), ...log], ["home", "+home"]);
});

Deno.test("links resolve against their own route and know when they are active", async () => {
  const links = `<a routerLink="" routerLinkActive="on"></a><a routerLink="c" routerLinkActive="on"></a>
    <a routerLink="/p" routerLinkActive="on"></a><a routerLink="/p" routerLinkActive="on" routerLinkExact></a>`;
  using _ = await start([{ path: "p", component: page("p", links), children: { path: "c", component: page("c") } }], {
    url: "/p",
  });
  const read = (name) => [...document.querySelectorAll("a")].map((link) => link.getAttribute(name) || "-").join(" ");
  assert.equal(read("class"), "on - on on");
  document.querySelectorAll("a")[1].click();
  await idle();
  assert.deepEqual(["href", "class", "aria-current"].map(read), ["/p /p/c /p /p", "- on on -", "- page page -"]);
});

Deno.test("a link with a query is active only while the address has those values", async () => {
  const links = ["/p", "/p?show=paid", "?show=sent", "/p?show=paid&page=2"];
  const template = links.map((link) => `<a routerLink="${link}" routerLinkActive="on"></a>`).join("");
  using app = await start([{ path: "p", component: page("p", template) }], { url: "/p" });
  const activeAt = async (url) => {
    await app.router.routeTo(url);
    return links.filter((_, index) => document.querySelectorAll("a")[index].classList.contains("on"));
  };
  assert.deepEqual(await activeAt("/p"), ["/p"]);
  assert.deepEqual(await activeAt("/p?show=paid"), ["/p", "/p?show=paid"]);
  assert.deepEqual(await activeAt("/p?page=2&show=sent"), ["/p", "?show=sent"]);
  assert.deepEqual(await activeAt("/p?page=2&show=paid"), ["/p", "/p?show=paid", "/p?show=paid&page=2"]);
});

Deno.test("the title, the focus and the announcement follow a navigation, unless turned off", async () => {
  for (const on of [true, false]) {
    document.title = "App";
    const routes = [{ path: "a", component: page("a", "<h1>A</h1>"), title: ({ params }) => `A ${params.n}` }];
    using app = await start(routes, { title: on, focus: on, announce: on });
    await app.router.routeTo("/a", { n: 1 });
    assert.deepEqual(
      [document.title, document.activeElement?.localName === "h1", document.querySelector("[aria-live]")?.textContent],
      on ? ["A 1", true, "A 1"] : ["App", false, undefined],
    );
  }
});

Deno.test("a title follows the bindings that it reads, for as long as its route is active", async () => {
  const word = binding("Books"), component = page("any");
  const routes = [{ path: "a", component, title: () => word.value }, { path: "b", component, title: "B" }];
  const app = await start(routes, { url: "/a" });
  const titleAfter = (text) => (word(text), document.title), titles = [titleAfter("Bücher")];
  await app.router.routeTo("/b");
  titles.push(titleAfter("Livres"));
  await app.router.routeTo("/a");
  app.destroy();
  assert.deepEqual([...titles, titleAfter("Libri")], ["Bücher", "B", "Livres"]);
});

Deno.test("a page with an open dialog can be left", async () => {
  const routes = [{ path: "a", component: page("a", "<dialog open></dialog>") }];
  using app = await start(routes, { url: "/a" });
  assert.deepEqual([await app.router.routeTo("/"), shown()], [true, "home"]);
});

Deno.test("a mistake in the table fails the start, with the path and the remedy", async () => {
  const component = page("a");
  for (
    const [route, message] of [
      [{ path: "a", redirect_to: "/" }, /Route "\/a".*Did you mean "redirectTo"/],
      [{ path: "a", children: { path: "b" } }, /Route "\/a\/b".*Give it component/],
      [{ path: "a", redirectTo: "/abuot" }, /Route "\/a".*matches no route. Did you mean "\/about"/],
      [{ path: "a", component, canActivate: undefined }, /Route "\/a".*holds no guard/],
    ]
  ) {
    await assert.rejects(start([route, { path: "about", component }, { path: "**", component }]), message);
    assert.equal(document.body.children.length, 0);
  }
});

Deno.test("a field keeps the focus when it changes the params of its own page", async () => {
  using app = await start([{ path: "find", component: page("find", "<h1>Find</h1><input>") }], { url: "/find" });
  document.querySelector("input").focus();
  await app.router.routeTo("", { text: "a" });
  assert.equal(document.activeElement.localName, "input");
});

Deno.test("a redirect hands on the text of a param, not what its transform made of it", async () => {
  const old = { path: "old/:day", params: { day: (text) => new Date(text) }, redirectTo: "/new/:day" };
  using app = await start([old, { path: "new/:day", component: page("x") }], { url: "/old/2030-01-02" });
  assert.equal(app.router.route_.value.url, "/new/2030-01-02");
});

Deno.test("a named outlet that left with its page opens again on the next one", async () => {
  const holding = (name) => ({ path: name, component: page(name, `${name}<router-outlet name="side"/>`) });
  const note = { path: "note", component: page("note"), outlet: "side" };
  using app = await start([holding("a"), holding("b"), note], { url: "/a" });
  const seen = [];
  for (const path of ["/note", "/b", "/note", "/a"]) {
    await app.router.routeTo(path);
    seen.push(shown());
  }
  assert.deepEqual(seen, ["anote", "b", "bnote", "a"]);
});

Deno.test("typing into the params while a guard is slow is no loop", async () => {
  const answer = Promise.withResolvers();
  using app = await start([{ path: "find", component: page("find", "{params.n}"), canActivate: () => answer.promise }]);
  const errors = await captureErrors(async () => {
    let last;
    for (let n = 1; n <= 30; n++) {
      last = app.router.routeTo("/find", { n });
      await idle();
    }
    answer.resolve(true);
    await last;
  });
  assert.deepEqual([errors, shown()], [[], "30"]);
});

Deno.test("hooks that send each other on, and a guard that never repeats itself, are loops too", async () => {
  let hops = 0;
  const sending = (name, to) =>
    class extends page(name) {
      load(loading) {
        if (loading && ++hops < 1000) this.router.routeTo(to);
      }
    };
  using app = await start([
    { path: "a", component: sending("a", "/b") },
    { path: "b", component: sending("b", "/a") },
    { path: "c", component: page("c"), canActivate: ({ params }) => ["/c", { n: +params.n + 1 }] },
  ]);
  const errors = await captureErrors(async () => {
    for (const path of ["/a", "/c;n=1"]) {
      await app.router.routeTo(path);
      await idle();
    }
  });
  assert.equal(errors.length, 2);
  assert.match(errors[0].message, /loops: \/a → \/b → \/a$/);
  assert.match(errors[1].message, /loops: \/c;n=1 → \/c;n=2 /);
});

Deno.test("the router of an app that has ended leaves the history alone", async () => {
  const routes = [{ path: "a", component: page("a") }], { go } = history, moves = [];
  const ended = await start(routes, { history: "browser" });
  ended.destroy();
  using app = await start(routes, { history: "browser" });
  await app.router.routeTo("/a");
  history.go = (delta) => moves.push(delta);
  assert.equal(await ended.router.routeTo("/"), false);
  history.go = go;
  assert.deepEqual(moves, []);
});

Deno.test("an app that ends while its first guard thinks lets its start settle", async () => {
  const asked = Promise.withResolvers(), component = page("never");
  const canActivate = () => new Promise(() => asked.resolve());
  const first = render(component, { routes: { path: "", component, canActivate } });
  await asked.promise;
  using second = await render(page("second"));
  await first;
  assert.equal(second.text(), "second");
});

Deno.test("the kit's click reaches the handlers around a link or a call of routeTo, as the mouse does", async () => {
  const template = `<p (click)="hear"><a routerLink="/"></a><button (click)="router.routeTo('/')"></button></p>`;
  class List extends page("list", template, { cacheable: false }) {
    hear = () => log.push("heard");
  }
  for (const selector of ["a", "button"]) {
    using _ = await start([{ path: "list", component: List }], { url: "/list" });
    await click(selector);
    assert.deepEqual(log, ["+list", "heard", "-list", "+home"]);
  }
});
