import assert from "node:assert/strict";
import { mock } from "node:test";
import {
  batch,
  binding,
  bootstrap,
  combineReducers,
  Component,
  computed,
  createAction,
  detached,
  FormControl,
  FormGroup,
  html,
  Http,
  Model,
  Module,
  Observable,
  Service,
  Store,
  Subject,
} from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { stageTest, templateTest } from "../support/templates.ts";

const one = () => Observable.of(1);
const failing = () => Observable.throw(new Error("source"));
const store = () => new Store((state) => state + 1, 0);
const tick = () => new Promise((resolve) => setTimeout(resolve));
const OPERATORS = "map filter all first firstOrDefault takeWhile distinct distinctUntilChanged switchMap flatMap " +
  "concatMap exhaustMap doAction finalize throw";

/** Each place that takes a callback: what uses it, and what the callback must return there. */
const PLACES = {
  ...Object.fromEntries(
    OPERATORS.split(" ").map((name) => [name, [(call) => one()[name](call).subscribe({ error() {} }), 1]]),
  ),
  subscribe: [(call) => one().subscribe(call)],
  "a binding's subscribe": [(call) => binding(1).subscribe(call).unsubscribe()],
  next: [(next) => one().subscribe({ next })],
  error: [(error) => failing().subscribe({ error })],
  complete: [(complete) => one().subscribe({ complete })],
  "doAction's next": [(next) => one().doAction({ next }).subscribe()],
  "doAction's complete": [(complete) => one().doAction({ complete }).subscribe()],
  scan: [(call) => one().scan(call, 0).subscribe()],
  reduce: [(call) => one().reduce(call, 0).subscribe()],
  catchException: [(call) => failing().catchException(call).subscribe()],
  retry: [(delay) => failing().retry({ count: 1, delay }).subscribe({ error() {} }), [1]],
  pipe: [(call) => one().pipe(call)],
  defer: [(call) => Observable.defer(call).subscribe({ error() {} }), [1]],
  "Observable.throw": [(call) => Observable.throw(call).subscribe({ error() {} })],
  producer: [(call) => new Observable(call).subscribe({ error() {} }).unsubscribe()],
  teardown: [(call) => new Observable(() => call).subscribe().unsubscribe()],
  computed: [(call) => computed(call).value],
  batch: [batch],
  detached: [detached],
  reducer: [(call) => new Store(call, 0).dispatch({ type: "a" }), 1],
  combineReducers: [(a) => combineReducers({ a })({ a: 0 }, { type: "a" }), 1],
  createAction: [(call) => createAction("a", call)(), {}],
  middleware: [(middleware) => new Store((state) => state, 0, { middleware }), (next) => next],
  dispatch: [(call) => store().dispatch(call)],
  select: [(call) => store().select(call).value],
  "select's equals": [(call) => {
    const counter = store(), selected = counter.select((state) => state, call);
    return [selected.value, counter.dispatch({ type: "a" }), selected.value];
  }],
  "a control's validator": [(call) => new FormControl("", call).errors, null],
  "a group's validator": [(call) => new FormGroup({}, call).errors, null],
  interceptor: [(interceptors) => new Http({ url: "http://api.invalid/", interceptors }).get().toPromise(), {
    ok: true,
    status: 200,
    headers: new Headers(),
    url: "",
    body: "",
    text: "",
  }],
  builder: [(call) => html.p(call)],
  _render: [(call) => html.p()._render(call)],
  _if: [(call) => html.p()._if(true, call)],
  "_if's otherwise": [(call) => html.p()._if(false, () => {}, call)],
  _for: [(call) => html.p()._for([1], call)],
  "_for's key": [(key) => html.p()._for([1], () => {}, { key }), 1],
  _bind: [(call) => html.p()._bind.click(call).click()],
  _bindx: [(call) => html.p()._bindx.click(call).click()],
};

const recording = (Base) =>
  class extends Base {
    heard = 0;
    hear() {
      this.heard++;
      return this.answer;
    }
  };

async function assertHeardEverywhere(giver) {
  for (const [place, [use, answer]] of Object.entries(PLACES)) {
    Object.assign(giver, { heard: 0, answer });
    await use(giver.hear);
    assert.ok(giver.heard > 0, place);
  }
}

stageTest(
  "every callback keeps the this of a component's or a service's method, after an await too",
  async ({ show }) => {
    const Plain = recording(class {}), Recorder = recording(Component);
    const services = {
      plain: Plain,
      managed: recording(Service),
      made: { useFactory: () => new Plain() },
      given: { useValue: new Plain() },
    };
    const { self } = await show(Recorder.with({ services }));
    const { self: other } = await show(Recorder);
    for (const giver of [self, other, self.plain, self.managed, self.made, self.given]) {
      await assertHeardEverywhere(giver);
    }
  },
);

stageTest("in a component's own code, a method of another object writes to neither", async ({ show }) => {
  const model = new (recording(Model))();
  const escaped = [];
  class Giver extends recording(Component) {
    errors = 0;
    onError() {
      this.errors++;
    }
    render() {
      for (const [place, [use]] of Object.entries(PLACES)) {
        try {
          const result = use(model.hear);
          if (result instanceof Promise) result.catch(() => {});
          if (Object.hasOwn(Object(result), "heard")) escaped.push(place);
        } catch (error) {
          assert.equal(error.name, "TypeError", place);
        }
      }
    }
  }
  const { self } = await show(Giver);
  assert.deepEqual([self.heard, model.heard, escaped, self.errors > 10], [0, 0, [], true]);
});

Deno.test("a method that has lost its object gets no this from any observable or store", () => {
  const seen = [];
  const { hear } = {
    hear() {
      seen.push(this);
      return 1;
    },
  };
  for (const [place, [use]] of Object.entries(PLACES).filter(([place]) => !/validator|interceptor/.test(place))) {
    seen.length = 0;
    captureErrors(() => {
      try {
        use(hear);
      } catch {
        // 1 is not the answer that every place wants.
      }
    });
    assert.deepEqual([...new Set(seen)], [undefined], place);
  }
});

stageTest("a function, a private method and an observer's own method have the this that they had", async ({ show }) => {
  const seen = [];
  const observer = {
    next() {
      seen.push(this === observer);
    },
  };
  await show(
    class extends Component {
      #hear() {
        seen.push(#hear in this);
      }
      render() {
        const isSelf = (self) => seen.push(self === this);
        html.p()._bindx.click(this.#hear).click();
        html.p(function named() {
          isSelf(this);
        });
        one().subscribe(observer);
      }
    },
  );
  assert.deepEqual(seen, [true, true, true]);
});

templateTest("a method that goes to a child of the same class stays the parent's", async ({ define, show }) => {
  class MyNode extends recording(
    define(`<my-node *_if="isRoot" #child [pick]="hear"/>`, { selector: "my-node", bindings: { isRoot: false } }),
  ) {
    pick;
  }
  const { self } = await show(MyNode, { isRoot: true });
  self.refs.child.pick();
  assert.deepEqual([self.heard, self.refs.child.heard], [1, 0]);
});

stageTest(
  "a bound method is one function, can be replaced or borrowed, and leaves its class alone",
  async ({ show }) => {
    class Base extends Component {
      describe(_first, _second) {
        return this.label;
      }
    }
    class Named extends Base {
      label = "own";
      describe(first, second) {
        return `<${super.describe(first, second)}>`;
      }
    }
    const before = Object.getOwnPropertyDescriptors(Named.prototype);
    const { self, host } = await show(Named), { describe } = self, other = { label: "other" };
    assert.deepEqual([describe(), describe.length, describe === self.describe], ["<own>", 2, true]);
    assert.deepEqual([describe.call(other), describe.apply(other), describe.bind(other)()], Array(3).fill("<other>"));
    assert.deepEqual([Object.getOwnPropertyDescriptors(Named.prototype), Object.keys(self)], [before, ["label"]]);
    Named.prototype.describe = () => "spy";
    assert.equal(self.describe(), "spy");
    self.describe = () => "stub";
    assert.equal(self.describe(), "stub");
    one().subscribe(self.destroy);
    assert.equal(host.isConnected, false);
  },
);

stageTest("a plain service binds its methods in its constructor, and keeps its class", async ({ show }) => {
  class Plain {
    #got = [];
    constructor() {
      this.madeBy = new.target.name;
      one().subscribe(this.put);
    }
    put(value) {
      this.#got.push(value);
    }
    get got() {
      return this.#got;
    }
  }
  class Settings {}
  const services = { plain: Plain, map: Map, settings: Settings, url: { useValue: new URL("https://example.com") } };
  const { self } = await show("", { services });
  assert.deepEqual([self.settings, self.url].map(Object.getPrototypeOf), [Settings.prototype, URL.prototype]);
  assert.deepEqual([self.plain.got, self.plain.madeBy, self.plain.constructor], [[1], "Plain", Plain]);
  assert.equal(self.map.set("a", 1).get("a"), 1);
});

stageTest("an heir, a proxy and a copy of a service are the this of the methods called on them", async ({ show }) => {
  const labelled = (Base) =>
    class extends Base {
      label = "own";
      describe() {
        return this.label;
      }
    };
  const Plain = labelled(class {});
  const services = { plain: Plain, managed: labelled(Service), given: { useValue: new Plain() } };
  const { self } = await show(labelled(Component).with({ services }));
  for (const target of [self, self.plain, self.managed, self.given]) {
    const { describe } = target;
    const others = [
      Object.assign(Object.create(target), { label: "heir" }),
      new Proxy(target, { get: (_, key, receiver) => key === "label" ? "proxy" : Reflect.get(target, key, receiver) }),
      Object.create(Object.getPrototypeOf(target), {
        ...Object.getOwnPropertyDescriptors(target),
        label: { value: "copy" },
      }),
      { describe, label: "stranger" },
    ];
    assert.deepEqual(others.map((other) => other.describe()), ["heir", "proxy", "copy", "own"]);
    assert.deepEqual([describe(), target.describe === describe], ["own", true]);
  }
});

stageTest("a frozen service's method is one function, and a constructor on its class stays one", async ({ show }) => {
  function Cursor() {}
  class Frozen {
    constructor() {
      Object.freeze(this);
    }
    close() {}
  }
  Frozen.prototype.Cursor = Cursor;
  const { self: { frozen } } = await show("", { services: { frozen: Frozen } });
  assert.equal(frozen.close, frozen.close);
  assert.deepEqual([new frozen.Cursor() instanceof Cursor, new Cursor() instanceof frozen.Cursor], [true, true]);
});

stageTest("node:test can mock the methods of a component and its services", async ({ show }) => {
  const Plain = recording(class {});
  const services = { plain: Plain, managed: recording(Service), given: { useValue: new Plain() } };
  const { self } = await show(recording(Component).with({ services }));
  for (const target of [self, self.plain, self.managed, self.given]) {
    const spy = mock.method(target, "hear", () => {});
    one().subscribe(target.hear);
    spy.mock.restore();
    one().subscribe(target.hear);
    assert.deepEqual([spy.mock.callCount(), target.heard], [1, 1]);
  }
  mock.method(self, "canDeactivate", () => false);
  assert.equal(self.canDeactivate(), false);
});

stageTest("a route's functions may be a service's methods", async ({ stage }) => {
  const recorder = new (recording(Service))(), { hear } = Object.assign(recorder, { answer: true });
  stage.innerHTML = "<module-outlet></module-outlet>";
  const routes = { path: "", component: class Home extends Component {}, canActivate: hear, resolve: { hear } };
  const app = await bootstrap(Module.with({ routes }), { history: "memory" });
  app.destroy();
  assert.equal(recorder.heard, 2);
});

/** Ways in which a component hands over an async function that nobody awaits. */
const UNAWAITED = {
  subscribe: (reject) => one().subscribe(reject),
  "subscribe, later": (reject) => one().delay(0).subscribe(reject),
  error: (error) => failing().subscribe({ error }),
  complete: (complete) => one().subscribe({ complete }),
  doAction: (reject) => one().doAction(reject).map(String).subscribe(),
  finalize: (reject) => one().finalize(reject).map(String).subscribe(),
  producer: (reject) => new Observable(reject).subscribe(),
  "a producer that has completed": (reject) => new Observable((to) => (to.complete(), reject())).subscribe(),
  teardown: (reject) => new Observable(() => reject).subscribe().unsubscribe(),
  switchMap: (reject) => one().switchMap(reject).subscribe(),
  defer: (reject) => Observable.defer(reject).subscribe(),
  builder: (reject) => html.p(reject),
  _render: (reject) => html.p()._render(reject),
  _if: (reject) => html.p()._if(true, reject),
  _for: (reject) => html.p()._for([1], reject),
  _bindx: (reject) => html.p()._bindx.click(reject).click(),
  "a handler's subscriber": (reject) => html.p()._bindx.click(() => one().subscribe(reject)).click(),
  validator: (reject) => new FormControl("", reject).errors,
};
const HOOKS = ["render", "loading", "loaded", "unloading", "destroyed"];

stageTest("the rejection of every hook and callback reaches onError", async ({ define, show }) => {
  const reject = (name) => () => Promise.reject(new Error(name));
  class MyCalls extends Component {
    render() {
      for (const [name, use] of Object.entries(UNAWAITED)) use(reject(name));
    }
  }
  class Closing extends Service {
    destroyed() {
      return reject("service")();
    }
  }
  const directives = { start: reject("directive"), end: () => reject("clean-up") };
  class MyHooks extends define("<p *start *end></p>", { directives, services: { closing: Closing } }) {}
  for (const hook of HOOKS) MyHooks.prototype[hook] = reject(hook);
  const expected = [...Object.keys(UNAWAITED), ...HOOKS, "service", "directive", "clean-up"], seen = [];
  const all = Promise.withResolvers();
  const { self } = await show(
    class extends define(`<my-calls/><my-hooks *_if="on"/>`, { uses: [MyCalls, MyHooks], bindings: { on: true } }) {
      onError(error) {
        if (seen.push(error.message) === expected.length) all.resolve();
      }
    },
  );
  self.on = false;
  await all.promise;
  assert.deepEqual(seen.sort(), expected.sort());
});

stageTest("a method's failure reaches onError even if it was subscribed after an await", async ({ show }) => {
  const seen = [];
  const { self } = await show(
    class extends Component {
      fail(message) {
        return Promise.reject(new Error(message));
      }
      onError(error) {
        seen.push(error.message);
      }
    },
  );
  Observable.of("function").subscribe(self.fail);
  Observable.of("observer").subscribe({ next: self.fail });
  await tick();
  assert.deepEqual(seen, ["function", "observer"]);
});

templateTest("the rejection of any statement in a handler reaches onError", async ({ define, show }) => {
  const seen = [];
  const { $ } = await show(
    class extends define(`<b (click)="fail('first'); true && fail('second'); fail('last')"></b>`) {
      fail(message) {
        return Promise.reject(new Error(message));
      }
      onError(error) {
        seen.push(error.message);
      }
    },
  );
  $("b").click();
  await tick();
  assert.deepEqual(seen, ["first", "second", "last"]);
});

stageTest("what an async onError rejects with goes on up, with the same origin", async ({ define, show }) => {
  const events = new Subject(), seen = [];
  class MyInner extends Component {
    subscription = events.subscribe(() => Promise.reject(new Error("first")));
    onError(error) {
      return Promise.reject(new Error(`after ${error.message}`));
    }
  }
  await show(
    class extends define("<my-inner/>", { uses: MyInner }) {
      onError(error, origin) {
        seen.push([error.message, origin.constructor]);
      }
    },
  );
  events.next();
  await tick();
  assert.deepEqual(seen, [["after first", MyInner]]);
});
