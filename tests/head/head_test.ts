import "../support/dom.ts";
import assert from "node:assert/strict";
import { binding, bootstrap, Component, head, html, Module, Service } from "../../mod.ts";
import { captureErrors } from "../support/errors.ts";
import { withStage } from "../support/templates.ts";

/** The elements of the head, each as its attributes' values and its text. */
const tags = (css = "meta,link,script") =>
  [...document.head.querySelectorAll(css)].map((element) =>
    [...element.getAttributeNames().map((name) => element.getAttribute(name)), element.textContent].join(" ").trim()
  );

/** Runs in a page whose own head is `markup`, and asserts that it has that head again when the apps have ended. */
function headTest(name, markup, test) {
  Deno.test(name, async () => {
    document.head.innerHTML = markup;
    document.title = "Page";
    const before = tags().sort();
    await withStage(test);
    assert.deepEqual(tags().sort(), before);
  });
}

/** A component that calls `head` with `read`, which gets the component. */
const calling = (read, options = {}) =>
  class Caller extends Component.with(options) {
    constructor(inputs) {
      super(inputs);
      head(() => read(this));
    }
  };

headTest("head follows what it reads, and takes its entries away at the end", "", async ({ show }) => {
  const { self } = await show(calling(({ name }) => ({
    title: name,
    meta: { description: `About ${name}`, "og:image": [`${name}.png`, "logo.png"], "twitter:card": "summary" },
    links: [{ rel: "canonical", href: new URL(`https://example.com/${name}`) }],
    jsonLd: { name },
  }), { bindings: { name: "soup" } }));
  const logo = document.querySelector(`[property="og:image"][content="logo.png"]`);
  self.name = "stew";
  assert.deepEqual([
    document.title,
    logo.isConnected,
    tags("[name=description],[name='twitter:card'],link,script").sort(),
  ], [
    "stew",
    true,
    [
      `application/ld+json {"name":"stew"}`,
      "canonical https://example.com/stew",
      "description About stew",
      "twitter:card summary",
    ],
  ]);
  assert.deepEqual(tags("[property]"), ["og:image stew.png", "og:image logo.png"]);
  self.destroy();
  assert.deepEqual([document.title, tags()], ["Page", []]);
});

headTest("it first reads when the fields and inputs are there", "", async ({ show }) => {
  class MyPage extends calling((self) => ({ title: `${self.site.name}: ${self.part}` })) {
    site = { name: "Site" };
    part;
  }
  await show(`<my-page [part]="'part'"/>`, { uses: MyPage });
  assert.equal(document.title, "Site: part");
});

headTest(
  "the innermost caller wins each entry: undefined leaves it to the next, and null removes it",
  `<meta name="description" content="own"><meta name="robots" content="all"><meta name="author" content="own">`,
  async ({ show }) => {
    const title = binding("inner");
    const Inner = calling(() => ({ title: title.value, meta: { description: "inner", robots: null } }), {
      selector: "my-inner",
    });
    const Outer = calling(() => ({ title: "outer", meta: { description: "outer", keywords: "outer" } }), {
      uses: Inner,
      bindings: { on: true },
      htmlsheet: `<my-inner *_if="on"/>`,
    });
    const { self } = await show(Outer);
    assert.deepEqual(tags().sort(), ["author own", "description inner", "keywords outer"]);
    assert.deepEqual([undefined, null, "", 0].map((next) => (title(next), document.title)), ["outer", "Page", "", "0"]);
    self.on = false;
    assert.deepEqual([document.title, tags().sort()], [
      "outer",
      ["author own", "description outer", "keywords outer", "robots all"],
    ]);
  },
);

headTest(
  "links are one entry for each rel, language and fetched address",
  `<link rel="shortcut icon" href="own.ico"><link rel="preconnect" href="https://own.example">`,
  async ({ show }) => {
    const links = (who) => [
      { rel: "icon", href: `${who}.svg` },
      { rel: "alternate", hreflang: "de", href: `/de/${who}` },
      { rel: "alternate", hreflang: who, href: "/" },
      { rel: "preconnect", href: `https://${who}.example`, crossorigin: true, title: false },
      { rel: "next", href: who === "in" ? undefined : "/2" },
      { rel: "prev", href: who === "in" ? null : "/0" },
    ];
    const Inner = calling(() => ({ links: links("in") }), { selector: "my-inner" });
    await show(calling(() => ({ links: links("out") }), { uses: Inner, htmlsheet: "<my-inner/>" }));
    assert.deepEqual(tags().sort(), [
      "alternate de /de/in",
      "alternate in /",
      "alternate out /",
      "icon in.svg",
      "next /2",
      "preconnect https://in.example",
      "preconnect https://out.example",
      "preconnect https://own.example",
    ]);
  },
);

headTest("users' text stays text, also when the head is saved as HTML", "", async ({ show }) => {
  const text = `"></script><!--<img src=x>`;
  await show(calling(() => ({ title: text, meta: { description: text }, jsonLd: [{ text }] })));
  const json = document.querySelector("head script").textContent;
  assert.deepEqual([document.title, tags("meta"), JSON.parse(json)], [text, [`description ${text}`], [{ text }]]);
  assert.ok(!json.includes("<"));
});

headTest("a service, a hook and a part of a view can call it, for as long as each lasts", "", async ({ show }) => {
  class Robots extends Service {
    entries = head(() => ({ meta: { robots: "none" } }));
  }
  const { self } = await show(
    class extends Component.with({ services: { robots: Robots }, bindings: { on: true } }) {
      render() {
        html.p()._if(this.on_, () => head(() => ({ meta: { part: "on" } })));
      }
      loaded() {
        head(() => ({ title: "loaded" }));
      }
    },
  );
  assert.deepEqual([document.title, tags().sort()], ["loaded", ["part on", "robots none"]]);
  self.on = false;
  assert.deepEqual(tags(), ["robots none"]);
});

headTest("a mistake goes to onError, and leaves no stale entry", "", async ({ show }) => {
  const entries = binding({ title: "good" });
  await show(calling(() => entries.value));
  const cases = [
    [{ titel: "x" }, /Did you mean "title"/],
    ["text", /the result is "text"\. Give an object/],
    [Promise.resolve({}), /the result is a promise/],
    [{ title: binding("x") }, /"title" is a function\. Give its text/],
    [{ meta: [{ name: "a" }] }, /meta is an array\. Write meta: \{ description/],
    [{ meta: { a: {} } }, /"a" is an object/],
    [{ links: { rel: "a" } }, /Write links: \[/],
    [{ links: [{ rel: "a", href: "b", onload: "alert(1)" }] }, /cannot have the attribute "onload"/],
  ];
  for (const [wrong, message] of cases) {
    entries({ title: "good" });
    assert.equal(document.title, "good");
    assert.match(captureErrors(() => entries(wrong)).join(), message);
    assert.equal(document.title, "Page");
  }
  assert.throws(() => head(() => ({})), /head\(\) was called outside a component.* before any await/);
  assert.throws(() => head({ title: "x" }), /head\(\) takes a function/);
});

function routedTest(name, test) {
  headTest(name, "", async ({ stage }) => {
    stage.innerHTML = "<module-outlet></module-outlet>";
    let app;
    try {
      await test(async (options, bootstrapOptions) => {
        app = await bootstrap(Module.with(options), { history: "memory", ...bootstrapOptions });
        return app.router;
      });
    } finally {
      app?.destroy();
    }
  });
}

const plain = (heading) => class Plain extends Component.with({ htmlsheet: `<h1>${heading}</h1>` }) {};
const spoken = () => document.querySelector("[aria-live]").textContent;

routedTest("a route's title wins over the shell's, and loses to its page's", async (start) => {
  const Layout = calling(() => ({ title: "layout" }));
  const router = await start({
    components: calling(() => ({ title: "shell" }), { selector: "my-shell" }),
    routes: [
      { path: "", component: plain("Home") },
      { path: "a", component: plain("A"), title: "route" },
      { path: "b", component: calling(() => ({ title: "page" })), title: "route" },
      { path: "c", component: Layout, title: "route", children: { path: "d", component: plain("D") } },
      { path: "e", component: Layout, children: { path: "f", component: plain("F"), title: "child" } },
    ],
  });
  const seen = [];
  for (const path of ["/a", "/b", "/b?q=1", "/a", "/b", "/c/d", "/e/f", "/"]) {
    await router.routeTo(path);
    seen.push(`${document.title}, ${spoken()}`);
  }
  assert.deepEqual(seen, [
    "route, route",
    "page, page",
    "page, page",
    "route, route",
    "page, page",
    "layout, layout",
    "child, child",
    "shell, Home",
  ]);
});

routedTest("a kept page's entries go when it leaves, rest meanwhile, and come back with it", async (start) => {
  const name = binding("first"), shared = { rel: "preconnect", href: "https://example.com" };
  let reads = 0;
  const router = await start({
    routes: [
      { path: "", component: calling(() => (reads++, { title: name.value, meta: { a: "1" }, links: [shared] })) },
      { path: "other", component: calling(() => ({ links: [shared] })) },
    ],
  });
  const link = document.querySelector("link");
  await router.routeTo("/other");
  name("second");
  assert.deepEqual([document.title, tags("meta"), reads, link.isConnected], ["Page", [], 1, true]);
  await router.routeTo("/");
  assert.deepEqual([document.title, tags("meta"), link.isConnected], ["second", ["a 1"], true]);
});

routedTest("screen readers hear a title that comes late, once, and only while its page shows", async (start) => {
  const title = binding(undefined);
  const router = await start({
    routes: [
      { path: "", component: plain("Home") },
      { path: "late", component: calling(() => ({ title: title.value })), title: "Loading" },
    ],
  });
  await router.routeTo("/late");
  assert.deepEqual([document.title, spoken()], ["Loading", "Loading"]);
  title("Soup");
  assert.deepEqual([document.title, spoken()], ["Soup", "Soup"]);
  title("(1) Soup");
  assert.deepEqual([document.title, spoken()], ["(1) Soup", "Soup"]);
  title(undefined);
  assert.equal(document.title, "Loading");
  await router.routeTo("/");
  title("Too late");
  assert.deepEqual([document.title, spoken()], ["Page", "Home"]);
});

routedTest("a page that sets document.title itself keeps it", async (start) => {
  class Manual extends calling(() => ({ meta: { a: "1" } })) {
    loading() {
      document.title = "manual";
    }
  }
  await start({ routes: { path: "", component: Manual, title: "route" } });
  assert.equal(document.title, "manual");
});
