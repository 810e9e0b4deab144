import assert from "node:assert/strict";
import { afterRender, binding, bootstrap, Component, html, Module, Service } from "../../mod.ts";
import { stageTest, templateTest } from "../support/templates.ts";

templateTest("afterRender runs once, with the children in the document, and cleans up", async ({ define, show }) => {
  const log = [], source = binding("a");
  class MyChart extends define(`<p #label>{name}</p>`, { bindings: { name: "" } }) {
    constructor() {
      super();
      afterRender(() => {
        log.push(`${this.refs.label.textContent} ${this.refs.label.isConnected}`);
        source.subscribe((value) => log.push(value));
        return () => log.push("clean-up");
      });
    }
  }
  const { self } = await show(`<div *_if="on"><my-chart [name]="name"/></div>`, {
    uses: MyChart,
    bindings: { on: false, name: "first" },
  });
  self.on = true;
  assert.deepEqual(log, ["first true", "a"]);
  self.name = "second";
  self.on = false;
  source("b");
  assert.deepEqual(log, ["first true", "a", "clean-up"]);
});

stageTest("it works from a hook, a handler, a service, and a child that a handler makes", async ({ show }) => {
  const log = [], note = (name) => afterRender(() => log.push(name));
  class MyChild extends Component {
    early = afterRender(() => log.push(this.late));
    late = "child";
  }
  class Plain {
    noted = note("service");
  }
  const { $ } = await show(
    class extends Component.with({ services: { plain: Plain } }) {
      render(node) {
        note("render");
        html.button()._bindx.click(() => {
          note("handler");
          node.append(html.div(() => new MyChild()));
        });
      }
      loaded() {
        note("loaded");
      }
    },
  );
  $("button").click();
  await Promise.resolve();
  assert.deepEqual(log, ["service", "render", "loaded", "handler", "child"]);
});

stageTest("on a kept page it waits until the page is back, and never runs for what has ended", async ({ stage }) => {
  const log = [], shown = binding([]);
  class MyItem extends Component.with({ bindings: { name: "" } }) {
    noted = afterRender(() => log.push(this.name));
  }
  class Kept extends Component.with({ uses: MyItem, htmlsheet: `<my-item *_for="name of shown" [name]="name"/>` }) {
    shown = shown;
  }
  class Starter extends Service {
    noted = afterRender(() => log.push("module's service"));
  }
  stage.innerHTML = "<module-outlet></module-outlet>";
  const routes = [{ path: "", component: Kept }, { path: "other", component: class Other extends Component {} }];
  const { router, destroy } = await bootstrap(Module.with({ routes, services: { Starter } }), { history: "memory" });
  await router.routeTo("/other");
  shown(["gone", "stays"]);
  shown(["stays"]);
  assert.deepEqual(log, ["module's service"]);
  for (const path of ["/", "/other", "/"]) await router.routeTo(path);
  destroy();
  assert.deepEqual(log, ["module's service", "stays"]);
});

stageTest("what it throws or rejects with goes to onError, and a wrong call says what to do", async ({ show }) => {
  const seen = [];
  await show(
    class extends Component {
      render() {
        afterRender(() => JSON.parse("{"));
        afterRender(() => Promise.reject(new RangeError()));
      }
      onError(error) {
        seen.push(error.name);
      }
    },
  );
  assert.deepEqual(seen, ["SyntaxError", "RangeError"]);
  assert.throws(() => afterRender(() => {}), /afterRender\(\) was called outside a component/);
  assert.throws(() => afterRender(), /afterRender\(\) takes a function/);
});
