import assert from "node:assert/strict";
import { Http, Observable, resource, task } from "../../mod.ts";
import { click, mockHttp } from "../../testing.ts";
import { collect } from "../support/collect.ts";
import { manualBackend, renderWith } from "./support.ts";

Deno.test("a task gives its result or keeps its error, and ignores a call while one is pending", async () => {
  const api = manualBackend(), save = task((text) => api.load(text));
  const pending = collect(save.pending_), errors = collect(save.error_.map((error) => error?.message));
  const first = save.run("a");
  assert.equal(await save.run("b"), undefined);
  await api.calls[0].fail(new Error("down"));
  const second = save.run("c");
  await api.calls[1].answer("saved");
  assert.deepEqual([await first, await second, api.inputs()], [undefined, "saved", ["a", "c"]]);
  assert.deepEqual([pending, errors], [[false, true, false, true, false], [undefined, "down", undefined]]);
});

Deno.test("a task's function may give a value or an observable, or throw anything", async () => {
  const results = [[1], Observable.of(1, 2), Observable.empty(), Promise.resolve(Observable.of(3))];
  assert.deepEqual(await Promise.all(results.map((result) => task(() => result).run())), [[1], 2, undefined, 3]);
  for (const run of [() => assert.fail("no"), () => Promise.reject(), () => Observable.throw({ message: "no" })]) {
    const failing = task(run);
    assert.deepEqual([await failing.run(), failing.pending, failing.error instanceof Error], [undefined, false, true]);
  }
});

Deno.test("a double click saves once, and only a success invalidates", async () => {
  let count = 0;
  const answers = [new Response(null, { status: 500 }), "done"];
  using api = mockHttp({ "GET /count": () => count, "POST /count": () => (count++, answers.shift()) });
  const http = new Http({ url: "count" });
  const page = await renderWith(() => ({
    count: resource(() => http.get(), { key: () => ["count", "all"] }),
    add: task(() => http.post(), { invalidates: [["count"]] }),
  }), `<button (click)="add.run()"></button>`);
  await click("button");
  assert.deepEqual([page.count.value, page.add.error.status], ["0", 500]);
  await click("button", { times: 2 });
  assert.deepEqual([page.count.value, api.requests.map(({ method }) => method)], ["2", ["GET", "POST", "POST", "GET"]]);
});

Deno.test("a save goes on when its component ends", async () => {
  const answer = Promise.withResolvers();
  using _api = mockHttp({ "POST /": () => answer.promise });
  const page = await renderWith(() => ({ save: task(() => new Http().post(), { invalidates: [[]] }) }));
  const saving = page.save.run();
  await renderWith(() => ({}));
  answer.resolve(7);
  assert.equal(await saving, "7");
});

Deno.test("a mistaken task is explained", () => {
  assert.throws(() => task(), /takes a function/);
  assert.throws(() => task(() => 1, { invalidates: ["article"] }), /each key is an array/);
  assert.throws(() => task(() => 1, { invalidates: [["article"]] }), /needs an app/);
});
