import assert from "node:assert/strict";
import { binding, Component, detached, html, mount, Observable } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { stageTest, templateTest } from "../support/templates.ts";

function logging(name, log, options) {
  return class extends Component.with({ selector: `my-${name}`, ...options }) {
    constructor() {
      super();
      log.push(`${name} constructor`);
    }
    styler() {
      log.push(`${name} styler`);
    }
    render(node) {
      log.push(`${name} render`);
      this.node = node;
    }
    loading() {
      log.push(`${name} loading`);
    }
    loaded() {
      log.push(`${name} loaded ${this.node.isConnected}`);
    }
    unloading() {
      log.push(`${name} unloading ${this.node.isConnected}`);
    }
    destroyed() {
      log.push(`${name} destroyed`);
    }
  };
}

stageTest("hooks run in order, and loaded only once the nodes are in the document", async ({ show, stage }) => {
  const log = [], Child = logging("child", log);
  const { self } = await show(
    logging("page", log, { htmlsheet: `<p *_if="on"><my-child/></p>`, bindings: { on: true }, uses: Child }),
  );
  const born = ["child constructor", "child styler", "child render", "child loading"];
  assert.deepEqual(log.splice(0), [
    "page constructor",
    "page styler",
    ...born,
    "page render",
    "page loading",
    "child loaded true",
    "page loaded true",
  ]);
  self.on = false, self.on = true;
  assert.deepEqual(log.splice(0), ["child unloading true", "child destroyed", ...born, "child loaded true"]);
  self.destroy(), self.destroy();
  assert.deepEqual(log, ["page unloading true", "child unloading true", "child destroyed", "page destroyed"]);
  assert.equal(stage.innerHTML, "<div></div>");
});

stageTest("load is the generic form of loading and unloading", async ({ show }) => {
  const log = [];
  const { self } = await show(
    class extends Component {
      load(loading) {
        log.push(loading);
      }
    },
  );
  self.destroy();
  assert.deepEqual(log, [true, false]);
});

stageTest("subscriptions end with the component, unless they are detached", async ({ show }) => {
  const open = new Set(), source = (name) => new Observable(() => (open.add(name), () => open.delete(name)));
  const { self } = await show(
    class extends Component {
      field = source("field").subscribe();
      render() {
        source("render").subscribe();
        detached(() => source("detached").subscribe());
      }
      loading() {
        source("loading").subscribe();
      }
    },
  );
  assert.equal(open.size, 4);
  self.destroy();
  assert.deepEqual([...open], ["detached"]);
});

stageTest("a child comes from new, selectorRender or its tag in code, in the order written", async ({ show }) => {
  const live = binding("live");
  class MyChild extends Component.with({ bindings: { name: "" }, htmlsheet: "({name}{mark}<slot/>)" }) {
    mark = ".";
  }
  const { text, $ } = await show(
    class extends Component.with({ uses: MyChild, htmlsheet: "template" }) {
      render() {
        html.p(() => new MyChild({ name: "a", mark: "!" }));
        html.div(new MyChild({ name: live }));
        assert.equal(MyChild.selectorRender({ name: "c" }).name, "c");
        html._tag("my-child", { name: live }, () => html.b("content"));
      }
    },
  );
  live("b");
  assert.equal(text(), "template(a!)(b.)(c.)(b.content)");
  assert.equal($("div").firstChild.localName, "my-child");
});

stageTest("a component in code has slots too", async ({ show }) => {
  class MyBox extends Component {
    render() {
      html.h1(() => html.slot({ name: "title" }, "untitled"));
      html.slot("empty");
    }
  }
  assert.equal((await show(`<my-box>{n}</my-box>`, { bindings: { n: 1 }, uses: MyBox })).text(), "untitled1");
});

stageTest(
  "mount sets inputs, uses an element with the component's tag, and refuses wrong arguments",
  async ({ stage }) => {
    class HTMLViewer2Pane extends Component.with({ bindings: { name: "" }, htmlsheet: "{name}" }) {}
    const host = stage.appendChild(document.createElement("html-viewer2-pane"));
    const self = await mount(HTMLViewer2Pane, host, { name: "a" });
    assert.equal(stage.innerHTML, "<html-viewer2-pane>a</html-viewer2-pane>");
    self.destroy();
    assert.equal(stage.innerHTML, "<html-viewer2-pane></html-viewer2-pane>");
    await assert.rejects(mount(HTMLViewer2Pane, null), /needs an element, but got null/);
    await assert.rejects(mount(class Plain {}, stage), /Plain is no component/);
    await assert.rejects(mount(HTMLViewer2Pane, stage, { nme: 1 }), /has no input "nme"/);
  },
);

stageTest("a subclass merges with what its base declared", async ({ show }) => {
  class Base extends Component.with({ bindings: { a: 1 }, pipes: { twice: (n) => n * 2 }, htmlsheet: "{a}" }) {}
  class Kept extends Base.with({ bindings: { a: 2 } }) {}
  class Replaced extends Base.with({ bindings: { b: 5 }, htmlsheet: "{a + b | twice}" }) {}
  assert.deepEqual([(await show(Base)).text(), (await show(Kept)).text(), (await show(Replaced)).text()], [
    "1",
    "2",
    "12",
  ]);
});

Deno.test("a wrong option is an error that suggests the right one", () => {
  assert.throws(() => Component.with({ service_ns: true }), /Did you mean "serviceNs"\?/);
  assert.throws(() => Component.with({ uses: [undefined] }), /Write uses: \(\) => \[Child\]/);
  assert.throws(() => Component.with({ htmlpath: "a.html" }), /Add url: import\.meta\.url/);
  assert.throws(() => Component.with({ services: { a: {} } }), /services\.a is no class/);
  assert.throws(() => Component.with({ bindings: { loading: false } }), /would hide a member of Component/);
});

const fail = (message) => {
  throw new Error(message);
};

class Faulty extends Component.with({
  selector: "my-faulty",
  bindings: { where: "" },
  pipes: { check: (where) => where === "pipe" ? fail("pipe") : "" },
  directives: { check: (_, where) => where === "directive" && fail(where) },
  htmlsheet: `<b (click)="click()" *check="where">{where | check}</b>`,
}) {
  click() {
    if (this.where === "handler") fail("handler");
    if (this.where === "request") Observable.from(Promise.reject(new Error("request"))).subscribe();
    return this.where === "promise" && Promise.reject(new Error("promise"));
  }
  render() {
    if (this.where === "render") fail("render");
    this.where_.subscribe((where) => where === "subscriber" && fail(where));
  }
  loading() {
    if (this.where === "loading") fail("loading");
  }
  loaded() {
    if (this.where === "loaded") fail("loaded");
  }
  unloading() {
    if (this.where === "unloading") fail("unloading");
  }
  destroyed() {
    if (this.where === "destroyed") fail("destroyed");
  }
}

const CALLBACKS = ["handler", "promise", "request", "pipe", "directive", "subscriber"];
const HOOKS = ["render", "loading", "loaded", "unloading", "destroyed"];

for (const where of [...CALLBACKS, ...HOOKS]) {
  const place = HOOKS.includes(where) ? `${where}()` : `a ${where}`;
  stageTest(`an error in ${place} is reported once, with its component, and the rest goes on`, async ({ show }) => {
    const errors = await captureErrors(async () => {
      const { self, $ } = await show(`<my-faulty *_if="!n" [where]="where"/><i>{n}</i>`, {
        bindings: { where, n: 0 },
        uses: Faulty,
      });
      $("b").click();
      await new Promise((resolve) => setTimeout(resolve));
      self.n++;
      assert.equal($("i").textContent, "1");
    });
    assert.deepEqual(errors.map((error) => [error.message, error.cause.message]), [[`Faulty: ${where}`, where]]);
  });
}

stageTest("onError catches what is thrown below it, can show a fallback, and can pass it on", async ({ show }) => {
  const caught = [];
  class Broken extends Component.with({ selector: "my-broken", bindings: { n: 0 } }) {
    field = fail("constructor");
  }
  class MyGuard
    extends Component.with({ bindings: { failed: false }, htmlsheet: `<i *_if="failed">sorry</i><slot *_else/>` }) {
    onError(error) {
      if (error.message === "constructor") throw error;
      this.failed = true;
    }
  }
  const { text } = await show(
    class extends Component.with({
      uses: [MyGuard, Faulty, Broken],
      htmlsheet: `<my-guard>a<my-faulty where="render"/></my-guard><my-guard>b<my-broken [n]="1"/></my-guard>`,
    }) {
      onError(error, origin) {
        caught.push([error.message, origin.constructor.name]);
      }
    },
  );
  assert.deepEqual([text(), caught], ["sorryb", [["constructor", "Broken"]]]);
});

templateTest("an error in projected content names its writer, and the wrapper may catch it", async (stage) => {
  const origins = [];
  class MyWrapper extends stage.define("<slot/>") {
    onError(error, origin) {
      origins.push(origin.constructor.name);
      throw error;
    }
  }
  class Writer extends stage.define(`<my-wrapper><b (click)="click()"></b></my-wrapper>`, { uses: MyWrapper }) {
    click = () => fail("handler");
  }
  const { $ } = await stage.show(Writer);
  const errors = captureErrors(() => $("b").click());
  assert.deepEqual([origins, errors.map((error) => error.message)], [["Writer"], ["Writer: handler"]]);
});

stageTest("a component whose constructor fails gets no hook, so there is one error", async ({ show }) => {
  const log = [];
  class MyBroken extends logging("broken", log) {
    field = fail("constructor");
  }
  class Maker extends Component {
    render() {
      new MyBroken();
    }
  }
  const errors = await captureErrors(async () => {
    await show("<my-broken/>", { uses: MyBroken });
    (await show(Maker)).self.destroy();
  });
  assert.deepEqual(log, ["broken constructor", "broken constructor"]);
  assert.deepEqual(errors.map((error) => error.message), ["MyBroken: constructor", "Maker: constructor"]);
});
