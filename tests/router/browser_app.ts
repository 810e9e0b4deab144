import { binding, bootstrap, Component, Module, Observable } from "antylar";

export { survivors } from "../support/survivors.ts";

export const pulse = binding(0);
export const refs: WeakRef<object>[] = [];
export const control = { mayLeave: true, heard: 0 };

class Brief extends Component.with({
  cacheable: false,
  htmlsheet: `<p #text>{params.n} {pulse}</p><a routerLink="/" routerLinkActive="on">Home</a><router-outlet/>`,
}) {
  pulse = pulse;
  subscription = pulse.subscribe(() => control.heard++);

  override loaded() {
    refs.push(new WeakRef(this), new WeakRef(this.refs.text), new WeakRef(this.subscription));
  }
}

class Long extends Component.with({
  cacheable: false,
  bindings: { rows: [] as number[] },
  htmlsheet: `<p *_for="row of rows" [id]="'row-' + row">{row}</p>`,
}) {
  override loading() {
    Observable.timer(30).subscribe(() => this.rows = [...Array(300).keys()]);
  }
}

class Plain extends Component.with({ htmlsheet: "<h1>{route.path}</h1><output>{params.text}</output>" }) {
  override canDeactivate() {
    return control.mayLeave;
  }
}

class Asking extends Component.with({
  bindings: { answer: "none" },
  htmlsheet: `<button (click)="box.showModal()"></button><output>{answer}</output>
    <dialog #box (close)="answer = box.returnValue"></dialog><dialog open></dialog>`,
}) {}

class Shell extends Component.with({
  htmlsheet: `<a routerLink="/anchor">Anchor</a> <span routerLink="/span">Span</span><router-outlet/>`,
  stylesheet: ":host { display: block; min-height: 2000px }",
}) {}

class App extends Module.with({
  components: Shell,
  routes: [
    { path: "one/:n", component: Brief, children: { path: "", component: Plain } },
    { path: "two/:n", component: Brief },
    { path: "asking", component: Asking },
    { path: "long", component: Long },
    { path: "**", component: Plain },
  ],
}) {}

export const { router } = await bootstrap(App, location.search === "?memory" ? { history: "memory" } : {});
