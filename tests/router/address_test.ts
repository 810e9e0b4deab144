import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { encode, formatAddress, formatPath, parseAddress, resolveLink } from "../../router/address.ts";
import { formatQuery } from "../../router/query.ts";
import { routeOf } from "../../router/route.ts";

const awkward = fc.string({ unit: fc.constantFrom(..."/;=%?#&+. \\aé火😀") });
const text = fc.oneof(awkward, fc.string({ unit: "binary" }), fc.constant("__proto__"));
const record = fc.array(fc.tuple(text, text)).map(Object.fromEntries);

Deno.test("any params, query and fragment survive being written to a URL and read back", async () => {
  const segments = fc.array(text.filter((segment) => !/^\.{0,2}$/.test(segment)));
  await fc.assert(
    fc.property(segments, record, record, text, (segments, params, query, fragment) => {
      const url = new URL(
        formatPath(segments, params) + formatQuery(query) + "#" + encode(fragment),
        "http://localhost",
      );
      assert.equal(url.host, "localhost");
      const address = parseAddress(url.pathname + url.search + url.hash), route = routeOf({ address, steps: [] });
      assert.deepEqual([address.segments, route.params, route.query, route.fragment], [
        [...segments],
        params,
        query,
        fragment,
      ]);
    }),
    { seed: 4, numRuns: 500 },
  );
});

Deno.test("any junk is an address, and one that stays on the site", async () => {
  await fc.assert(
    fc.property(
      text,
      (junk) => assert.match(formatAddress(resolveLink(junk + "\ud800", [], parseAddress("//a"))), /^\/(?![/\\])/),
    ),
    { seed: 4, numRuns: 500 },
  );
  const slashes = fc.array(fc.constantFrom("/", "\\", ".", "a", "?")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.oneof(text, slashes), (junk) => {
      const address = parseAddress(junk + "\ud800");
      for (const one of [address, resolveLink(junk, [], address)]) assert.match(formatAddress(one), /^\/(?![/\\])/);
    }),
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
