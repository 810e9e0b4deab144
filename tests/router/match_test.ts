import assert from "node:assert/strict";
import { parseAddress, stripBase } from "../../router/address.ts";
import { inMatchingOrder, matchRoutes, segmentsOf } from "../../router/match.ts";
import { float, int } from "../../router/transforms.ts";

function table(...routes) {
  return inMatchingOrder(
    routes.map((route) => ({
      definition: { component: Object, ...route },
      segments: segmentsOf(route.path),
      children: [],
    })),
  );
}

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
