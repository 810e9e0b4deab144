import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { formatAddress, parseAddress, resolveLink, stripBase } from "../../router/address.ts";
import { inMatchingOrder, matchRoutes, segmentsOf } from "../../router/match.ts";
import { float, int } from "../../router/transforms.ts";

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

Deno.test("only whole segments count, in the base and in a route", () => {
  assert.deepEqual(["/demo", "/de", "/de/x"].map((path) => stripBase(path, "/de/")), [undefined, "", "/x"]);
  assert.equal(matchRoutes(table({ path: "pyro" }), parseAddress("/pyroes")), undefined);
});

Deno.test("params break ties, may be missing, and the wildcard comes last", () => {
  const routes = table(
    { path: "**", title: "lost" },
    { path: "a", title: "plain" },
    { path: "a", title: "numbered", params: { n: int } },
    { path: "b", title: "needy", params: { n: int } },
  );
  const found = (url) => matchRoutes(routes, parseAddress(url))[0].entry.definition.title;
  assert.deepEqual(["/a", "/a;n=1", "/a;n=x", "/b", "/b;n=x"].map(found), "plain numbered plain needy lost".split(" "));
});

Deno.test("matching looks at each route a fixed number of times", () => {
  const looks = (size) => {
    let count = 0;
    const routes = table(...Array.from({ length: size }, (_, n) => ({ path: `page/${n}` })))
      .map((entry) => new Proxy(entry, { get: (target, key) => (count++, target[key]) }));
    matchRoutes(routes, parseAddress("/page/none"));
    return count;
  };
  assert.equal(looks(1000), 10 * looks(100));
});

Deno.test("int and float take nothing but numbers", () => {
  assert.deepEqual([int("-7"), float("1.5e2")], [-7, 150]);
  for (const junk of ["", " ", "1x", "0x10", "Infinity", "1e999", "."]) {
    for (const transform of [int, float]) assert.throws(() => transform(junk), TypeError);
  }
  assert.throws(() => int("1.5"), TypeError);
});

function table(...routes) {
  return inMatchingOrder(
    routes.map((route) => ({
      definition: { component: Object, ...route },
      segments: segmentsOf(route.path),
      children: [],
    })),
  );
}

Deno.test("half a surrogate pair reads as it would be written, so an address stays the same when it is read back", () => {
  assert.deepEqual(parseAddress("/;\ud83d=1;\udd25=2").params, { "\ufffd": "2" });
});
