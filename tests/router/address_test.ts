import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { formatAddress, parseAddress, resolveLink } from "../../router/address.ts";

const awkward = fc.string({ unit: fc.constantFrom(..."/;=%?#&+. \\aé火😀") });
const text = fc.oneof(awkward, fc.string({ unit: "binary" }), fc.constant("__proto__"));
const record = fc.array(fc.tuple(text, text)).map(Object.fromEntries);

Deno.test("any params, query and fragment survive being written to a URL and read back", async () => {
  const segments = fc.array(text.filter((segment) => !/^\.{0,2}$/.test(segment)));
  await fc.assert(
    fc.property(segments, record, record, text, (segments, params, query, fragment) => {
      const address = { segments: [...segments], params, query, fragment };
      const url = new URL(formatAddress(address), "http://localhost");
      assert.equal(url.host, "localhost");
      assert.deepEqual(parseAddress(url.pathname + url.search + url.hash), address);
    }),
    { seed: 4, numRuns: 500 },
  );
});

Deno.test("any junk is an address, and one that stays on the site", async () => {
  await fc.assert(
    fc.property(text, (junk) => assert.match(formatAddress(parseAddress(junk + "\ud800")), /^\/(?![/\\])/)),
    { seed: 4, numRuns: 500 },
  );
  assert.deepEqual(parseAddress("/a;share=100%").params, { share: "100%" });
  assert.equal(parseAddress("/a;b=%".repeat(50_000)).segments.length, 50_000);
});

Deno.test("links resolve against a route", () => {
  const current = parseAddress("/a/b;p=1?q=2");
  const cases = [["", "/a/b"], [".", "/a/b"], ["..", "/a"], ["../c", "/a/c"], ["c", "/a/b/c"], ["../../..", "/"]];
  cases.push(["#f", "/a/b;p=1?q=2#f"], ["?r=3", "/a/b;p=1?r=3"], [["/u", "x/y", { n: 0, no: null }], "/u/x%2Fy;n=0"]);
  for (const [link, url] of cases) assert.equal(formatAddress(resolveLink(link, current.segments, current)), url);
});

Deno.test("half a surrogate pair reads as it would be written, so an address stays the same when it is read back", () => {
  assert.deepEqual(parseAddress("/;\ud83d=1;\udd25=2").params, { "\ufffd": "2" });
});
