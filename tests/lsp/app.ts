/** The app that the tests of the language server edit. */
import { browserConfig } from "../check/support.ts";

export const FILES = {
  "deno.json": browserConfig(),
  "main.ts": `import { int, Module } from "antylar";
import { Home } from "./home.ts";
/** The first letters of a name. */
function initials(name: string): string { return name.slice(0, 2); }
export class App extends Module.with({
  bindings: { theme: "dark" },
  pipes: { initials },
  directives: { tooltip: (_node: HTMLElement, _text: string) => {} },
  routes: [{ path: "home", component: Home }, { path: "users", children: { path: ":id", component: Home, params: { id: int } } }],
}) {}
`,
  "types.ts": `export interface User {
  /** What others call them. */
  name: string;
  age: number;
}
export type Pet = { kind: "cat"; lives: number } | { kind: "dog"; tricks: string[] };
`,
  "home.ts": `import { Component, FormControl, FormGroup } from "antylar";
import type { Pet, User } from "./types.ts";
import { UserCard } from "./user_card.ts";
export class Home extends Component.with({
  url: import.meta.url,
  uses: [UserCard],
  bindings: {
    /** How often it was clicked. */
    count: 0,
    users: [] as User[],
    user: null as User | null,
    pet: { kind: "cat", lives: 9 } as Pet,
  },
}) {
  declare theme: string;
  #secret = 1;
  private step = 2;
  form = new FormGroup({ mail: new FormControl(""), address: new FormGroup({ city: new FormControl("") }) });
  override loaded(): void {}
  add(): void {
    const { count } = this;
    this.count = count + this.step + this.#secret + this.count_.value;
    this.refs.box.focus();
  }
}
`,
  "home.html": `<input #box> <b>{count} {count_.map(n => n * 2)} {theme}</b>
<user-card *_for="one of users" [user]="one" [(count)]="count" (picked)="box.focus()">{one.name | initials}</user-card>
<p [class]="{ count }" *_if="user">{user_.name_}</p> <form *_form="form"><input name="address.city"></form>
`,
  "user_card.ts": `import { Component, Subject } from "antylar";
import type { User } from "./types.ts";
/** Shows one user. */
export class UserCard extends Component.with({
  bindings: { user: null as User | null, count: 0 },
  required: ["user"],
  htmlsheet: \`<h2>😀 \\u0041 {user?.name}</h2> <slot name="footer"></slot><slot/> {count}\`,
}) {
  picked = new Subject<User>();
}
`,
  "parts/news_box.ts": `import { Component } from "antylar";
export class NewsBox extends Component.with({ url: import.meta.url }) { headline = ""; }
`,
  "parts/news_box.html": "{headline}",
};
