/** An app with tall pages, fragments, scrolling boxes and plain links. Its options come from the page's `#options`. */
import { bootstrap, Component, Module, Observable } from "antylar";

export { survivors } from "../support/survivors.ts";

export const heard: string[] = [];
export const refs: WeakRef<object>[] = [];

class Tall extends Component.with({
  cacheable: false,
  htmlsheet: `<h1>{route.path}</h1><input>
    <p id="one">1</p><p id="é f">2</p><p id="50%25">3</p><p><a name="named">4</a></p>
    <details><summary>More</summary><p id="folded">5</p></details><p></p>`,
  stylesheet: "p { height: 1000px }",
}) {}

class Boxes extends Component.with({
  bindings: { isFilled: false },
  htmlsheet:
    `<div id="wide"><p></p></div><div id="late"><p *_if="isFilled"></p></div><div id="around"><router-outlet/></div>`,
  stylesheet: "div { height: 50px; overflow: auto; scroll-behavior: smooth } p { width: 3000px; height: 900px }",
}) {
  override loading() {
    this.isFilled = false;
    Observable.timer(30).subscribe(() => this.isFilled = true);
  }
}

class Clicks extends Component.with({
  cacheable: false,
  htmlsheet: `
    <div (click)="hear('outer')" (keydown.enter)="hear('key')" (submit.prevent)="hear('submit')">
      <p (click)="hear('inner')">
        <a id="link" routerLink="/a">link</a> <span id="span" routerLink="/a">span</span>
        <button id="code" (click)="router.routeTo('/a')">code</button>
      </p>
      <p (click)="hear('inner')"><b (click.stop)="hear('stop')"><a id="stopped" routerLink="/a">stopped</a></b></p>
      <form><button id="cancel" (click)="router.routeTo('/a')">cancel</button></form>
      <p routerLink="/b"><a id="nested" routerLink="/a">nested</a></p>
    </div>`,
}) {
  hear(name: string) {
    heard.push(name);
  }
}

class Counted extends Component.with({
  bindings: { n: 0 },
  htmlsheet: `<a #link [routerQuery]="{ n: n + 1 }" routerLinkActive="on">{n}</a>`,
}) {
  override loaded() {
    refs.push(new WeakRef(this), new WeakRef(this.refs.link), new WeakRef(this.route.data.big));
  }

  override canDeactivate() {
    return Promise.resolve(true);
  }
}

class Lazy extends Module.with({ routes: { path: "known", component: Tall } }) {}

class App extends Module.with({
  routes: [
    ...["", "a", "b", "c", "docs/**", "**"].map((path) => ({ path, component: Tall })),
    { path: "boxes", component: Boxes, children: { path: "", component: Tall } },
    { path: "clicks", component: Clicks },
    { path: "lazy", loadChildren: () => Promise.resolve(Lazy) },
    {
      path: "counted",
      loadComponent: () => Promise.resolve(Counted),
      inputs: true,
      rerunOn: "query",
      resolve: { big: () => ({}) },
    },
  ],
}) {}

export const app = await bootstrap(App, JSON.parse(document.getElementById("options")?.dataset.value ?? "{}"));
export const { router } = app;
