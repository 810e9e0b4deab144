import type { Cases } from "../forms.ts";

/** An app that runs `steps` once it has started, and shows what they give. It names nothing else of the router. */
const app = (routes: string, steps: string, { shell = "", module = "", options = "{}", before = "" } = {}): string => `
  class Home extends Component.with({ htmlsheet: "home" }) {}
  class Other extends Component.with({ htmlsheet: "other" }) {}
  ${before}
  class Shell extends Component.with({ htmlsheet: ${JSON.stringify(shell + "<router-outlet/>")} }) {}
  const routes = [{ path: "", component: Home }, ${routes}];
  const { router } = await bootstrap(Module.with({ components: Shell, routes, ${module} }), { announce: false, ...${options} });
  document.body.append(" " + JSON.stringify(await (async () => { ${steps} })()));`;

const OTHER = `{ path: "other", component: Other }`;
const LAZY_PAGE = `export default class Lazy extends Component.with({ htmlsheet: "lazy" }) {}`;

export default {
  "plain routes": {
    main: app(OTHER, `return await router.routeTo("/other?a&a=1")`),
    read: () => [text(), location.search],
    want: ["other true", "?a&a=1"],
  },
  "guards, resolvers and rerunOn": {
    main: app(
      `{ path: "n", component: Count, canActivate: ({ query }) => query.n < 3, rerunOn: "query", resolve: { n: ({ query }) => query.n } }`,
      `return [await router.routeTo("/n?n=1"), await router.routeTo("?n=2"), await router.routeTo("?n=3")]`,
      { before: `class Count extends Component.with({ htmlsheet: "{route.data.n}" }) {}` },
    ),
    want: "2 [true,true,false]",
  },
  "canDeactivate, and a named outlet": {
    main: app(
      `{ path: "note", component: Note, outlet: "side" }`,
      `await router.routeTo("/note"); return [await note.closeOutlet(), await note.closeOutlet()]`,
      {
        before: `let note, asked = 0;
          class Note extends Component.with({ htmlsheet: "note" }) { n = note = this; canDeactivate() { return asked++; } }`,
      },
    ),
    want: "home [false,true]",
  },
  "a lazy module, fetched when idle": {
    files: {
      "lazy.js": `${LAZY_PAGE}\nexport class Inner extends Module.with({ routes: { path: "", component: Lazy } }) {}`,
    },
    main: app(
      `{ path: "lazy", loadChildren: () => (fetched(), import("./lazy.js")) }`,
      `await early; return await router.routeTo("/lazy")`,
      {
        before: "let fetched; const early = new Promise((done) => fetched = done);",
        options: `{ preload: "idle" }`,
      },
    ),
    want: "lazy true",
  },
  "a lazy page behind a captured link, in a view transition": {
    files: { "lazy.js": LAZY_PAGE },
    main: app(`{ path: "lazy", loadComponent: () => import("./lazy.js") }`, `return 0`, {
      shell: `<a href="/lazy">go</a> `,
      options: `{ captureLinks: true, viewTransitions: true }`,
    }),
    async act(page) {
      await page.evaluate("globalThis.isSameDocument = true");
      await page.click("a");
    },
    read: () => until(() => text().startsWith("go lazy")).then(() => [location.pathname, globalThis.isSameDocument]),
    want: ["/lazy", true],
  },
  "the query: inputs, searchParams, mergeQuery and routerQuery": {
    path: "/list?t=a&t=b",
    main: app(
      `{ path: "list", component: List, inputs: true }`,
      `return await router.routeTo("", null, { query: { n: 4 }, mergeQuery: true })`,
      {
        before: `class List extends Component.with({ bindings: { n: 1 }, htmlsheet:
          \`{n + 1} {route.searchParams.size} <a [routerQuery]="{ n: 4 }" routerLinkActive="on" routerLinkExact></a>\` }) {}`,
      },
    ),
    read: () => [text(), $("a.on").search],
    want: ["5 3 true", "?t=a&t=b&n=4"],
  },
  "pages that are not kept, and clearCache": {
    main: app(
      `{ path: "a", component: Brief }, { path: "b", component: Kept }`,
      `for (const path of ["/a", "/b", "/"]) await router.routeTo(path);
      ended.push("|"); router.clearCache(); return ended.join("")`,
      {
        module: "cacheable: false",
        before: `const ended = [];
          class Brief extends Component { destroyed() { ended.push("a"); } }
          class Kept extends Component.with({ cacheable: true }) { destroyed() { ended.push("b"); } }`,
      },
    ),
    want: `home "a|b"`,
  },
  "a router that only a test drives has all its members": {
    main: app(OTHER, "window.driven = router; return 0", { options: `{ history: "memory" }` }),
    async read() {
      await driven.routeTo("/other?a=1");
      await driven.routeTo("", null, { query: { b: 2 }, mergeQuery: true, state: 3 });
      await driven.routeTo("/");
      driven.back();
      await until(() => !driven.navigating_.value);
      driven.navigateTo("#away");
      return [`${driven.route_.value.searchParams}`, driven.route_.value.state, location.pathname + location.hash];
    },
    want: ["a=1&b=2", 3, "/#away"],
  },
} satisfies Cases;
