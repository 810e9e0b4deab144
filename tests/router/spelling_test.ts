import { idle, page, shown, start } from "./app.ts";
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { stripBase } from "../../router/address.ts";

const ANY = [{ path: "**", component: page("any") }];
const urlOf = (app) => app.router.route_.value.url;

const PIECES = [
  ..."aZ0-._~!$&'()*+,;=:@",
  "%20",
  "%2f",
  "%2F",
  "%3B",
  "%25",
  "%41",
  "%c3%a9",
  "%E7%81%AB",
  "%ff",
  "%00",
];
const text = (...more) =>
  fc.array(fc.constantFrom(...PIECES, ...more), { maxLength: 6 }).map((parts) => parts.join(""));
const after = (mark) => fc.option(text("/", "?").map((rest) => mark + rest), { nil: "" });
/** As a browser has it once it is opened: without dot segments, and with `'` escaped in the query. */
const legalUrl = fc.tuple(fc.array(text(), { minLength: 1, maxLength: 3 }), after("?"), after("#"))
  .map(([segments, query, fragment]) => new URL(`http://a/${segments.join("/")}${query}${fragment}`).href.slice(8));

Deno.test("any legal address stays as it was opened, in the address bar and in route.url, in each history", async () => {
  const { origin } = location;
  const modes = [
    [{ history: "browser" }, origin],
    [{ history: "browser", base: "/café/" }, origin + "/caf%c3%a9"],
    [{ history: "hash" }, origin + "/app.html?x=%7e#"],
    [{ history: "memory" }],
  ];
  await fc.assert(
    fc.asyncProperty(legalUrl, fc.constantFrom(...modes), async (url, [options, prefix]) => {
      if (prefix) history.replaceState(null, "", prefix + url);
      const opened = location.href;
      using app = await start(ANY, prefix ? options : { ...options, url });
      assert.deepEqual([urlOf(app), location.href], [url.replace(/^\/+/, "/"), opened]);
      // As after a login. A link drops only what it must: a second slash at the start, and a bare ? or #.
      if (/^\/\/|^[^?#]*\?(#|$)|#$/.test(url)) return;
      await app.router.routeTo("/elsewhere");
      await app.router.routeTo(url);
      assert.equal(urlOf(app), url);
    }),
    { seed: 12, numRuns: 200 },
  );
  history.replaceState(null, "", origin);
});

Deno.test("the base alone, index.html and an empty hash show the home page, and stay as they are", async () => {
  for (
    const [opened, options, url] of [
      ["/app", { base: "/app/" }, "/"],
      ["/app?a=1", { base: "/app/" }, "/?a=1"],
      ["/app/index.html#x=1", { base: "/app/" }, "/index.html#x=1"],
      ["/page.html", { history: "hash" }, "/"],
    ]
  ) {
    history.replaceState(null, "", opened);
    using app = await start(ANY, { history: "browser", ...options });
    assert.deepEqual([shown(), urlOf(app), location.href], ["home", url, location.origin + opened]);
  }
  history.replaceState(null, "", "/");
});

Deno.test("an address that begins with two slashes gives no link to another site", async () => {
  history.replaceState(null, "", location.origin + "//other.example/a");
  using app = await start(ANY, { history: "browser", shell: `<a [routerQuery]="{ page: 2 }"></a>` });
  assert.deepEqual([location.pathname, urlOf(app)], ["//other.example/a", "/other.example/a"]);
  assert.equal(document.querySelector("a").getAttribute("href"), "/other.example/a?page=2");
  history.replaceState(null, "", "/");
});

Deno.test("on index.html, a link that is only a query stays on the home page", async () => {
  history.replaceState(null, "", "/index.html");
  using app = await start(ANY, {
    history: "browser",
    shell: `<main><a routerLink="?a=1" routerLinkActive="on"/><router-outlet/></main>`,
  });
  await app.router.routeTo("?a=1");
  assert.deepEqual([urlOf(app), document.querySelector("a").className], ["/index.html?a=1", "on"]);
  await app.router.routeTo("?a=2", { b: 1 });
  assert.deepEqual([urlOf(app), shown()], ["/;b=1?a=2", "home"]);
  history.replaceState(null, "", "/");
});

Deno.test("bases and paths are compared after decoding", async () => {
  for (const [url, base] of [["/%7Eann/a", "/~ann/"], ["/~ann/a", "/%7eann"], ["/my%20app/a", "/my app/"]]) {
    assert.equal(stripBase(url, base), "/a");
  }
  const routes = ["café", "a%20b", "50% off", "@me"].map((path, at) => ({ path, component: page(`p${at}`) }));
  using app = await start(routes);
  const seen = [];
  for (const url of ["/caf%c3%a9", "/a b", "/50%%20off", "/%40me", "/%63afé/"]) {
    await app.router.routeTo(url);
    seen.push(shown());
  }
  assert.deepEqual(seen, ["p0", "p1", "p2", "p3", "p0"]);
});

Deno.test("a redirect and a link keep the spelling of the query and the fragment that they carry", async () => {
  const routes = [{ path: "old", redirectTo: "/new" }, { path: "own", redirectTo: "/new?b=3&c" }, ...ANY];
  routes.push({ path: "new", component: page("new") });
  using app = await start(routes);
  for (
    const [link, url] of [
      ["/old?t=x&t=y+z&flag#token=a&state=x%26y", "/new?t=x&t=y+z&flag#token=a&state=x%26y"],
      ["#part/one", "/new?t=x&t=y+z&flag#part/one"],
      ["/own?a=1,2&b=1&b=2&z", "/new?a=1,2&b=3&z&c"],
      ["/a b/é?q=a b\n#é ", "/a%20b/%C3%A9?q=a%20b%0A#%C3%A9%20"],
      ["/100%", "/100%25"],
      ["//other.example/\\x", "/other.example/%5Cx"],
      ["?", "/other.example/%5Cx"],
    ]
  ) {
    await app.router.routeTo(link);
    assert.equal(urlOf(app), url);
  }
});

Deno.test("a link to the current page adds no history entry, however it is spelled", async () => {
  using app = await start(ANY, { url: "/%61/?q=a+b" });
  await app.router.routeTo("/a", null, { query: { q: "a b" } });
  assert.equal(app.router.canGoBack, false);
  await app.router.routeTo("?q=a+b&q=a+b");
  assert.equal(app.router.canGoBack, true);
  app.router.back();
  await idle();
  assert.equal(urlOf(app), "/a?q=a%20b");
});
