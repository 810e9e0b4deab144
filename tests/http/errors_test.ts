import "../support/dom.ts";
import assert from "node:assert/strict";
import { Component, Http } from "../../mod.ts";
import { click, render, waitFor } from "../../testing.ts";
import { captureErrors } from "../support/errors.ts";
import { WAYS_TO_FAIL } from "../support/failures.ts";

Deno.test("an error in an interceptor is reported once, with its component, and the next request works", async () => {
  using _api = Http.serve([{ id: 1 }]);
  for (const way of [...WAYS_TO_FAIL, (request, next) => next(request).map(WAYS_TO_FAIL[0])]) {
    let isBroken = true;
    const interceptors = (request, next) => isBroken ? way(request, next) : next(request);
    const http = new Http({ url: "api", interceptors });
    class List extends Component.with({ bindings: { text: "" }, htmlsheet: `<button (click)="ask">{text}</button>` }) {
      ask() {
        http.get().subscribe(this.text_);
      }
      loading() {
        this.ask();
      }
    }
    let view;
    for (const step of [async () => view = await render(List), () => click("button")]) {
      const errors = await captureErrors(async (errors) => {
        await step();
        await waitFor(() => assert.ok(errors.length));
      });
      assert.equal(errors.length, 1);
      assert.match(errors[0].message, /^List: no$/);
    }
    isBroken = false;
    await click("button");
    await waitFor(() => assert.equal(view.text(), '[{"id":1}]'));
    view.destroy();
  }
});
