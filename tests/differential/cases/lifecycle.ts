import { type Cases, component } from "../forms.ts";

export default {
  "a method keeps its this, in a component and a plain service": {
    main:
      `class Log { lines = []; constructor() { Observable.of("service").subscribe(this.add); } add(line) { this.lines.push(line); } }\n` +
      component(
        "{got} {log.lines}",
        "bindings: { got: 0 }, services: { log: Log }",
        "put(value) { this.got = value; } constructor() { super(); Promise.resolve().then(() => Observable.of(4).subscribe(this.put)); }",
      ),
    want: "4 service",
  },
  "each of the hooks, as a method or a field": {
    main: `globalThis.seen = [];\n` + component(
      "a",
      "",
      `loaded = () => seen.push("in"); unloading() { seen.push("out"); }
      async destroyed() { throw new Error("end"); } onError(error) { seen.push(error.message); }`,
    ) + "app.destroy();",
    read: () => seen,
    want: ["in", "out", "end"],
  },
  "mount gives inputs to an app that has no children": {
    main: `class App extends Component.with({ htmlsheet: "{word}", required: "word" }) { word = ""; }
      const word = binding("old");
      await mount(App, document.body, { word });
      word("new");`,
    want: "new",
  },
  "a component's own tag needs no uses": {
    main: component(`{n}<my-app *_if="n" [n]="n - 1"/>`, `selector: "my-app", bindings: { n: 2 }`),
    want: "210",
  },
  "children that a directive makes in code": {
    main: `class MyKid extends Component.with({ htmlsheet: "{word}" }) { word = ""; }\n` +
      component(
        "<p *kid></p>",
        `directives: { kid: () => [new MyKid({ word: "new" }), MyKid.selectorRender({ word: "Kid" })] }`,
      ),
    want: "newKid",
  },
  "afterRender": {
    main: component(`<input #field>`, "", "ready = afterRender(() => this.refs.field.focus());"),
    read: () => document.activeElement.localName,
    want: "input",
  },
  "head, with a route's title, a kept page and a late announcement": {
    main: `class Home extends Component.with({ htmlsheet: '<a routerLink="/soup">Soup</a>' }) {}
      class Soup extends Component.with({ bindings: { name: undefined }, htmlsheet: '<button (click)="name = \\'Soup\\'">Get</button>' }) {
        entries = head(() => ({ title: this.name, meta: { description: this.name }, jsonLd: { name: this.name } }));
      }
      await bootstrap(Module.with({ routes: [{ path: "", component: Home, title: "Home" }, { path: "soup", component: Soup, title: "Wait" }] }));`,
    async act(page) {
      await page.click("a");
      await page.click("button");
    },
    async read() {
      const state =
        () => [document.title, $("[aria-live]").textContent, $("[name=description]")?.content, $("[type$=json]")?.text];
      const shown = state();
      history.back();
      await until(() => $("a"));
      return [shown, state()];
    },
    want: [["Soup", "Soup", "Soup", '{"name":"Soup"}'], ["Home", "Home", undefined, undefined]],
  },
} satisfies Cases;
