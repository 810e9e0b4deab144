import assert from "node:assert/strict";
import { bootstrap, Component, inject, Module, Service } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { stageTest } from "../support/templates.ts";

class Counter {
  count = 0;
}

stageTest(
  "a name that a component lacks is sought in its ancestors, and their bindings can be set",
  async ({ stage }) => {
    class MyLeaf extends Component.with({ htmlsheet: `<b (click)="count++">{title} {count} {describe()}</b>` }) {}
    class MyMiddle extends Component.with({ htmlsheet: "<my-leaf #leaf/>" }) {
      title = "near";
    }
    class AppModule extends Module.with({ components: MyMiddle, uses: MyLeaf, bindings: { count: 1, title: "far" } }) {
      describe() {
        return this.title;
      }
    }
    stage.innerHTML = "<module-outlet>Loading…</module-outlet>";
    const { module, destroy } = await bootstrap(AppModule);
    stage.querySelector("b").click();
    assert.deepEqual([stage.textContent, module.count], ["near 2 far", 2]);
    destroy();
    assert.equal(stage.innerHTML, "<module-outlet></module-outlet>");
  },
);

stageTest("each declaring scope has one instance of a service, and inject finds the nearest", async ({ show }) => {
  class MyUser extends Component {
    injected = inject(Counter);
  }
  class MyScope extends Component.with({ services: { counter: Counter }, htmlsheet: "<my-user #a/><my-user #b/>" }) {
    own = inject(Counter);
  }
  const { self } = await show(`<my-scope #one/><my-scope #two/>`, {
    uses: [MyScope, MyUser],
    services: { counter: Counter },
  });
  const { one, two } = self.refs;
  assert.ok([one.own, one.refs.a.injected, one.refs.b.counter].every((found) => found === one.counter));
  assert.equal(new Set([self.counter, one.counter, two.counter]).size, 3);
});

stageTest("a provider may be a value, a factory or another class, in any order", async ({ show }) => {
  class Api {}
  class Clock {}
  class Store {}
  class Fake {
    counter = inject(Counter);
  }
  const { self } = await show(
    class extends Component.with({
      services: {
        api: { provide: Api, useClass: Fake },
        clock: { provide: Clock, useFactory: () => ({ api: inject(Api) }) },
        store: { provide: Store, useValue: 7 },
        counter: Counter,
      },
    }) {
      found = [inject(Api), inject(Clock), inject(Store), inject(Map, { optional: true })];
    },
  );
  assert.deepEqual(self.found, [self.api, { api: self.api }, 7, undefined]);
  assert.ok(self.api.counter === self.counter);
});

stageTest("a Service has bindings, sees its parents' names, and ends with them", async ({ show }) => {
  const log = [];
  class Basket extends Service.with({ bindings: { size: 0 } }) {
    watching = this.prefix_.subscribe((prefix) => log.push(prefix + this.plain));
    destroyed() {
      log.push("destroyed");
    }
  }
  const { self, text } = await show(
    class
      extends Component.with({ services: { basket: Basket }, bindings: { prefix: "a" }, htmlsheet: "{basket.size}" }) {
      plain = "!";
    },
  );
  self.basket.size = 2;
  assert.equal(text(), "2");
  self.destroy();
  self.prefix = "b";
  assert.deepEqual(log, ["a!", "destroyed"]);
});

stageTest("serviceNs keeps services under one name, which also shows the ancestors'", async ({ show }) => {
  class MyChild extends Component.with({
    serviceNs: true,
    services: { inner: Counter },
    htmlsheet: "{_s.inner.count}{_s.outer.count}",
  }) {}
  const { self, text } = await show(`<my-child/>`, { serviceNs: true, services: { outer: Counter }, uses: MyChild });
  assert.deepEqual([text(), self.outer], ["00", undefined]);
});

stageTest("inject says what is missing, circular or out of place", async ({ show }) => {
  assert.throws(() => inject(Counter), /outside a component/);
  await assert.rejects(
    show(
      class extends Component {
        counter = inject(Counter);
      },
    ),
    /inject\(Counter\) found none\. Declare it/,
  );
  class Egg {
    hen = inject(Hen);
  }
  class Hen {
    egg = inject(Egg);
  }
  await assert.rejects(show("", { services: { egg: Egg, hen: Hen } }), /The service "egg" needs itself/);
});

stageTest("apps share a page, each in its own place, with sub-modules and their own errors", async ({ stage }) => {
  class MyName extends Component.with({ htmlsheet: `<b (click)="fail()">{name}</b>` }) {}
  const caught = [];
  class Side extends Module.with({ selector: "aside", components: MyName }) {}
  class One extends Module.with({ selector: "#one", components: [MyName], modules: Side, bindings: { name: "1" } }) {
    fail() {
      throw new Error("one");
    }
    onError(error) {
      caught.push(error.message);
    }
  }
  class Two extends Module.with({ selector: "#two", components: MyName, bindings: { name: "2" } }) {}
  stage.innerHTML = `<div id="one"><p>(<my-name>wait</my-name>)</p></div><div id="two"></div><aside></aside>`;
  const apps = [await bootstrap(One), await bootstrap(Two)];
  assert.equal(stage.textContent, "(1)21");
  assert.deepEqual([captureErrors(() => stage.querySelector("aside b").click()), caught], [[], ["one"]]);
  apps[0].destroy();
  assert.equal(stage.textContent, "()2");
  apps[1].destroy();
  await assert.rejects(
    bootstrap(class Lost extends Module.with({ selector: "#no", components: MyName }) {}),
    /nothing matches "#no"/,
  );
});

stageTest("a service may build on the ancestor's that it takes the place of", async ({ show }) => {
  class Doubling extends Counter {
    inner = inject(Counter);
  }
  class MyChild extends Component.with({ services: { counter: Doubling } }) {}
  const { self } = await show("<my-child #child/>", { services: { counter: Counter }, uses: MyChild });
  assert.ok(self.refs.child.counter.inner === self.counter);
});
