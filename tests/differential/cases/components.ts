import { type Cases, component } from "../forms.ts";

const mountOnTag = `await mount(MyApp, document.querySelector("my-app"));`;

export default {
  "a template and nothing else": { main: component("<p>{1 + 2}</p>"), want: "3" },
  "a placeholder in the host goes": {
    body: "<my-app>Loading…</my-app>",
    main: `class MyApp extends Component.with({ htmlsheet: "<p>Ready</p>" }) {}\n${mountOnTag}`,
    want: "Ready",
  },
  "a slot shows what the host held": {
    body: "<my-app>inside</my-app>",
    main: `class MyApp extends Component.with({ htmlsheet: "[<slot/>]" }) {}\n${mountOnTag}`,
    want: "[inside]",
  },
  "content for a child without a slot does not show": {
    main: `class MyKid extends Component.with({ htmlsheet: "kid" }) {}
      class App extends Component.with({ uses: MyKid }) { render() { html._tag("my-kid", "content"); } }
      await mount(App, document.body);`,
    want: "kid",
  },
  "a custom element gets its children back": {
    body: "<my-app>child</my-app>",
    main: `defineElement(class MyApp extends Component.with({ htmlsheet: "Ready" }) {});`,
    async read() {
      await until(() => text() === "Ready");
      const element = $("my-app");
      element.remove();
      return await until(() => element.textContent !== "Ready" && element.textContent);
    },
    want: "child",
  },
  "services": { main: component("{a}", `services: { a: { useValue: "ok" } }`), want: "ok" },
  "uses": {
    main: `class MyKid extends Component.with({ htmlsheet: "kid" }) {}\n` + component("<my-kid/>", "uses: MyKid"),
    want: "kid",
  },
  "render": { main: component("a", "", `render(node) { node.append(node.selectAll("b").length); }`), want: "a0" },
  "a stylesheet": { main: component("a<b>b</b>", `stylesheet: "b { display: none }"`), want: "a" },
  "styler": { main: component("a<b>b</b>", "", `styler() { return "b { display: none }"; }`), want: "a" },
  "a binding as an observable": {
    main: component("{a}", `bindings: { a: 1 }`) + `app["a" + "_"](2);`,
    want: "2",
  },
  "classes keep their names, and gain no key": {
    main: `class Plain {}
      const Named = class {};
      const Bare = Component.with({ htmlsheet: "x" });
      await mount(Bare, document.body);
      globalThis.seen = [Plain.name, Object.keys(Plain), Named.name, document.body.lastChild.localName];`,
    read: () => seen,
    want: ["Plain", [], "Named", "component-component"],
  },
  "the router of an app without routes": {
    main: `class App extends Component.with({ htmlsheet: "x" }) { loaded() { this.router.navigateTo("#end"); } }
      await bootstrap(Module.with({ components: App }));`,
    read: () => until(() => location.hash),
    want: "#end",
  },
  "a module without a router": {
    main: `await bootstrap(Module.with({ components: Component.with({ htmlsheet: "shown" }) }));`,
    want: "shown",
  },
  "Http's progress": {
    files: { "public/data.txt": "abc" },
    main: `let loaded;
      const progress = (now) => loaded = now.loaded;
      document.body.append(await new Http().get("/data.txt", { progress }).toPromise(), loaded);`,
    want: "abc3",
  },
} satisfies Cases;
