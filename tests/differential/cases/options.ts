// However a component's options reach `with`, its template and sheet are the same, and the app's objects stay as they are.
import type { Cases } from "../forms.ts";

const files = { "main.html": "<p>file</p>", "main.css": "p { order: 1 }", "other.css": "p { order: 2 }" };
const read = () => [text(), getComputedStyle($("p")).order];
const DOT = `<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>`;

function app(base: string, before: string, order: string, more = {}) {
  const main = `${before}\nclass App extends ${base} {}\nawait mount(App, document.body);`;
  return { main, files: { ...files, ...more }, read, want: ["file", order] };
}

export default {
  "files beside the module": app("Component.with({ url: import.meta.url })", "", "1"),
  "a path from a spread": app(
    "Component.with({ url: import.meta.url, ...shared })",
    `const shared = { stylepath: "./other.css" };`,
    "2",
  ),
  "a path from another module": app(
    "Component.with({ ...shared, url: import.meta.url })",
    `import { shared } from "./shared.js";`,
    "2",
    { "shared.js": `export const shared = { stylepath: "./other.css" };` },
  ),
  "options that are changed after they are written": app(
    "Component.with(options)",
    `const options = { url: import.meta.url };\noptions.stylepath = "other.css";`,
    "2",
  ),
  "options from a helper in another module": {
    warns: /page\.js:1:\d+: This stylepath is computed/,
    ...app(
      `page(import.meta.url, "other.css")`,
      `import { page } from "./page.js";`,
      "2",
      {
        "page.js": `export const page = (url, sheet) => Component.with({ url, stylepath: sheet ?? true });`,
      },
    ),
  },
  "a base that is a parameter": app(
    "make(Component)",
    `const make = (Base) => Base.with({ url: import.meta.url });`,
    "1",
  ),
  "a base from a barrel, through a mixin": app(
    "marked(Base).with({ url: import.meta.url })",
    `import { Base, marked } from "./all.js";`,
    "1",
    {
      "all.js": `export * from "./base.js";`,
      "base.js": `export class Base extends Component {}\nexport const marked = (Given) => class extends Given {};`,
    },
  ),
  "a subclass's own with() sees what was written": {
    main: `class Loud extends Component {
        static with(options) { return super.with({ ...options, htmlsheet: options.htmlsheet.toUpperCase() }); }
      }
      await mount(Loud.with({ htmlsheet: "quiet" }), document.body);`,
    want: "QUIET",
  },
  "another object's with() is left alone": {
    main: `const report = { with: (options) => options };
      globalThis.seen = [report, ...[report]].map((each) => each.with({ stylesheet: "print.css" }).stylesheet);
      seen.push(report.with({ htmlsheet: "{", stylesheet: "@import 'a';" }));`,
    read: () => seen,
    want: ["print.css", "print.css", { htmlsheet: "{", stylesheet: "@import 'a';" }],
  },
  "options that the app reads stay as they are": {
    main: `globalThis.options = undefined;
      const options = { htmlsheet: "<p>x</p>", stylesheet: "p { order: 3 }" };
      await mount(Component.with(options), document.body);
      globalThis.options = options;`,
    read: () => [options, getComputedStyle($("p")).order],
    want: [{ htmlsheet: "<p>x</p>", stylesheet: "p { order: 3 }" }, "3"],
  },
  "a template that is made at run time may name any operator": {
    main: `class App extends Component.with({ htmlsheet: ["{n_.ta", "ke(1)}"].join(""), bindings: { n: 4 } }) {}
      await mount(App, document.body);`,
    want: "4",
  },
  "a picture in a template that is compiled in the browser": {
    files: {
      "parts/dot.svg": DOT,
      "parts/make.js": `export const make = (Base) => Base.with({ htmlsheet: '<img src="dot.svg">' });`,
    },
    main: `import { make } from "./parts/make.js";\nawait mount(make(Component), document.body);`,
    read: () => $("img").decode().then(() => $("img").naturalWidth),
    want: 7,
    except: { "no build step": "Only the tools resolve an address against its template." },
  },
  "a classic script gives the options": {
    body: `<script src="/options.js"></script>`,
    files: { "options.js": `options = { htmlsheet: "<p>{n_.take(1)}</p>", bindings: { n: 5 } };` },
    main: `await mount(Component.with(globalThis.options), document.body);`,
    want: "5",
  },
  "a classic script calls an operator": {
    body: `<script src="/double.js"></script>`,
    files: { "double.js": `double = (source) => source.scan((sum, n) => sum + n, 0);` },
    main: `double(Observable.of(1, 2)).subscribe((n) => document.body.append(n));`,
    want: "13",
  },
} satisfies Cases;
