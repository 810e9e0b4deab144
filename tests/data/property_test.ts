/** Two pages and a shell show resources, while inputs, answers, invalidations and navigations come in random order. */
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { batch, binding, Component, computed, inject, resource, Resources } from "../../mod.ts";
import { fakeClock, render } from "../../testing.ts";
import "./support.ts";

const id = fc.nat(3), which = fc.nat(1);
const step = fc.oneof(
  fc.tuple(fc.constant("change"), fc.array(fc.tuple(which, id), { minLength: 1, maxLength: 3 })),
  fc.tuple(fc.constant("wait"), fc.nat(40)),
  fc.tuple(fc.constant("go"), fc.constantFrom("kept", "passing"), id),
  fc.tuple(fc.constant("edit"), fc.option(id)),
  fc.tuple(fc.constant("reload"), fc.nat()),
  fc.tuple(fc.constant("logout")),
);
/** For the requests in turn: how long each takes, and whether it fails. */
const fates = fc.array(fc.tuple(fc.nat(30), fc.nat(4).map((n) => n === 0)), { minLength: 1, maxLength: 8 });

/** An answer names its record, and the user and the version that the server had when it was asked. */
function createServer(fates) {
  const server = { user: 0, versions: [0, 0, 0, 0], running: new Set(), asked: 0, isFlaky: true, faults: [] };
  server.load = (id, isShared, signal) =>
    new Promise((resolve, reject) => {
      if (isShared && [...server.running].some((other) => other.isShared && other.id === id)) {
        server.faults.push(`two requests for ${id}`);
      }
      const request = { id, isShared }, answer = { id, user: server.user, version: server.versions[id] };
      const [delay, fails] = fates[server.asked++ % fates.length];
      server.running.add(request);
      signal.addEventListener("abort", () => server.running.delete(request));
      // It answers even after an abort, as a careless backend does.
      setTimeout(() => {
        server.running.delete(request);
        if (fails && server.isFlaky) reject(new Error(`${id}`));
        else resolve(answer);
      }, delay);
    });
  return server;
}

async function play(steps, fates, staleAfter) {
  using clock = fakeClock();
  const server = createServer(fates), inputs = [binding(0), binding(1)], made = [];

  function track(component, read, isShared) {
    const options = isShared ? { key: () => ["item", read()], staleAfter } : {};
    const item = resource(({ signal }) => server.load(read(), isShared, signal), options);
    const isShown = () => component.isShown;
    // An observer sees every state in between, too.
    computed(() => [read(), item.value, item.error]).subscribe(([id, value, error]) => {
      if (isShown() && (value && value.id !== id || error && error.message !== `${id}`)) {
        server.faults.push(`${value?.id ?? error} under ${id}`);
      }
    });
    made.push({ item, read, isShared, isShown });
    return item;
  }
  class Kept extends Component.with({ htmlsheet: "<p>{byRoute.value?.id}</p>" }) {
    byRoute = track(this, () => +this.params.id, true);
    byInput = track(this, () => inputs[1].value, true);
    unshared = track(this, () => inputs[0].value, false);
    loading() {
      this.isShown = true;
    }
    unloading() {
      this.isShown = false;
    }
  }
  class Passing extends Kept.with({ cacheable: false, htmlsheet: "<p>{byRoute.value?.id}</p>" }) {}
  class Shell extends Component.with({ htmlsheet: "<router-outlet></router-outlet>" }) {
    isShown = true;
    resources = inject(Resources);
    item = track(this, () => inputs[0].value, true);
  }
  const routes = [{ path: "kept/:id", component: Kept }, { path: "passing/:id", component: Passing }];
  using view = await render(Shell, { routes, url: "/kept/0" });
  const { resources } = view.component, shown = () => made.filter(({ isShown }) => isShown());

  const actions = {
    change: (changes) => batch(() => changes.forEach(([index, id]) => inputs[index](id))),
    wait: (ms) => clock.tick(ms),
    go: (path, id) => view.router.routeTo(`/${path}/${id}`),
    edit(id) {
      server.versions = server.versions.map((version, index) => version + +(id === null || index === id));
      resources.invalidate(id === null ? ["item"] : ["item", id]);
    },
    reload: (index) => made[index % made.length].item.reload(),
    logout() {
      server.user++;
      resources.clear();
    },
  };

  function check() {
    assert.deepEqual(server.faults, []);
    assert.equal(shown().length, 4);
    for (const { item: { value, loading, error }, read, isShared } of shown()) {
      const id = read(),
        isAsked = [...server.running].some((request) => request.id === id && request.isShared === isShared);
      assert.equal(loading, isAsked);
      assert.ok(loading || value || error);
      if (value) assert.equal(value.id, id);
      if (value && isShared) assert.equal(value.user, server.user);
      if (isShared && !loading && !error) assert.equal(value.version, server.versions[id]);
    }
    for (const { id, isShared } of server.running) {
      assert.ok(shown().some((user) => user.isShared === isShared && user.read() === id), `nobody wants ${id}`);
    }
    assert.ok(["", view.router.route_.value.params.id].includes(view.text("p")));
  }

  for (const [name, ...args] of steps) {
    await actions[name](...args);
    await clock.tick(0);
    check();
  }
  server.isFlaky = false;
  for (const { item } of shown()) if (item.error) item.reload();
  await clock.tick(30);
  check();
  for (const { item, read } of shown()) assert.deepEqual([item.value.id, item.loading], [read(), false]);

  resources.invalidate();
  view.destroy();
  const { asked } = server;
  actions.change([[0, 2], [1, 3]]);
  assert.deepEqual([server.running.size, server.asked], [0, asked]);
}

Deno.test("what shows is the answer for the current input, equal keys make one request, and none is left running", async () => {
  const steps = fc.array(step, { maxLength: 30, size: "max" }), staleAfter = fc.constantFrom(0, 25, Infinity);
  await fc.assert(fc.asyncProperty(steps, fates, staleAfter, play), { seed: 15, numRuns: 150 });
});
