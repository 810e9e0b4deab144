import assert from "node:assert/strict";
import { assertMarkedProblems } from "./support.ts";

Deno.test("a request that nothing subscribes to is reported, and so is an awaited observable", async () => {
  await assertMarkedProblems({
    "main.ts": `
      import { Component, Http, type Observable, Subject } from "antylar";
      class Books {
        http = new Http({ url: "api/books" });
        remove(id: number) { return this.http.delete(id).map(() => id); }
        removeNow(id: number) { const request = this.remove(id).share(); request.subscribe(() => {}); return request; }
        again(): Observable<string> { return this.again(); }
      }
      export class App extends Component.with({ url: import.meta.url, services: { books: Books }, bindings: { n: 0 } }) {
        clear() { return this.books.http.delete(); }
        async go() {
          «never sent»this.books.http.post({ data: {} });
          «never sent»this.books.remove(1).retry(2);
          «no promise»await this.books.remove(1);
          console.log(«no promise»await new Subject());
          this.books.remove(1).subscribe(() => {});
          await this.books.remove(1).toPromise();
          this.books.remove(1).publish().autoConnect(0);
          this.books.removeNow(1);
          this.books.again();
          await this.n_;
        }
      }`,
    "main.html": `<p (click)="n++; «never sent»books.remove(n)" (dblclick)="«never sent»clear"></p>
      <p (click)="books.removeNow(n)" (dblclick)="clear().subscribe(() => 1)" (keydown)="go">{books.http.get()}</p>`,
  });
});

Deno.test("a plain field that is set after its template has read it gets a warning", async () => {
  const { notes } = await assertMarkedProblems({
    "main.ts": `
      import { Component, FormControl, FormGroup, mount } from "antylar";
      class MyCard extends Component.with({ htmlsheet: "<b>{userName}</b><b>{mounted}</b><slot/>" }) {
        userName = "";
        mounted = "";
        clear() { this.userName = this.mounted = ""; }
      }
      export class App extends Component.with({ url: import.meta.url, uses: MyCard, bindings: { open: false } }) {
        declare inherited: string;
        books: string[] = [];
        form = new FormGroup({ title: new FormControl("") });
        count = 0;
        ready = false;
        early = ""; fixed = ""; inside = ""; beside = ""; projected = ""; handled = "";
        constructor() { super(); this.prepare(); }
        prepare() { this.early = "a"; }
        override loading() {
          Promise.resolve(["a"]).then((books) => this.books = books);
          this.form = new FormGroup({ title: new FormControl("a") });
          [this.ready] = [true];
          this.inside = this.beside = this.projected = this.handled = this.inherited = "a";
          this.books = [];
        }
        draft = "";
        up = 0; down = 0; negated = 0;
        step() { this.up++; --(this.down); return -this.negated; }
        withFixed(text: string) { this.fixed = text; return this; }
        override destroyed() { this.fixed = ""; }
      }
      await mount(MyCard, document.body, { mounted: "a" });`,
    "main.html": `<p *_for="book of books">{book}</p> <form *_form="form"></form> <p *_if="!ready"></p>
      <button (click)="open = true; count++">{open}: {Math.abs(count)}</button> <p (click)="handled.trim()">{early}</p>
      <input [value]="draft" (input)="draft = $event.target.value"> <p>{fixed} {up} {down} {negated}</p> <p *_if="open">{inside}</p> <p>{open && beside}</p> <p>{inherited}</p>
      <my-card [userName]="'a'">{projected}</my-card>`,
  });
  const found = notes.map(({ message, place }) => `${/^Warning: .*"(\w+)" is a plain/.exec(message)[1]} ${place.line}`);
  assert.deepEqual(found, ["count 2", "books 18", "form 19", "ready 20", "up 26", "down 26"]);
});
