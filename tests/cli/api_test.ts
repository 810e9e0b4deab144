import assert from "node:assert/strict";
import { createApiHandler } from "../../cli/server/api.ts";
import { startServer } from "../../cli/server/server.ts";
import { UserError } from "../../cli/user_error.ts";
import { Http } from "../../core/features/http/http.ts";
import { PYROES, testApi } from "../http/api_contract.ts";
import { type Files, makeApp, startCli, utf16 } from "../support/cli.ts";

const RECORDS = JSON.stringify(PYROES, null, 2);

const folderWith = (files: Files) => makeApp({ "deno.json": null, ...files }, "my äpp");

/** What the API lists when the first of `files` is its data, or else what the user is told. */
async function listFrom(files: Files, data?: string, index = "pyd"): Promise<unknown> {
  using folder = folderWith(files);
  try {
    const handle = await createApiHandler({ url: "api", mod: folder.path(Object.keys(files)[0]), data, index });
    return await (await handle(new Request("http://server/api")))!.json();
  } catch (error) {
    assert.ok(error instanceof UserError, error as Error);
    return error.describe();
  }
}

testApi("the dev server's API", async () => {
  const folder = folderWith({ "index.html": "<!doctype html><title>App</title>", "pyroes.json": RECORDS });
  const api = { url: "api/pyroes/", mod: "pyroes.json", index: "pyd" };
  const server = await startServer({ dir: folder.root, port: 0, api, log() {} });
  return {
    url: new URL("api/pyroes", server.url).href,
    async [Symbol.asyncDispose]() {
      using _ = folder;
      await server.close();
      assert.equal(folder.read("pyroes.json"), RECORDS);
    },
  };
});

Deno.test("the --api flags start an API that answers what Http.serve does", async () => {
  using folder = folderWith({
    "index.html": "<!doctype html><title>App</title>",
    "app/mock.ts": `export const others = [], PYROES: object[] = ${RECORDS};`,
  });
  const flags = ["--api-url", "/api/pyroes", "--api-mod", "app/mock.ts", "--api-data", "PYROES", "--api-index", "pyd"];
  await using server = startCli(["serve", folder.root, "--port", "0", ...flags]);
  const [origin] = await server.printed(/http:\S+/);
  const url = `${origin}api/pyroes`, http = new Http({ url });
  const exercise = () =>
    http.post({ data: { name: "Pyra" } }).switchMap(http.get({ data: { name: "pyr" } })).toPromise();
  const stop = Http.serve(PYROES, { url, index: "pyd" });
  const fromMemory = await exercise();
  stop();
  assert.equal(await exercise(), fromMemory);
  assert.deepEqual(JSON.parse(fromMemory), [PYROES[0], { pyd: 13, name: "Pyra" }]);
});

Deno.test("the records are the named export or key, or else the default or the only array", async () => {
  assert.deepEqual(await listFrom({ "a.js": `console.log("noise"); export const n = 1, all = ${RECORDS};` }), PYROES);
  assert.deepEqual(await listFrom({ "a.ts": `export const other = []; export default ${RECORDS};` }), PYROES);
  assert.deepEqual(await listFrom({ "a.json": `{ "version": 1, "all": ${RECORDS} }` }), PYROES);
  assert.deepEqual(await listFrom({ "a.JSON": `{ "other": [], "all": ${RECORDS} }` }, "all"), PYROES);
});

Deno.test("a data module imports through the app's own import map", async () => {
  const files = {
    "app/mock.ts": `import { Pyro } from "pyro"; export default [new Pyro()];`,
    "pyro.ts": "export class Pyro { toJSON() { return { pyd: 1 }; } }",
    "deno.json": JSON.stringify({ imports: { pyro: "./pyro.ts" } }),
  };
  assert.deepEqual(await listFrom(files), [{ pyd: 1 }]);
});

Deno.test("a byte-order mark, UTF-16 or CRLF changes nothing, and another encoding is named", async () => {
  const units = (text: string) => Array.from(text, (character) => character.charCodeAt(0));
  for (const [name, text] of [["a.json", RECORDS], ["a.ts", `export default ${RECORDS}`]]) {
    for (const content of [`\uFEFF${text.replaceAll("\n", "\r\n")}`, utf16(text), utf16(text).slice(2)]) {
      assert.deepEqual(await listFrom({ [name]: content }), PYROES);
    }
    assert.match(`${await listFrom({ [name]: new Uint8Array(units(text)) })}`, /a\.\w+:9:\d+: .*Windows-1252/);
  }
});

Deno.test("a mistake in the data names the file, the place and the remedy", async () => {
  const cases: [Parameters<typeof listFrom>, RegExp][] = [
    [[{ "a.json": '[\n  { "pyd": 1 },\n]' }], /a\.json:3:1: This is not JSON: "\]"/],
    [[{ "a.json": "[{ pyd: 1 }]" }], /a\.json:1:4: .*double quotes/],
    [[{ "a.json": '[{ "pyd": "1' }], /a\.json:1:13: .*the end/],
    [[{ "a.json": "\n" }], /is empty.*write \[\]/],
    [[{ "a.json": "null" }], /No key is an array/],
    [[{ "a.json": '{ "a": [], "b": [] }' }], /--api-data: a, b/],
    [[{ "a.ts": "export const PYROES = [];" }, "Pyroes"], /Did you mean "PYROES"/],
    [[{ "a.ts": "\nexport const = [];" }], /cannot be loaded[^]*a\.ts:2:14/],
    [[{ "a.json": RECORDS }, undefined, "id"], /a\.json: Record 1 .*--api-index.*pyd, name/],
    [[{ "a.csv": "pyd\n1" }], /\.ts, \.js or \.json/],
  ];
  for (const [args, message] of cases) assert.match(`${await listFrom(...args)}`, message);
  await assert.rejects(createApiHandler({ url: "/", mod: "a.json" }), /--api-url/);
});
