import assert from "node:assert/strict";
import { urlOf } from "../../cli/source/paths.ts";
import { Component, Http, inject, Module, Service } from "../../mod.ts";
import { click, fakeClock, render, type } from "../../testing.ts";
import { makeApp } from "../support/cli.ts";

class Greeter {
  constructor() {
    assert.ok(new.target !== Greeter, "The real service was made.");
  }
}

class FakeGreeter extends Greeter {
  greet = () => "fake";
}

const fake = { greet: () => "fake" };

class Injecting extends Component.with({ htmlsheet: "{found.greet()}" }) {
  found = inject(Greeter);
}

Deno.test("a component is rendered with its inputs, and answers clicks and typing", async () => {
  class Form extends Component.with({
    bindings: { name: "", names: [] },
    htmlsheet: `<input *_fmtvalue="name_"> <button>No</button> <button (click)="names = [...names, name]">Add</button>
      <p *_for="name of names">\n{name}</p>`,
  }) {}
  using view = await render(Form, { inputs: { names: ["Ada"] } });
  await type("input", "Zoë");
  await click(view.find("button", "Add"));
  assert.deepEqual(view.texts("p"), ["Ada", "Zoë"]);
  assert.deepEqual([view.component.name, view.element.localName, view.text("p")], ["Zoë", "form-component", "Ada"]);
  assert.throws(() => view.find("button", "Yes"), /Nothing matches "button" with the text "Yes"/);
});

Deno.test("a mock wins over what a component or its child declares, by name or by class", async () => {
  class Declaring
    extends Injecting.with({ services: { greeter: Greeter }, htmlsheet: "{greeter.greet()} {found.greet()}" }) {}
  class Parent extends Component.with({ uses: Declaring, htmlsheet: "<declaring-component/>" }) {}
  for (
    const services of [
      { greeter: fake },
      { greeter: { useValue: fake } },
      { greeter: { useFactory: () => fake } },
      { other: { provide: Greeter, useValue: fake } },
      { other: FakeGreeter },
      { other: new FakeGreeter() },
    ]
  ) {
    for (const Shown of [Declaring, Parent]) assert.equal((await render(Shown, { services })).text(), "fake fake");
  }
});

Deno.test("services, bindings and pipes that a module would give can be given", async () => {
  assert.equal((await render(Injecting, { services: { greeter: fake } })).text(), "fake");
  class Asking extends Component.with({ htmlsheet: "{_s.greeter.greet() | twice} {user}" }) {}
  const given = {
    services: { greeter: fake },
    serviceNs: true,
    bindings: { user: "Ada" },
    pipes: { twice: (s) => s + s },
  };
  assert.equal((await render(Asking, given)).text(), "fakefake Ada");
});

Deno.test("a service that is no mock is left alone", async () => {
  class Own extends Component.with({ services: { list: { useValue: ["own"] } }, htmlsheet: "{list[0]}" }) {}
  assert.equal((await render(Own, { services: { other: ["mock"] } })).text(), "own");
});

Deno.test("a debounced search over Http runs on the fake clock", async () => {
  using clock = fakeClock();
  const stop = Http.serve([{ id: 1, name: "Ada" }, { id: 2, name: "Zoë" }], { url: "api/people", delay: 50 });
  class Search extends Component.with({
    bindings: { term: "" },
    htmlsheet: `<input *_fmtvalue="term_"><p *_for="person of found">{person.name}</p>`,
  }) {
    found = this.term_.debounce(300).switchMap((name) =>
      new Http({ url: "api/people" }).get({ data: { name }, mode: "json" })
    );
  }
  using view = await render(Search);
  await type("input", "zo");
  await clock.tick(349);
  assert.deepEqual(view.texts("p"), []);
  await clock.tick(1);
  assert.deepEqual(view.texts("p"), ["Zoë"]);
  stop();
});

Deno.test("the next render ends the last one, with its services", async () => {
  const ended = [];
  class Keeper extends Service {
    destroyed() {
      ended.push("service");
    }
  }
  class First extends Component.with({ htmlsheet: "first" }) {
    keeper = inject(Keeper);
    destroyed() {
      ended.push("component");
    }
  }
  await render(First, { services: { keeper: Keeper } });
  const view = await render(class Second extends Component.with({ htmlsheet: "second" }) {});
  assert.deepEqual([view.text(), ...ended], ["second", "component", "service"]);
  view.destroy();
  assert.equal(document.body.innerHTML, "");
});

Deno.test("an error in a template, hook, handler or timer rejects the step that caused it", async () => {
  using clock = fakeClock();
  class Faulty extends Component.with({ bindings: { early: false }, htmlsheet: `<button (click)="fail()"></button>` }) {
    loading() {
      if (this.early) this.fail();
      this.early_.delay(10).subscribe(() => this.fail());
    }
    fail() {
      throw new Error("broken");
    }
  }
  await assert.rejects(render(class Typo extends Component.with({ htmlsheet: "{nmae}" }) {}), /line 1, column 2/);
  await assert.rejects(render(Faulty, { inputs: { early: true } }), /Faulty: broken/);
  await assert.rejects(render(Faulty, { input: {} }), /inputs/);
  using _view = await render(Faulty);
  await assert.rejects(click("button"), /Faulty: broken/);
  await assert.rejects(clock.tick(10), /Faulty: broken/);
});

class Detail extends Component.with({ htmlsheet: "Detail {params.id}" }) {}

Deno.test("a component is shown at an address, by its route or around the outlet", async () => {
  const routes = [{ path: "", component: Injecting }, { path: "detail", component: Detail, params: { id: Number } }];
  assert.equal((await render(Detail, { url: "/any;id=3" })).text("detail-component"), "Detail 3");
  assert.equal((await render(Detail, { routes, url: "/detail;id=4" })).component.params.id, 4);
  class Shell extends Component.with({ htmlsheet: `<a routerLink="/detail;id=5"></a><router-outlet/>` }) {}
  using view = await render(Shell, { routes, services: { greeter: fake } });
  assert.equal(view.text("shell-component"), "fake");
  await click("a");
  assert.equal(view.text("shell-component"), "Detail 5");
  await view.router.routeTo("/");
  assert.equal(view.text("shell-component"), "fake");
});

Deno.test("a mock wins over what a module declares", async () => {
  class App extends Module.with({ services: { voice: Greeter }, routes: { path: "hi", component: Injecting } }) {}
  for (const services of [{ voice: fake }, { other: FakeGreeter }]) {
    using view = await render(App, { url: "/hi", services });
    assert.deepEqual([view.text("injecting-component"), view.component.voice.greet()], ["fake", "fake"]);
  }
});

Deno.test("inputs are there before the first render, with or without a router", async () => {
  class Card extends Component.with({
    bindings: { user: null, depth: 1 },
    htmlsheet: `{user.name} {note} <card-component *_if="depth" [user]="{ name: 'Bo' }" [depth]="0"/>`,
    selector: "card-component",
  }) {
    note = "-";
    early = this.user?.name;
    loading() {
      this.seen = this.user.name + this.note;
    }
  }
  const inputs = { user: { name: "Ada" }, note: "!" };
  const nested = { path: "a", children: { path: "b", component: Card } };
  const empty = { path: "", component: class Empty extends Component.with({ htmlsheet: "" }) {} };
  for (const options of [{}, { url: "/a" }, { routes: nested, url: "/a/b" }, { routes: empty }]) {
    using view = await render(Card, { inputs, ...options });
    assert.deepEqual([view.text(), view.component.early, view.component.seen], ["Ada ! Bo -", "Ada", "Ada!"]);
    await assert.rejects(render(Card, { inputs: { ...inputs, usr: 1 }, ...options }), /Card has no input "usr"/);
  }
  class Greeting extends Component.with({ htmlsheet: "{user.name}" }) {}
  class App extends Module.with({ bindings: { user: null }, routes: { path: "", component: Greeting } }) {}
  using view = await render(App, { inputs: { user: inputs.user } });
  assert.equal(view.text(), "Ada");
});

Deno.test("a test's own fetch answers Http, and does not get the component's files", async () => {
  using folder = makeApp({ "news.html": "<p>News: {latest}</p>" });
  class News extends Component.with({ url: urlOf(folder.path("news.ts")) }) {
    latest = new Http().get("api/news");
  }
  const { fetch } = globalThis, asked = [];
  globalThis.fetch = (request) => Promise.resolve(new Response(`number ${asked.push(request.url)}`));
  try {
    using view = await render(News);
    assert.deepEqual([view.text("p"), asked], ["News: number 1", ["http://localhost/api/news"]]);
  } finally {
    globalThis.fetch = fetch;
  }
});
