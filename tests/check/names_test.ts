import { assertMarkedProblems } from "./support.ts";

const check = (code, template) =>
  assertMarkedProblems({
    "main.ts": `import { Component, FormControl, FormGroup, html } from "antylar";\n${code}`,
    "main.html": template,
  });

Deno.test("misspellings of the router's attributes are reported, static or bound", async () => {
  await check(
    `class MyLink extends Component.with({ bindings: { routeLink: "" }, htmlsheet: "" }) {}
    export class App extends Component.with({ url: import.meta.url, uses: [MyLink, "x-link"] }) {}
    document.querySelector("[router-links]");`,
    `<a «"routerLink"»routerLnk="new" «"routerLinkActive"»routerLinkActiv="on" «"routerLinkExact"»routerlinkexat></a>
    <a [«"routerLink"»routerLnk]="'/'" «"routerLink"»router-link="/"></a> <my-link [«router has no»routerLnk]="'/'"/>
    <a routerlink="/" ROUTERLINKACTIVE="on" routerLinkExact rel="me" role="link" footerLink router-links></a>
    <a data-routerlink="/" [attr.routerLnk]="1"></a> <my-link routeLink="/"/> <my-link [routeLink]="'/'"/>
    <x-link routerLnk="/"/>`,
  );
});

Deno.test("content needs a slot of its name, where the child's slots are all known", async () => {
  await check(
    `class MyStep extends Component.with({
      htmlsheet: '<b *_if="1"><slot name="unit"/></b><i *_else><slot name="none"/></i><slot/>',
    }) {}
    class MyHeir extends MyStep {}
    class MyCoded extends MyStep { override render() { html.slot({ name: "extra" }); } }
    class MyLate extends Component.with({ htmlsheet: String(Math.random()) }) {}
    export class App extends Component.with({ url: import.meta.url, uses: [MyStep, MyHeir, MyCoded, MyLate, "x-box"] }) {}`,
    `<my-step><b slot="«Did you mean "unit"»units"></b> <template slot="«Add <slot name="foot">»foot">a</template></my-step>
    <my-heir><b slot="unit"></b> <b slot="none"></b> <b slot=""><i slot="deep"></i></b> <b slot="«MyHeir»nit"></b></my-heir>
    <my-coded><b slot="extra"></b></my-coded> <my-late><b slot="any"></b></my-late> <x-box><b slot="any"></b></x-box>`,
  );
  await check(
    `const extra = () => html._tag("slot", { name: "extra" });
    class MyStep extends Component.with({ htmlsheet: "<slot/>" }) { override render() { extra(); } }
    export class App extends Component.with({ url: import.meta.url, uses: MyStep }) {}`,
    `<my-step><b slot="extra"></b></my-step>`,
  );
});

Deno.test("a name in refs needs its #name, in the class's template or a subclass's, or code that sets it", async () => {
  await check(
    `export class App extends Component.with({ url: import.meta.url }) {
      later = () => this.refs.«Did you mean "leave"»leav?.focus();
      go(key: string) {
        const { leave, «Put #gone»gone, spare = 1 } = this.refs;
        this.refs.made ??= leave;
        [this.refs.paired] = [gone];
        const other = { refs: { a: 1 }, read() { return this.refs.a; } };
        return [this.refs[«"row"»"rows"], this.refs[key], this.refs.row, this.refs.other, this.refs.made, this.refs.paired, spare, other];
      }
    }
    class Base extends Component { go() { return [this.refs.box, this.refs.optional?.id, this.refs.«"box"»bx]; } }
    export class Heir extends Base.with({ htmlsheet: "<p #box></p>" }) { own() { return this.refs.box; } }
    export class Last extends Heir { last() { return [this.refs.box, this.refs.«Last has no #leave»leave]; } }
    export class Filled extends Component.with({ htmlsheet: "" }) { go() { Object.assign(this.refs, { a: 1 }); return this.refs.a; } }
    export class Taken extends Component.with({ htmlsheet: "" }) { go() { const { refs } = this; refs.a = 1; return this.refs.a; } }
    export class Sets extends Component.with({ htmlsheet: '<p (click)="refs.a = 1"></p>' }) { go() { return this.refs.a; } }
    export class Late extends Component.with({ htmlsheet: String(Math.random()) }) { go() { return this.refs.a; } }`,
    `<p #leave *_if="1"></p> <p *_else #other></p> <p *_for="n of [1]" #row (click)="refs.«"leave"»laeve.focus()">{refs.leave.id}</p>`,
  );
});

Deno.test("a child with a value binding serves as a field, of the type of that binding", async () => {
  await check(
    `class MyStep extends Component.with({ bindings: { value: 0 }, htmlsheet: "{value}" }) {}
    class MyNamed extends MyStep.with({ bindings: { name: "" } }) {}
    class MyBox extends Component.with({ htmlsheet: "" }) {}
    export class App extends Component.with({ url: import.meta.url, uses: [MyStep, MyNamed, MyBox], bindings: { n: 1, text: "" } }) {
      form = new FormGroup({
        n: new FormControl(5),
        maybe: new FormControl<number | null>(null),
        inner: new FormGroup({ text: new FormControl("") }),
      });
      built = new FormGroup();
    }`,
    `<my-step *_fmtvalue="n"/> <my-step *_fmtval="n_"/> <p is="my-step" *_fmtvalue="n"></p> <my-step *_fmtvalue="«"value" of MyStep»text"/>
    <my-step *_control="form.controls.n"/> <p is="my-step" *_control="form.controls.maybe"></p>
    <my-step *_control="«holds 'string'.*'number'»form.controls.inner.controls.text"/>
    <form *_form="form"><my-step name="n"/> <my-step name="maybe"/> <my-step name="«holds 'string'»inner.text"/></form>
    <form *_form="form"><my-step name="«Did you mean "maybe"»mabye"/> <my-named name="own"/> <my-box name="own"/></form>
    <my-box «no "value"»*_control="form.controls.n"/> <my-box «no "value"»*_fmtvalue="n"/> <input is="my-box" *_fmtvalue="text">
    <form *_form="built"><my-step name="any"/></form>`,
  );
});
