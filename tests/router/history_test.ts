import { idle, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import { Model, Subject } from "../../mod.ts";
import { fakeClock } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";

const ANY = [{ path: "**", component: page("any", "{route.path}") }];

async function move(app, direction) {
  app.router[direction]();
  await idle();
}

Deno.test("a flood of navigations ends at the right address, whether the browser ignores writes or throws", async () => {
  const refusals = [() => {}, () => {
    throw new DOMException("Too many calls", "SecurityError");
  }];
  const { pushState, replaceState } = history;
  using cleanUp = new DisposableStack();
  cleanUp.defer(() => Object.assign(history, { pushState, replaceState }).replaceState(null, "", "/"));
  for (const refuse of refusals) {
    // The router's own flood, and one of another script that has left it no room.
    for (const [replace, room] of [[true, 100], [false, 100], [true, 1]]) {
      replaceState.call(history, null, "", "/");
      using clock = fakeClock();
      let writes = 0;
      const limited = (write) => (...args) => ++writes > room ? refuse() : write.apply(history, args);
      Object.assign(history, { pushState: limited(pushState), replaceState: limited(replaceState) });
      using app = await start(ANY, { history: "browser" });
      for (let n = 1; n <= 300; n++) assert.equal(await app.router.routeTo(["/n", n], null, { replace }), true);
      assert.equal(shown(), "/n/300");
      await app.router.routeTo("/end");
      if (replace && room > 1) assert.equal(location.pathname, "/end");
      else await clock.tick(10_000);
      writes = 0;
      await clock.tick(250);
      assert.deepEqual([location.pathname, shown(), app.router.canGoBack], ["/end", "/end", true]);
    }
  }
});

Deno.test("a write that the browser will never take is reported, and the page stays", async () => {
  const { pushState } = history;
  using app = await start(ANY, { history: "browser" });
  history.pushState = () => {
    throw new Error("too large");
  };
  const errors = await captureErrors(async () => assert.equal(await app.router.routeTo("/a"), false));
  history.pushState = pushState;
  assert.deepEqual([errors.length, shown()], [1, "home"]);
});

Deno.test("state comes back as a copy, in which each model has its values", async () => {
  class Item extends Model.with({ bindings: { id: 0, next: null } }) {}
  const item = new Item({ id: 2 }), when = new Date(5);
  item.next = item;
  const state = { list: [item], map: new Map([["a", item]]), set: new Set([item]), when, n: 1 };
  using app = await start(ANY);
  await app.router.routeTo("/a", null, { state });
  assert.equal(app.router.route_.value.state, state);
  state.n = 2;
  for (let visit = 0; visit < 2; visit++) {
    await app.router.routeTo("/b");
    await move(app, "back");
    const back = app.router.route_.value.state, [copy] = back.list;
    assert.deepEqual([back.n, back.when, Object.keys(copy), copy.id], [1, when, ["id", "next"], 2]);
    assert.ok([copy.next, back.map.get("a"), ...back.set].every((other) => other === copy));
    back.n = 3;
  }
});

Deno.test("state that a browser cannot clone fails in memory too, and a route can be state", async () => {
  using app = await start(ANY);
  for (const state of [{ done() {} }, [Symbol()], new Map([[1, new WeakMap()]])]) {
    const errors = await captureErrors(async () =>
      assert.equal(await app.router.routeTo("/a", null, { state }), false)
    );
    assert.match(errors.join("\n"), /^.*cannot keep this state. Give data.*$/);
    assert.deepEqual([shown(), app.router.canGoBack], ["home", false]);
  }
  assert.equal(await app.router.routeTo("/a", null, { state: { from: app.router.route_.value } }), true);
});

Deno.test("a component that has not answered is not asked again by Back, a link or closeOutlet", async () => {
  let asked = 0, editor;
  const answers = new Subject();
  class Editor extends page("editor") {
    canDeactivate = (editor = this, () => (asked++, answers));
  }
  const routes = [{ path: "edit", component: Editor }, { path: "note", component: Editor, outlet: "side" }, ...ANY];
  using app = await start(routes);
  await app.router.routeTo("/a");
  await app.router.routeTo("/edit");
  const answer = async (value) => {
    await idle();
    answers.next(value);
    await idle();
  };
  await move(app, "back");
  await move(app, "back");
  await answer(false);
  assert.deepEqual([asked, shown()], [1, "editor"]);
  await move(app, "back");
  app.router.routeTo("/b");
  await idle();
  await answer(true);
  assert.deepEqual([asked, shown()], [2, "/b"]);
  await app.router.routeTo("/note");
  const closed = [editor.closeOutlet(), editor.closeOutlet()];
  await answer(true);
  assert.deepEqual([asked, await Promise.all(closed)], [3, [true, true]]);
});

Deno.test("a canDeactivate that saves and then navigates itself is asked anew", async () => {
  class Editor extends page("editor") {
    async canDeactivate() {
      if (this.isSaved) return true;
      this.isSaved = await true;
      this.router.routeTo("/saved");
      return false;
    }
  }
  using app = await start([{ path: "edit", component: Editor }, ...ANY], { url: "/edit" });
  await app.router.routeTo("/a");
  await app.router.navigating_.filter((busy) => !busy).first().toPromise();
  assert.equal(shown(), "/saved");
});

Deno.test("route_, route and params agree in every page that stays or returns", async () => {
  const pairs = [];
  const watching = (name, template) =>
    class extends page(name, template) {
      watch = this.router.route_.subscribe(({ url, params }) => {
        if (url.startsWith("/p")) pairs.push([url + params.id, this.route.url + this.params.id]);
      });
    };
  const children = { path: "", component: watching("child") };
  using app = await start([{ path: "p/:id", component: watching("parent", "<router-outlet/>"), children }]);
  for (const url of ["/p/1", "/p/1?a", "/p/1?a#b", "/p/2", "/", "/p/3"]) await app.router.routeTo(url);
  assert.equal(pairs.length, 10);
  for (const [fromRouter, own] of pairs) assert.equal(own, fromRouter);
});
