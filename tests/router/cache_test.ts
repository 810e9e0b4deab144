import { log, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { Module } from "../../mod.ts";

const mortal = (name, template, options) =>
  class extends page(name, template, options) {
    destroyed() {
      log.push("×" + name);
    }
  };
const destroyed = () => log.splice(0).filter((entry) => entry[0] === "×").join(" ");

Deno.test("a page's own cacheable wins, and else that of the nearest module around its route", async () => {
  const route = (name, options) => ({ path: name, component: mortal(name, name, options) });
  const routes = [route("plain"), route("asks", { cacheable: true }), {
    path: "",
    loadChildren: () => Promise.resolve(Module.with({ routes: route("lazy") })),
  }];
  const Keeping = Module.with({ cacheable: true, routes: [route("kept"), route("refuses", { cacheable: false })] });
  const Inner = Module.with({ routes: route("inner") });
  using app = await start(routes, { url: "/plain", declared: { cacheable: false, modules: [Keeping, Inner] } });
  for (const path of ["/asks", "/lazy", "/kept", "/refuses", "/inner", "/"]) await app.router.routeTo(path);
  assert.equal(destroyed(), "×plain ×lazy ×refuses ×inner");
});

Deno.test("clearCache destroys the kept pages at every depth, and those on show when they leave", async () => {
  const children = ["a", "b"].map((path) => ({ path, component: mortal(path) }));
  using app = await start([
    { path: "login", component: mortal("login", "<input type=password>") },
    { path: "p", component: mortal("p", "<router-outlet/>"), children },
  ], { url: "/login" });
  document.querySelector("input").value = "secret";
  for (const path of ["/p/a", "/p/b"]) await app.router.routeTo(path);
  app.router.clearCache();
  assert.deepEqual([destroyed(), shown()], ["×login ×a", "b"]);
  await app.router.routeTo("/login");
  assert.deepEqual([destroyed(), document.querySelector("input").value], ["×b ×p", ""]);
  for (const path of ["/p/a", "/"]) await app.router.routeTo(path);
  assert.equal(destroyed(), "");
  app.router.clearCache();
  assert.equal(destroyed(), "×login ×a ×p");
});
