import { idle, log, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { Module } from "../../mod.ts";
import { waitFor } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";

const loading = (name, exports) => () => (log.push(name), Promise.resolve(exports));
const fetched = () => log.filter((entry) => !/^[+-]/.test(entry));

Deno.test("loadComponent takes the default export, the only component or a class, once its guards agree", async () => {
  const [A, B] = [page("a", "a<router-outlet/>"), page("b")];
  for (const exports of [{ B, default: A }, { A, Again: A, helper() {}, n: 1 }, A]) {
    let isAllowed = false;
    const children = { path: "b", loadComponent: loading("b", B) };
    using app = await start([{
      path: "a",
      loadComponent: loading("a", exports),
      canActivate: () => isAllowed,
      children,
    }]);
    await app.router.routeTo("/a");
    assert.deepEqual(fetched(), []);
    isAllowed = true;
    const seen = [];
    for (const path of ["/a", "/", "/a/b"]) seen.push(await app.router.routeTo(path) && shown());
    assert.deepEqual([seen, fetched()], [["a", "home", "ab"], ["a", "b"]]);
  }
});

Deno.test("a lazy page that fails is reported once, with its route, and the next try works", async () => {
  const component = page("ok");
  for (
    const [first, message] of [
      [() => Promise.reject(new Error("offline")), /offline/],
      [() => Promise.resolve({}), /gave no components/],
      [
        () => Promise.resolve({ component, Other: page("other") }),
        /gave 2 components. Make the page the file's default/,
      ],
    ]
  ) {
    const loaders = [first, loading("ok", component)];
    using app = await start([{ path: "a", loadComponent: () => loaders.shift()() }]);
    const errors = await captureErrors(async () => assert.equal(await app.router.routeTo("/a"), false));
    assert.equal(errors.length, 1);
    assert.match(errors[0].message, new RegExp(`^Route "/a": .*${message.source}`));
    assert.deepEqual([shown(), await app.router.routeTo("/a"), shown()], ["home", true, "ok"]);
  }
});

Deno.test("a lazy page that comes after a newer navigation does not show", async () => {
  const slow = Promise.withResolvers();
  using app = await start([{ path: "a", loadComponent: () => slow.promise }, { path: "b", component: page("b") }]);
  const first = app.router.routeTo("/a");
  await idle();
  await app.router.routeTo("/b");
  slow.resolve(page("a"));
  await idle();
  assert.deepEqual([await first, shown()], [false, "b"]);
});

Deno.test("mistakes in the keys for lazy pages, inputs and reruns, and in preload, say what to write", async () => {
  const component = page("a"), loadComponent = () => Promise.resolve(component);
  for (
    const [route, message] of [
      [{ loadComponent: component }, /give a class as component/],
      [{ loadComponent: loadComponent() }, /Write \(\) => import/],
      [{ loadComponent, component }, /Remove one/],
      [{ component, rerunOn: "always" }, /write rerunOn: "query"/],
      [{ component, inputs: ["id"] }, /write inputs: true/],
      [{ children: { path: "", component }, inputs: true }, /inputs has no page/],
    ]
  ) await assert.rejects(start([{ path: "a", ...route }]), message);
  await assert.rejects(start([], { preload: true }), /Use "hover" or "idle"/);
});

function lazyRoutes() {
  class Inner extends Module.with({ routes: { path: "deep", loadComponent: loading("deep", page("deep")) } }) {
    started = log.push("started");
  }
  class Secret extends Module.with({
    routes: ["", "more"].map((path) => ({ path, loadComponent: loading("s/" + path, page("s")) })),
  }) {}
  return [
    { path: "broken", loadComponent: () => (log.push("broken"), Promise.reject(new Error("offline"))) },
    { path: "a", loadComponent: loading("a", page("a")), canActivate: () => log.push("guard") },
    { path: "old", redirectTo: "/inner/deep" },
    { path: "inner", loadChildren: loading("inner", { Inner }) },
    { path: "secret", loadChildren: loading("secret", Secret), canLoad: () => true },
  ];
}

Deno.test("preload on hover fetches a link's code once, and starts, asks and reports nothing", async () => {
  const shell = `<a routerLink="/a"><b></b></a><i routerLink="/old"></i><u routerLink="/secret"></u>
    <s routerLink="/broken"></s><main><router-outlet/></main>`;
  using app = await start(lazyRoutes(), { shell, preload: "hover" });
  await idle();
  assert.deepEqual(fetched(), []);
  const errors = await captureErrors(async () => {
    for (const type of ["focusin", "pointerover"]) {
      for (const tag of "bius") {
        document.querySelector(tag).dispatchEvent(new Event(type, { bubbles: true }));
        await idle();
      }
    }
  });
  assert.deepEqual([errors, fetched()], [[], ["a", "inner", "deep", "broken"]]);
  log.length = 0;
  await app.router.routeTo("/a");
  await app.router.routeTo("/old");
  assert.deepEqual([shown(), fetched()], ["deep", ["guard", "started"]]);
});

Deno.test("preload when idle fetches all code, but what canLoad guards only once that has agreed", async () => {
  using app = await start(lazyRoutes(), { preload: "idle" });
  await waitFor(() => assert.deepEqual(fetched(), ["broken", "a", "inner", "deep"]), 60_000);
  await idle();
  assert.equal(fetched().length, 4);
  await app.router.routeTo("/secret");
  await waitFor(() => assert.deepEqual(fetched().slice(4), ["secret", "s/", "s/more"]), 60_000);
});
