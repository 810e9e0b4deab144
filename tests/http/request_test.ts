import assert from "node:assert/strict";
import { Http } from "../../core/features/http/http.ts";
import type { HttpPath, HttpRequestOptions } from "../../core/features/http/types.ts";
import { binding } from "../../observable/binding.ts";
import { Model } from "../../observable/model.ts";
import { Observable } from "../../observable/observable.ts";
import { type Echo, echo, startServer } from "./server.ts";

const JSON_TYPE = { "Content-Type": "application/json" };
const mode = "json";

const sent = (http: Http, method: "get" | "post", options: HttpRequestOptions, path?: HttpPath) =>
  http[method]<Echo>(path, { ...options, mode }).toPromise();

Deno.test("every method arrives as itself, with or without a path", async () => {
  await using server = await startServer(echo);
  const http = new Http({ url: server.url });
  for (const name of ["get", "post", "put", "patch", "delete", "options"] as const) {
    const bare = await http[name]<Echo>({ mode }).toPromise(), below = JSON.parse(await http[name](0).toPromise());
    assert.deepEqual([bare.method, bare.path, below.path], [name.toUpperCase(), "/api/", "/api/0"]);
  }
  assert.equal(await http.head().toPromise(), "");
});

Deno.test("a path joins the url with one slash, and the queries of both are kept", async () => {
  await using server = await startServer(echo);
  for (const url of ["pyroes?key=k", "pyroes/?key=k"]) {
    const http = new Http({ url: server.url + url });
    for (const path of ["a b?x=1", "/a b?x=1"]) {
      const request = await sent(http, "get", { data: "y=2" }, path);
      assert.deepEqual([request.path, request.query.join(" ")], ["/api/pyroes/a%20b", "key,k x,1 y,2"]);
    }
  }
  assert.equal((await sent(new Http(), "get", {}, new URL(server.url))).path, "/api/");
});

Deno.test("an absolute path works within the url's origin, and its headers go to no other", async () => {
  await using server = await startServer(echo);
  await using other = await startServer(() => assert.fail("The other server got a request."));
  const http = new Http({ url: server.url + "pyroes", headers: { authorization: "secret" } });
  assert.equal((await sent(http, "get", {}, server.url + "page/2")).path, "/api/page/2");
  await assert.rejects(http.get(other.url).toPromise(), /is outside/);
});

Deno.test("in a query a plus survives, and undefined is left out", async () => {
  await using server = await startServer(echo);
  const data = { phone: "+1 555", gone: undefined, none: null, zero: 0, no: false, empty: "", "a&b": "é=#%" };
  const more = { tag: ["x", "y"], since: new Date(0), range: { to: 2 }, term: binding("pyro") };
  const { query, headers } = await sent(new Http({ url: server.url, headers: JSON_TYPE }), "get", {
    data: { ...data, ...more },
  });
  assert.deepEqual(query.map((pair) => pair.join(": ")), [
    ...["phone: +1 555", "zero: 0", "no: false", "empty: ", "a&b: é=#%", "tag: x", "tag: y"],
    ...["since: 1970-01-01T00:00:00.000Z", 'range: {"to":2}', "term: pyro"],
  ]);
  assert.equal(headers["content-type"], undefined);
});

Deno.test("data goes as JSON, as a form where the header says so, or as it is", async () => {
  await using server = await startServer(echo);
  const plain = new Http({ url: server.url }), json = new Http({ url: server.url, headers: JSON_TYPE });
  const form = "application/x-www-form-urlencoded";
  const cases: [Http, HttpRequestOptions, string | undefined, string][] = [
    [plain, { data: { name: "é", gone: undefined } }, "application/json", '{"name":"é"}'],
    [plain, { data: [1, null] }, "application/json", "[1,null]"],
    [plain, { data: 0 }, "application/json", "0"],
    [json, { data: { a: "+1 5", b: undefined }, headers: { "content-TYPE": form } }, form, "a=%2B1+5"],
    [json, { data: new URLSearchParams({ a: "1" }) }, `${form};charset=UTF-8`, "a=1"],
    [json, { data: '{"already":1}' }, "application/json", '{"already":1}'],
    [json, { data: new Blob(["a,b"], { type: "text/csv" }) }, "text/csv", "a,b"],
    [plain, { data: new TextEncoder().encode("raw") }, undefined, "raw"],
    [json, {}, undefined, ""],
  ];
  for (const [http, options, type, body] of cases) {
    const request = await sent(http, "post", options);
    assert.deepEqual([request.headers["content-type"], request.body], [type, body]);
  }
});

Deno.test("FormData, uploads and objects with a file are multipart, despite a default JSON content type", async () => {
  await using server = await startServer(echo);
  const http = new Http({ url: server.url, headers: JSON_TYPE });
  const file = new File([new Uint8Array([0, 255, 13, 10])], "é 1.png", { type: "image/png" });
  const part = (field: string) => [field, "é 1.png", "image/png", [0, 255, 13, 10]];
  const data = new FormData();
  data.append("photo", file);
  assert.deepEqual((await sent(http, "post", { data })).parts, [part("photo")]);
  assert.deepEqual((await sent(http, "post", { data: { id: 1, file } })).parts, [["id", "1"], part("file")]);
  const one = await http.upload<Echo>("photos", file, { mode }).toPromise();
  assert.deepEqual([one.method, one.path, one.parts], ["POST", "/api/photos", [part("file")]]);
  const two = await http.upload<Echo>("", [file, file], { mode, field: "f", data: { id: 1 } }).toPromise();
  assert.deepEqual(two.parts, [["id", "1"], part("f"), part("f")]);
});

Deno.test("a mistaken call is explained at once", () => {
  // deno-lint-ignore no-explicit-any
  const Loose: any = Http, http = new Loose();
  assert.throws(() => new Loose("api/"), /new Http\(\{ url: "api\/" \}\)/);
  assert.throws(() => new Loose({ fullResp: true }), /Did you mean "fullresp"/);
  assert.throws(() => new Loose({ interceptors: [{}] }), /An interceptor is a function/);
  assert.throws(() => http.post("x", { name: "Ada" }), /unknown option "name".*data/);
  assert.throws(() => http.post("x", new FormData()), /write \{ data: … \}/);
  assert.throws(() => http.get({ mode: "JSON" }), /Did you mean "json"/);
  assert.throws(() => http.get({ timeout: "5s" }), /milliseconds, but got "5s"/);
  assert.throws(() => http.upload("x", undefined), /takes a File/);
});

Deno.test("AnPyLar's keywords get the right form", () => {
  const http = new Http();
  assert.throws(() => http.get({ url: "api/x" }), /write http\.get\("api\/x"\)/);
  assert.throws(() => http.put({ url: 7, data: {}, headers: {} }), /write http\.put\(7, \{ data, headers \}\)/);
  assert.throws(() => http.get("x", { fullresp: true }), /new Http\(\{ fullresp: … \}\)/);
});

Deno.test("maps, sets and bindings arrive with their content, in JSON, a query and a form", async () => {
  await using server = await startServer(echo);
  const http = new Http({ url: server.url });
  class Pyro extends Model.with({ bindings: { name: "Ada" } }) {}
  const data = new Map([["tags", new Set([1, 2])], ["by", binding(new Pyro())], ["at", binding(new Date(0))]]);
  const at = "1970-01-01T00:00:00.000Z", fields = [["tags", "1"], ["tags", "2"], ["by", '{"name":"Ada"}'], ["at", at]];
  assert.deepEqual(JSON.parse((await sent(http, "post", { data })).body), { tags: [1, 2], by: { name: "Ada" }, at });
  assert.equal((await sent(http, "post", { data: binding(new Pyro()) })).body, '{"name":"Ada"}');
  assert.deepEqual((await sent(http, "get", { data })).query, fields);
  const form = { data: { ...Object.fromEntries(data), files: new Set([new File(["a"], "f", { type: "a/b" })]) } };
  assert.deepEqual((await sent(http, "post", form)).parts, [...fields, ["files", "f", "a/b", [97]]]);
});

Deno.test("data that would arrive empty is refused, and nothing is sent", async () => {
  let requests = 0;
  await using server = await startServer((_, response) => response.end(`${++requests}`));
  const http = new Http({ url: server.url }), file = new File(["x"], "a.txt");
  const opaque = [
    ...[new ReadableStream(), new Response("x"), Promise.resolve(1), Observable.of(1), new WeakMap()],
    ...[(async function* () {})(), { async *[Symbol.asyncIterator]() {} }],
  ];
  const types = [undefined, "application/x-www-form-urlencoded", "multipart/form-data"];
  const refused = (method, data, type?) =>
    assert.rejects(http[method]({ data, headers: type && { "content-type": type } }).toPromise(), /cannot send this/);
  for (
    const data of [...opaque, ...opaque.map((value) => ({ value })), { deep: { file } }, { a: new ArrayBuffer(1) }]
  ) {
    await refused("get", data);
    for (const type of types) await refused("post", data, type);
  }
  for (const data of [() => {}, Symbol(), [file], [1, 2].values()]) await refused("post", data);
  for (const data of [7, [1, 2], ["ab"], { file }, file, new Uint8Array(1)]) await refused("get", data);
  await refused("post", { file }, types[1]);
  await assert.rejects(http.post({ data: opaque[0] }).toPromise(), /ReadableStream.*new Response\(stream\)\.blob/);
  assert.equal(requests, 0);
});
