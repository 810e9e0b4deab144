import assert from "node:assert/strict";
import { emptyFolder } from "../support/cli.ts";

async function runTests(source, env = {}) {
  using folder = emptyFolder();
  folder.write({ "sample_test.ts": source });
  const args = ["run", "-A", import.meta.resolve("../../tools/run_tests.ts"), folder.root];
  const { code, stdout } = await new Deno.Command(Deno.execPath(), { args, env }).output();
  const output = new TextDecoder().decode(stdout).trimEnd();
  return { result: [code, output.split("\n").at(-1)], output };
}

Deno.test("the last line counts passes, failures and skips, and a failure is the exit code", async () => {
  const { result } = await runTests(`
    Deno.test("a", (t) => t.step("inner", () => console.log("ok | 9 passed | 0 failed")));
    Deno.test("b", () => { throw new Error("b"); });
    Deno.test.ignore("c", () => {});`);
  assert.deepEqual(result, [1, "1 passed, 1 failed, 1 skipped"]);
});

Deno.test("a file that cannot load, or a run of nothing, is no success", async () => {
  assert.deepEqual((await runTests("import './missing.ts';")).result, [1, "0 passed, 1 failed"]);
  assert.deepEqual((await runTests("")).result, [1, "0 passed, 0 failed"]);
});

Deno.test("without Chromium a browser test is skipped with advice, and fails under CI", async () => {
  const source = `import { browserTest } from "${import.meta.resolve("../support/browser.ts")}";
    browserTest("a", async () => {});`;
  const { result, output } = await runTests(source, { CHROME_PATH: "no-such-browser", CI: "" });
  assert.deepEqual(result, [0, "0 passed, 0 failed, 1 skipped"]);
  assert.match(output, /apt-get install chromium/);
  assert.deepEqual((await runTests(source, { CHROME_PATH: "no-such-browser", CI: "true" })).result, [
    1,
    "0 passed, 1 failed",
  ]);
});

Deno.test("JSR is asked only when no DOM is named, and happy-dom stands in if it has none", async () => {
  const requests = [];
  await using registry = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    requests.push(request.url);
    return new Response(null, { status: 404 });
  });
  const JSR_URL = `http://127.0.0.1:${registry.addr.port}/`;
  const source = `import "${import.meta.resolve("../support/dom.ts")}"; Deno.test("a", () => document.body.remove());`;
  await runTests(source, { JSR_URL, ANTYLAR_DOM: "happy-dom" });
  assert.deepEqual(requests, []);
  const { result, output } = await runTests(source, { JSR_URL, ANTYLAR_DOM: "" });
  assert.match(requests[0], /@b-fuze\/deno-dom/);
  assert.match(output, /^DOM: happy-dom$/m);
  assert.deepEqual(result, [0, "1 passed, 0 failed"]);
});
