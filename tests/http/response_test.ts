import assert from "node:assert/strict";
import { Http } from "../../core/features/http/http.ts";
import { HttpError } from "../../core/features/http/http_error.ts";
import type { HttpInterceptor, HttpProgress } from "../../core/features/http/types.ts";
import { Owner, withOwner } from "../../observable/owner.ts";
import { fakeClock } from "../../testing/clock.ts";
import { captureErrors } from "../support/errors.ts";
import { type Echo, echo, type Handler, reply, startServer } from "./server.ts";

/** A server that never finishes its answer, and tells when a request has come and when its client has left. */
function stalling(start: Handler = () => {}) {
  const arrived = Promise.withResolvers<void>(), left = Promise.withResolvers<void>();
  const handler: Handler = (request, response) => {
    response.on("close", left.resolve);
    start(request, response);
    arrived.resolve();
  };
  return { handler, arrived: arrived.promise, left: left.promise };
}

Deno.test("a request is cold: each subscription sends it once", async () => {
  let requests = 0;
  await using server = await startServer((_, response) => response.end(`${++requests}`));
  const request = new Http({ url: server.url }).post();
  assert.deepEqual([await Array.fromAsync(request), await Array.fromAsync(request)], [["1"], ["2"]]);
});

Deno.test("an error status is an HttpError in every mode, and with fullresp a value", async () => {
  for (const status of [400, 404, 500]) {
    await using server = await startServer(reply(status, "<h1>No</h1>", { "x-reason": "test" }));
    for (const mode of ["text", "json", "binary"] as const) {
      const error = await new Http({ url: server.url }).get("x", { mode }).toPromise().catch((error) => error);
      assert.ok(error instanceof HttpError);
      assert.deepEqual([error.kind, error.status, error.text], ["status", status, "<h1>No</h1>"]);
      assert.equal(error.message, `GET ${server.url}x: status ${status}`);
    }
    const [full] = await Array.fromAsync(new Http({ url: server.url, fullresp: true }).get({ mode: "json" }));
    assert.deepEqual([full.ok, full.status, full.body, full.headers.get("x-reason")], [false, status, null, "test"]);
  }
});

Deno.test("a 204 or an empty 200 is null as JSON, and empty otherwise", async () => {
  for (const handler of [reply(204), reply(200, "")]) {
    await using server = await startServer(handler);
    const http = new Http({ url: server.url });
    assert.equal(await http.get({ mode: "json" }).toPromise(), null);
    assert.equal(await http.get({ mode: "xml", progress() {} }).toPromise(), null);
    assert.equal(await http.get().toPromise(), "");
    assert.deepEqual(await http.get({ mode: "binary" }).toPromise(), new Uint8Array());
  }
});

Deno.test("a real parse error keeps the status and the text", async () => {
  await using server = await startServer(reply(201, "{oops"));
  const request = new Http({ url: server.url }).get({ mode: "json" });
  await assert.rejects(request.toPromise(), { name: "HttpError", kind: "parse", status: 201, text: "{oops" });
  const full = await new Http({ url: server.url, fullresp: true }).get({ mode: "json" }).toPromise();
  assert.deepEqual([full.ok, full.status, full.text], [false, 201, "{oops"]);
});

Deno.test("text is decoded by its byte-order mark or declared character set", async () => {
  const cases: [number[], string][] = [
    [[0xC3, 0xA9], ""],
    [[0xE9], '; charset="ISO-8859-1"'],
    [[0xEF, 0xBB, 0xBF, 0xC3, 0xA9], "; charset=latin1"],
    [[0xFF, 0xFE, 0xE9, 0], ""],
    [[0xC3, 0xA9], "; charset=nonsense"],
  ];
  for (const [bytes, charset] of cases) {
    await using server = await startServer(
      reply(200, new Uint8Array(bytes), { "content-type": `text/plain${charset}` }),
    );
    assert.equal(await new Http({ url: server.url }).get().toPromise(), "é");
  }
});

Deno.test("binary data comes back byte for byte, with its download progress", async () => {
  const bytes = Uint8Array.from({ length: 300_000 }, (_, index) => index % 256);
  await using server = await startServer(reply(200, bytes, { "content-length": `${bytes.length}` }));
  const steps: HttpProgress[] = [];
  const request = new Http({ url: server.url }).get({ mode: "binary", progress: (step) => steps.push(step) });
  assert.deepEqual(await request.toPromise(), bytes);
  assert.deepEqual(steps.at(-1), { direction: "download", loaded: bytes.length, total: bytes.length });
});

Deno.test("a progress callback that throws is reported, and the request goes on", async () => {
  await using server = await startServer(reply(200, "whole"));
  const errors = await captureErrors(async () => {
    assert.equal(await new Http({ url: server.url }).get({ progress: () => assert.fail("bar") }).toPromise(), "whole");
  });
  assert.equal(errors[0].message, "bar");
});

Deno.test("a connection dropped before or during the answer is an error, also with fullresp", async () => {
  const before: Handler = (request) => request.socket.destroy();
  const during: Handler = (request, response) =>
    response.writeHead(200, { "content-length": "100" }).write("half", () => request.socket.destroy());
  for (const handler of [before, during]) {
    await using server = await startServer(handler);
    const request = new Http({ url: server.url, fullresp: true }).get();
    await assert.rejects(request.toPromise(), { name: "HttpError", kind: "network", status: 0, text: "" });
  }
});

Deno.test("a time-out covers the body too, and aborts the request", async () => {
  await using server = await startServer((request, response) => stall.handler(request, response));
  let stall: ReturnType<typeof stalling>;
  using clock = fakeClock();
  const http = new Http({ url: server.url, timeout: 5000 });
  for (const timeout of [undefined, 300]) {
    stall = stalling((_, response) => response.write("a start"));
    const errors: HttpError[] = [], started = Promise.withResolvers();
    http.get({ timeout, progress: started.resolve }).subscribe({ error: (error) => errors.push(error as HttpError) });
    await started.promise;
    await clock.tick((timeout ?? 5000) - 1);
    assert.equal(errors.length, 0);
    await clock.tick(1);
    assert.deepEqual(errors.map(({ kind, status }) => [kind, status]), [["timeout", 0]]);
    await stall.left;
  }
});

Deno.test("the server sees the abort when a subscription, or its owner, ends", async () => {
  for (const byOwner of [false, true]) {
    const { handler, arrived, left } = stalling();
    await using server = await startServer(handler);
    const owner = new Owner(), heard: unknown[] = [];
    const hear = (event?: unknown) => heard.push(event);
    const request = new Http({ url: server.url }).get();
    const subscription = withOwner(owner, () => request.subscribe({ next: hear, error: hear, complete: hear }));
    await arrived;
    if (byOwner) owner.dispose();
    else subscription.unsubscribe();
    await left;
    assert.deepEqual(heard, []);
  }
});

Deno.test("interceptors nest in order, may be async, and get a fresh request each time", async () => {
  await using server = await startServer(echo);
  const order: string[] = [];
  const stamp = (name: string): HttpInterceptor => async (request, next) => {
    request.headers.append("x-via", await Promise.resolve(name));
    return next(request).doAction(() => order.push(name));
  };
  const request = new Http({ url: server.url, interceptors: [stamp("a"), stamp("b")] }).get<Echo>({ mode: "json" });
  await request.toPromise();
  assert.equal((await request.toPromise()).headers["x-via"], "a, b");
  assert.deepEqual(order, ["b", "a", "b", "a"]);
});

Deno.test("an interceptor can retry through the later ones, or answer by itself", async () => {
  await using server = await startServer((request, response) =>
    reply(request.headers.authorization === "3" ? 200 : 401, "in")(request, response)
  );
  let token = 0;
  const retrying: HttpInterceptor = (request, next) => next(request).retry(2);
  const signing: HttpInterceptor = (request, next) =>
    next({ ...request, headers: new Headers({ authorization: `${++token}` }) });
  assert.equal(await new Http({ url: server.url, interceptors: [retrying, signing] }).get().toPromise(), "in");

  const cached: HttpInterceptor = ({ url }) => ({
    ok: true,
    status: 200,
    headers: new Headers(),
    url,
    body: "kept",
    text: "kept",
  });
  assert.equal(await new Http({ url: server.url, interceptors: cached }).get().toPromise(), "kept");
  const forgetful = new Http({ url: server.url, interceptors: (() => {}) as never });
  await assert.rejects(forgetful.get().toPromise(), /must return next\(request\)/);
});
