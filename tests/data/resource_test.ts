import assert from "node:assert/strict";
import { batch, binding, Component, computed, inject, mount, resource, Resources, Subject } from "../../mod.ts";
import { settle } from "../../testing/clock.ts";
import { fakeClock, render, type } from "../../testing.ts";
import { collect } from "../support/collect.ts";
import { manualBackend, renderWith, stateOf } from "./support.ts";

/** A page with the resources `a` and `b`, which load by `id` and by `other`. */
async function twoResources({ isKeyed = true, ...options } = {}) {
  const api = manualBackend();
  const by = (read) =>
    resource(({ signal }) => api.load(read(), signal), { ...isKeyed && { key: () => ["item", read()] }, ...options });
  const page = await renderWith((self) => ({ a: by(() => self.id), b: isKeyed ? by(() => self.other) : undefined }));
  return { api, page, a: page.a, b: page.b };
}

for (const isKeyed of [false, true]) {
  const kind = isKeyed ? "with a key" : "without a key";

  Deno.test(`${kind}, a new input aborts the older run, and is never seen beside the old answer`, async () => {
    const { api, page, a } = await twoResources({ isKeyed, initial: "none" });
    const seen = collect(computed(() => `${page.id} ${a.value}`));
    assert.deepEqual(stateOf(a), ["none", true, undefined]);
    await api.calls[0].answer("one");
    batch(() => {
      page.id = 2;
      assert.deepEqual(stateOf(a), ["none", true, undefined]);
    });
    page.id = 3;
    await api.calls[1].answer("two");
    await api.calls[2].answer("three");
    assert.deepEqual(seen, ["1 none", "1 one", "2 none", "3 none", "3 three"]);
    assert.deepEqual(api.calls.map(({ signal }) => signal.aborted), [false, true, false]);
  });

  Deno.test(`${kind}, reload keeps the value, also when it fails, and clears the error`, async () => {
    const { api, a } = await twoResources({ isKeyed });
    await api.calls[0].answer("one");
    a.reload();
    assert.deepEqual(stateOf(a), ["one", true, undefined]);
    await api.calls[1].fail("down");
    assert.deepEqual([...stateOf(a), a.error.cause], ["one", false, "down", "down"]);
    a.reload();
    assert.deepEqual(stateOf(a), ["one", true, undefined]);
  });

  Deno.test(`${kind}, keepPrevious shows the last answer until the next one or a failure`, async () => {
    const { api, page, a } = await twoResources({ isKeyed, keepPrevious: true });
    await api.calls[0].answer("one");
    page.id = 2;
    page.id = 3;
    assert.deepEqual(stateOf(a), ["one", true, undefined]);
    await api.calls[2].fail(new Error("gone"));
    assert.deepEqual(stateOf(a), [undefined, false, "gone"]);
  });

  Deno.test(`${kind}, a value that is set is not undone by an answer that was on its way`, async () => {
    const { api, a, b = a } = await twoResources({ isKeyed });
    a.value = "mine";
    await api.calls[0].answer("older");
    assert.deepEqual([stateOf(a), b.value, api.calls[0].signal.aborted], [["mine", false, undefined], "mine", true]);
  });

  Deno.test(`${kind}, it first runs with the later fields and the inputs, and a field can edit its value`, async () => {
    const inputs = [];
    class MyChild extends Component.with({
      bindings: { id: 0 },
      htmlsheet: `<input *_fmtvalue="item.value_.name_"><p>{item.value?.name}</p>`,
    }) {
      item = resource(
        () => ({ name: `${this.prefix}${inputs.push(this.id)}` }),
        isKeyed ? { key: () => [this.id] } : {},
      );
      early = collect(this.item.loading_);
      prefix = "run ";
    }
    using view = await render(
      Component.with({ uses: [MyChild], htmlsheet: `<my-child [id]="7"></my-child>` }),
    );
    assert.deepEqual([inputs, view.text("p")], [[7], "run 1"]);
    await type("input", "new");
    assert.equal(view.text("p"), "new");
  });

  Deno.test(`${kind}, it rests on a parked page, and catches up when that is back`, async () => {
    const api = manualBackend(), id = binding(1);
    class Page extends Component.with({ htmlsheet: "{item.value}" }) {
      item = resource(({ signal }) => api.load(id.value, signal), isKeyed ? { key: () => [id.value] } : {});
    }
    const routes = [{ path: "page", component: Page }, { path: "away", component: class Away extends Component {} }];
    using view = await render(Page, { routes, url: "/page" });
    const { item } = view.component, go = (path) => view.router.routeTo(path);
    await go("/away");
    assert.deepEqual(api.running(), []);
    await go("/page");
    await api.calls[1].answer("one");
    await go("/away");
    id(2);
    id(3);
    item.reload();
    assert.deepEqual([item.value, api.inputs()], ["one", [1, 1]]);
    await go("/page");
    assert.deepEqual([view.text("router-outlet"), api.inputs()], ["", [1, 1, 3]]);
    await api.calls[2].answer("three");
    await go("/away");
    await go("/page");
    assert.deepEqual([view.text("router-outlet"), api.inputs()], ["three", isKeyed ? [1, 1, 3, 3] : [1, 1, 3]]);
    view.destroy();
    id(4);
    assert.deepEqual([item.error, api.running()], [undefined, []]);
  });
}

Deno.test("load may give a value, an observable or a promise of one, or throw", async () => {
  const live = new Subject();
  const page = await renderWith(() => ({
    list: resource(() => [1, 2]),
    stream: resource(() => live),
    promised: resource(() => Promise.resolve(live)),
    thrown: resource(() => assert.fail("no")),
  }));
  assert.deepEqual([page.list, page.thrown].map(stateOf), [[[1, 2], false, undefined], [undefined, false, "no"]]);
  live.next(1);
  page.stream.value = 5;
  live.next(2);
  assert.deepEqual([page.stream, page.promised].map(stateOf), Array(2).fill([2, false, undefined]));
  live.error(new Error("cut"));
  assert.deepEqual(stateOf(page.stream), [2, false, "cut"]);
});

Deno.test("it follows what a reload read for the first time, and what its key leaves out", async () => {
  const token = binding("a");
  let isOn = false;
  const page = await renderWith((self) => ({
    late: resource(() => isOn ? self.id : 0),
    keyed: resource(() => Promise.resolve(token.value), { key: () => ["me"] }),
  }));
  isOn = true;
  page.late.reload();
  page.id = 2;
  token("b");
  assert.deepEqual([page.late.value, page.keyed.value], [2, undefined]);
  await settle();
  assert.equal(page.keyed.value, "b");
});

Deno.test("equal keys share one request, which goes on while anybody wants it", async () => {
  const { api, page, a, b } = await twoResources();
  page.id = 2;
  assert.deepEqual(api.running().map(({ input }) => input), [1, 2]);
  await api.calls[0].answer("one");
  assert.deepEqual([a.value, b.value], [undefined, "one"]);
  page.id = 1;
  assert.deepEqual([stateOf(a), api.running().map(({ input }) => input)], [["one", true, undefined], [1]]);
});

Deno.test("keys are compared by value", async () => {
  const { api, page } = await twoResources({ staleAfter: Infinity });
  const distinct = () => [
    ...["1", "1,", null, undefined, NaN, [1], [[1]], ["a", "b"], ['a","b'], {}, { a: [1] }, new Date(0)],
    ...[new Set([1, 2]), new Map([[1, 2]]), new URLSearchParams("a=1"), new URLSearchParams("a=2"), /a/, /b/],
  ];
  for (const key of [...distinct(), { a: 1, b: 2 }]) {
    page.id = key;
    await api.calls.at(-1).answer("kept");
  }
  const count = distinct().length + 2;
  assert.equal(api.calls.length, count);
  for (const key of [...distinct(), new Set([2, 1]), { a: 1, b: 2 }, { b: binding(2), a: 1, c: undefined }]) {
    page.id = key;
  }
  assert.equal(api.calls.length, count);
  page.id = new Blob([]);
  assert.match(page.a.error.message, /A key cannot hold this Blob/);
  page.a.reload();
  assert.deepEqual([page.a.loading, api.calls.length], [false, count]);
});

Deno.test("a kept answer is fetched again once stale, and dropped after five minutes or a hundred others", async () => {
  using clock = fakeClock();
  const { api, page, a } = await twoResources({ staleAfter: 1000 });
  const valueAt = (id) => {
    page.id = id;
    const state = [a.value, a.loading];
    page.id = 1;
    return state;
  };
  await api.calls[0].answer("one");
  page.resources.set(["item", 2], "two");
  await clock.tick(999);
  assert.deepEqual(valueAt(2), ["two", false]);
  await clock.tick(1);
  assert.deepEqual(valueAt(2), ["two", true]);
  await clock.tick(5 * 60_000);
  assert.deepEqual(valueAt(2), [undefined, true]);
  for (let id = 100; id <= 200; id++) page.resources.set(["item", id], id);
  assert.deepEqual([valueAt(100)[0], valueAt(101)[0], a.value], [undefined, 101, "one"]);
});

Deno.test("invalidate goes by whole parts, and clear leaves nothing to see", async () => {
  const { api, page, a } = await twoResources({ staleAfter: Infinity, keepPrevious: true });
  const { resources } = page;
  await api.calls[0].answer("one");
  resources.set(["item", 2], "two");
  for (const prefix of [["ite"], ["item", "1"], ["item", 1, 0]]) resources.invalidate(prefix);
  assert.equal(api.calls.length, 1);
  resources.invalidate(["item"]);
  page.id = 2;
  assert.deepEqual([api.inputs(), stateOf(a)], [[1, 1, 2], ["two", true, undefined]]);
  resources.set(["item", 3], "three");
  resources.clear();
  assert.deepEqual([a.value, page.b.value, api.running().length], [undefined, undefined, 2]);
  page.id = 3;
  assert.equal(a.value, undefined);
});

Deno.test("each app has its own answers, and one Resources", async () => {
  let runs = 0;
  class Page extends Component.with({ htmlsheet: "" }) {
    services = [inject(Resources), inject(Resources)];
    item = resource(() => ++runs, { key: () => ["item"], staleAfter: Infinity });
  }
  const [first, second] = [
    await mount(Page, document.createElement("p")),
    await mount(Page, document.createElement("p")),
  ];
  await settle();
  assert.deepEqual([first.item.value, second.item.value], [1, 2]);
  assert.ok(first.services[0] === first.services[1] && first.services[0] !== second.services[0]);
});

Deno.test("a mistaken resource is explained", () => {
  assert.throws(() => resource(Promise.resolve()), /takes a function/);
  assert.throws(() => resource(() => 1, { keepPrevius: true }), /Did you mean "keepPrevious"/);
  assert.throws(() => resource(() => 1, { key: ["a"] }), /key is a function/);
  assert.throws(() => resource(() => 1, { staleAfter: 5 }), /needs a key/);
  assert.throws(() => resource(() => 1, { key: () => [] }), /needs an app/);
});
