import assert from "node:assert/strict";
import { assertMarkedProblems } from "./support.ts";

Deno.test("templates are found wherever they and their classes are written", async () => {
  const { notes } = await assertMarkedProblems({
    "main.ts": `
      import { Component, html, mount, type Supernode } from "antylar";
      import text from "./shared.html" with { type: "text" };
      import Unnamed from "./unnamed.ts";
      import "./plain.js";
      const CONSTANT = "<p>\\n{«Constant has no member»b}</p>";
      const OPTIONS = { htmlsheet: "{a} {«no member»b}", bindings: { a: 1 } };
      class Constant extends Component.with({ htmlsheet: CONSTANT }) {}
      class Options extends Component.with(OPTIONS) {}
      class Imported extends Component.with({ htmlsheet: text }) { a = 1; }
      class Chained extends Component.with({ htmlsheet: "{a} {b} {«no member»c}", bindings: { a: 1 } }).with({ bindings: { b: 1 } }) {}
      const Bare = Component.with({ selector: "my-bare", bindings: { a: 1 }, htmlsheet: "{a} {«no member»b}" });
      const Expression = class extends Component.with({ htmlsheet: "{a} {«Expression has no member»b}" }) { a = 1; };
      export function local() {
        class Inner extends Component.with({ bindings: { n: 1 }, htmlsheet: "{«no member»b}" }) {}
        return class Outer extends Component.with({
          uses: [Inner, Bare, Unnamed],
          htmlsheet: \`<inner-component [n]="«input "n"»'a'"/><my-bare [a]="«input "a"»'a'"/><my-unnamed [a]="«input "a"»'a'"/>\`,
        }) {};
      }

      abstract class Base extends Component.with({ htmlsheet: "{name} {«Forgetful has no member»age}" }) {}
      class Complete extends Base { name = ""; age = 1; }
      class Forgetful extends Base.with({}) { name = ""; }
      class Replacing extends Base.with({ htmlsheet: "own" }) {}
      class Shown extends Component.with({ htmlsheet: "{«Shown has no member»extra}" }) {}
      class Extra extends Shown { extra = 1; }
      const made = () => Component.with({ htmlsheet: "{fromSubclass}" });
      class Made extends made() { fromSubclass = 1; }

      const fill = (node: Supernode) => node._fmt({ byHelper: 1 });
      class Formatted extends Component.with({ htmlsheet: "<p>{} {:03d} {name:d} {byHelper} {«no member»other}</p>" }) {
        override render(node: Supernode) {
          fill(node.select("p")._fmt(1, 2, { name: 3 }));
          html.p();
        }
      }
      class Dynamic extends Component.with({ htmlsheet: String(Date.now()) }) {}
      await mount(Shown, document.body);
    `,
    "shared.html": "\ufeff<p>{a}</p>\r\n<p>{«Imported has no member»b}</p>",
    "unnamed.ts": `
      import { Component } from "antylar";
      export default class extends Component.with({ selector: "my-unnamed", bindings: { a: 1 }, htmlsheet: "{«no member»b}" }) {}
    `,
    "plain.js": `
      import { Component } from "antylar";
      export class Plain extends Component.with({ htmlsheet: "{set.inCode} {«no member»b} «Unknown tag»<x-y/>" }) {
        loading() { this.set = {}; }
      }
    `,
  });
  assert.deepEqual(notes.map(({ place }) => /class (\w+)/.exec(place.sourceLine)[1]), ["Dynamic"]);
});

Deno.test("tags, pipes and directives come from any possible ancestor, and from no other class", async () => {
  await assertMarkedProblems({
    "main.ts": `
      import { Component, Module } from "antylar";
      import { MyBadge, MyTabs, Routed, Shell, Stranger } from "./parts.ts";
      const routes = [{ path: "a", component: Routed }, { path: "b", loadChildren: () => import("./lazy.ts").then((m) => m.Lazy) }];
      const SHARED = [MyBadge, "x-foreign"];
      export class App extends Module.with({
        components: Shell, routes, uses: [...SHARED, MyTabs], bindings: { title: "" },
        pipes: { shout: (text: string) => text },
      }) {}
      customElements.define("x-defined", class extends HTMLElement {});
      export class Alone extends Component.with({ uses: Stranger, htmlsheet: "«Unknown tag»<my-badge/> <x-defined/> {1 | «Unknown pipe»shout}" }) {}
    `,
    "parts.ts": `
      import { Component, type Supernode } from "antylar";
      export class MyBadge extends Component.with({ bindings: { n: 0 }, htmlsheet: "<my-badge *_if=n /> {'a' | shout}" }) {}
      export class Stranger extends Component.with({ selector: "my-stranger" }) {}
      export class MyTabs extends Component.with({ htmlsheet: "<slot/>", pipes: { tabbed: (n: number) => n } }) {}
      class MyTab extends Component.with({ htmlsheet: "{1 | tabbed}" }) {}
      class Built extends Component.with({ htmlsheet: "<p *mark></p>" }) {}
      export class Shell extends Component.with({
        uses: () => [MyTab],
        directives: { mark(_node: Supernode) {} },
        htmlsheet: "<my-tabs><my-tab/></my-tabs><router-outlet/> {1 | «Unknown pipe»tabbed} «Unknown tag»<my-stranger/>",
      }) {
        override render() { new Built(); }
      }
      export class Routed extends Component.with({
        htmlsheet: \`<my-tab *mark/><x-foreign/> {«take it from App, add "declare title: string;"»title} {«"declare title_: Binding<string>;"»title_} {«pipe "shout" cannot»1 | shout}\`,
      }) {}
    `,
    "lazy.ts": `
      import { Component, Module } from "antylar";
      class Late extends Component.with({ htmlsheet: \`{title | shout} <my-badge *mark [n]="«input "n"»title"/>\` }) {
        declare title: string;
      }
      const routes = [{ path: "", component: Late }];
      export class Lazy extends Module.with({ routes }) {}
    `,
  });
});

Deno.test("mistakes in code, in the syntax of templates and in stylesheets all show in one run", async () => {
  await assertMarkedProblems({
    "main.ts": `
      import { Component } from "antylar";
      export const «^Type 'string' is not assignable to type 'number'.$»wrong: number = "";
      export class Main extends Component.with({ url: import.meta.url, bindings: { a: 1 } }) {}
      export class Other extends Component.with({ htmlsheet: \`<p *_for="x «Unexpected "in"»in xs">{x}</p>\`, stylesheet: "p «never closed»{" }) {}
    `,
    "main.html": `<p (click)="a +«ends too early»" [id]="a «Only a handler»= 1">{a «write &&»and a} {«no member»b}</p>`,
    "main.css": `p { color: red }\n«closes nothing»}`,
  });
});

Deno.test("a module that cannot be read does not hide the mistakes of others", async () => {
  const { notes } = await assertMarkedProblems({
    "main.ts": `import "./a.ts";\nimport "./b.ts";\nimport "./c.ts";`,
    "a.ts": `import «Cannot find "./gone.ts"»"./gone.ts";`,
    "b.ts": `export const a = «Unexpected»;`,
    "c.ts": `import { Component } from "antylar";\nComponent.with({ htmlsheet: "{1 «write &&»and 2}" });`,
  });
  assert.match(notes[0].message, /once every module can be read/);
});
