/** What the in-memory API does, whether `Http.serve` or the dev server runs it. */
import assert from "node:assert/strict";
import { Http } from "../../core/features/http/http.ts";

export const PYROES = [{ pyd: 11, name: "Pyro Nakamura", city: "Tokyo" }, { pyd: 12, name: "Émile +1", city: "Lyon" }];

/** `start` serves `PYROES` by their `pyd`, and says where. */
export function testApi(where: string, start: () => Promise<{ url: string } & AsyncDisposable>): void {
  const mode = "json";
  const test = (name: string, body: (http: Http, url: string) => Promise<void>) =>
    Deno.test(`${where} ${name}`, async () => {
      await using api = await start();
      await body(new Http({ url: api.url }), api.url);
    });

  test("lists, gets and searches in any letter case", async (http) => {
    const search = (data: object) => http.get({ data, mode }).toPromise();
    assert.deepEqual(await search({}), PYROES);
    assert.deepEqual(await http.get("12/", { mode }).toPromise(), PYROES[1]);
    assert.deepEqual(await search({ name: "NAKA" }), [PYROES[0]]);
    assert.deepEqual(await search({ name: "e\u0301mile +" }), [PYROES[1]]);
    assert.deepEqual(await search({ pyd: 1, city: "lyon" }), [PYROES[1]]);
    assert.deepEqual(await search({ city: ["lyon", "tokyo"] }), PYROES);
    for (const data of [{ name: ".*" }, { missing: "undefined" }, { constructor: "" }]) {
      assert.deepEqual(await search(data), []);
    }
  });

  test("creates, updates and deletes, and never reuses an index", async (http, url) => {
    await http.delete(12).toPromise();
    const created = await new Http({ url, fullresp: true }).post({ data: { pyd: 0, name: "New" }, mode }).toPromise();
    assert.deepEqual([created.status, created.body], [201, { pyd: 13, name: "New" }]);
    assert.match(created.headers.get("location")!, /\/api\/pyroes\/13$/);
    await http.patch(13, { data: { city: "Oslo" } }).toPromise();
    await http.put(11, { data: { name: "Replaced" } }).toPromise();
    await http.patch({ data: { pyd: "13", age: 3 } }).toPromise();
    await http.post({ data: new URLSearchParams({ name: "A form" }) }).toPromise();
    assert.deepEqual(await http.get({ mode }).toPromise(), [
      { pyd: 11, name: "Replaced" },
      { pyd: 13, name: "New", city: "Oslo", age: 3 },
      { pyd: 14, name: "A form" },
    ]);
  });

  test("gives records created at the same time an index each", async (http) => {
    const created = await Promise.all([1, 2, 3].map(() => http.post<{ pyd: number }>({ data: {}, mode }).toPromise()));
    assert.deepEqual(created.map(({ pyd }) => pyd).sort(), [13, 14, 15]);
  });

  test("refuses bad JSON with 400 and an unknown record with 404, and changes nothing", async (http) => {
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    for (const data of ['{"name":', "", "[]", "null", "7", '{"a=b']) {
      for (
        const request of [
          http.post({ data }),
          http.post({ data, headers }),
          http.put(11, { data }),
          http.patch(11, { data }),
        ]
      ) {
        await assert.rejects(request.toPromise(), { status: 400, text: /JSON/ });
      }
    }
    const data = { name: "x" };
    for (
      const request of [http.get(99), http.get("%"), http.put(99, { data }), http.patch(99, { data }), http.delete(99)]
    ) {
      await assert.rejects(request.toPromise(), { status: 404, text: /No record has the pyd/ });
    }
    await assert.rejects(http.put(11, { data: { pyd: 12 } }).toPromise(), { status: 400 });
    await assert.rejects(http.put({ data }).toPromise(), { status: 400 });
    await assert.rejects(http.post({ data: { pyd: [1] } }).toPromise(), { status: 400 });
    await assert.rejects(http.post({ data: { pyd: 11 } }).toPromise(), { status: 409 });
    await assert.rejects(http.delete().toPromise(), { status: 405 });
    assert.deepEqual(await http.get({ mode }).toPromise(), PYROES);
  });
}
