import { idle, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { bootstrap, Module } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { failure, WAYS_TO_FAIL } from "../support/failures.ts";

Deno.test("an error in a guard or a resolver is reported once, with its route, and the app goes on", async () => {
  const component = page("never"), children = { path: "x", component };
  class Inner extends Module.with({ routes: children }) {}
  for (const fail of WAYS_TO_FAIL) {
    for (
      const route of [
        { children, canActivate: fail },
        { children, canActivateChild: fail },
        { children, resolve: { n: fail } },
        { loadChildren: Inner, canLoad: fail },
        { loadChildren: () => Promise.reject(failure) },
      ]
    ) {
      using app = await start([{ path: "p/:id", ...route }, { path: "ok", component: page("ok") }]);
      const errors = await captureErrors(async () => {
        assert.equal(await app.router.routeTo("/p/1/x"), false);
        await idle();
      });
      assert.deepEqual(errors.map(({ message, cause }) => [message, cause]), [['Route "/p/:id": no', failure]]);
      assert.deepEqual([shown(), app.router.navigating_.value], ["home", false]);
      assert.deepEqual([await app.router.routeTo("/ok"), shown()], [true, "ok"]);
    }
  }
});

Deno.test("an error in canDeactivate is reported once, with its component, which stays", async () => {
  for (const fail of WAYS_TO_FAIL) {
    for (const outlet of [undefined, "side"]) {
      let editor;
      class Editor extends page("editor") {
        canDeactivate = (editor = this, fail);
      }
      using app = await start([{ path: "edit", component: Editor, outlet }], { url: "/edit" });
      const leave = () => outlet ? editor.closeOutlet() : app.router.routeTo("/");
      const errors = await captureErrors(async () => assert.equal(await leave(), false));
      assert.deepEqual(errors.map(({ message }) => message), ["Editor: no"]);
      editor.canDeactivate = () => true;
      assert.equal(await leave(), true);
    }
  }
});

Deno.test("onError of the route's module, then of the root, gets the error itself and the route ahead", async () => {
  const heard = [];
  class Admin extends Module.with({ routes: { path: "admin", component: page("no"), canActivate: WAYS_TO_FAIL[1] } }) {
    onError(error, origin) {
      heard.push(origin.url);
      throw error;
    }
  }
  const routes = ["", "sorry"].map((path) => ({ path, component: page("any", "<main>{route.path}</main>") }));
  class App extends Module.with({ modules: Admin, routes }) {
    onError(error) {
      heard.push(error);
      this.router.routeTo("/sorry");
    }
  }
  const app = await bootstrap(App, { history: "memory" });
  assert.equal(await app.router.routeTo("/admin?a=1"), false);
  await idle();
  assert.deepEqual([shown(), ...heard], ["/sorry", "/admin?a=1", failure]);
  app.destroy();
});
