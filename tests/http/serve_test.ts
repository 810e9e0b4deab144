import assert from "node:assert/strict";
import { setAppBase } from "../../core/features/http/base.ts";
import { Http } from "../../core/features/http/http.ts";
import type { HttpError } from "../../core/features/http/http_error.ts";
import { Observable } from "../../observable/observable.ts";
import { Owner, withOwner } from "../../observable/owner.ts";
import { fakeClock, waitFor } from "../../testing/clock.ts";
import { collect } from "../support/collect.ts";
import { PYROES, testApi } from "./api_contract.ts";
import { reply, startServer } from "./server.ts";

testApi("Http.serve", () => {
  const stop = Http.serve(PYROES, { url: "api/pyroes/", index: "pyd" });
  return Promise.resolve({ url: "/api/pyroes", [Symbol.asyncDispose]: () => Promise.resolve(stop()) });
});

Deno.test("Http.serve answers its own whole segments only, and only until it is stopped", async () => {
  await using server = await startServer(reply(200, "network"));
  const http = new Http({ url: server.url });
  const stop = Http.serve([], { url: server.url + "pyro" });
  const answers = await Promise.all(["pyro", "pyroes", "pyro/1/powers"].map((path) => http.get(path).toPromise()));
  assert.deepEqual(answers, ["[]", "network", "network"]);
  stop();
  assert.equal(await http.get("pyro").toPromise(), "network");
});

Deno.test("Http.serve works on a copy, with text for an index too", async () => {
  const records = [{ id: "a/b é" }];
  using _ = Http.serve(records);
  const http = new Http({ url: "api" });
  await http.delete(encodeURIComponent("a/b é")).toPromise();
  assert.deepEqual(await http.post({ data: {}, mode: "json" }).toPromise(), { id: "1" });
  assert.deepEqual(records, [{ id: "a/b é" }]);
});

Deno.test("a delayed answer can time out", async () => {
  using _ = Http.serve([], { delay: 30 });
  using clock = fakeClock();
  const http = new Http({ url: "api" });
  const hasty = http.get({ timeout: 29 }).catchException((error) => (error as HttpError).kind);
  const heard = collect(Observable.merge(hasty, http.get()));
  await clock.tick(29);
  assert.deepEqual(heard, ["timeout"]);
  await clock.tick(1);
  await waitFor(() => assert.deepEqual(heard, ["timeout", "[]"]));
});

Deno.test("records that cannot be served are explained", () => {
  assert.throws(() => Http.serve(PYROES), /Record 1 has no number or text in "id".*pyd, name, city/);
  assert.throws(() => Http.serve([{ id: 1 }, { id: "1" }]), /Record 2 repeats the id "1"/);
  assert.throws(() => Http.serve([null as never]), /Record 1 must be an object/);
  assert.throws(() => Http.serve({} as never), /must be an array/);
});

Deno.test("without a page, a relative URL that nothing serves says what to do", async () => {
  await assert.rejects(new Http({ url: "api" }).get().toPromise(), { kind: "network", message: /Http\.serve/ });
});

Deno.test("each app's Http resolves against that app's base", async () => {
  using _ = Http.serve([]);
  const create = () => new Http({ url: "api", fullresp: true });
  const pathOf = async (http: Http<true>) => new URL((await http.get().toPromise()).url).pathname;
  const [german, french, plain] = [new Owner(), new Owner(), new Owner()];
  setAppBase(german, "/de");
  setAppBase(french, "/fr/");
  const clients = [...[german, french, plain].map((app) => withOwner(new Owner(app), create)), create()];
  assert.deepEqual(await Promise.all(clients.map(pathOf)), ["/de/api", "/fr/api", "/api", "/fr/api"]);
  german.dispose();
  french.dispose();
  assert.equal(await pathOf(create()), "/api");
});

Deno.test("using ends an in-memory API", async () => {
  const names = () =>
    new Http({ url: "api/books" }).get<{ name: string }[]>({ mode: "json" }).map(([book]) => book.name).toPromise();
  using _outer = Http.serve([{ id: 1, name: "outer" }], { url: "api/books" });
  {
    using _inner = Http.serve([{ id: 1, name: "inner" }], { url: "api/books" });
    assert.equal(await names(), "inner");
  }
  assert.equal(await names(), "outer");
});
