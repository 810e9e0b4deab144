import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

browserTest("head and afterRender wait for the right document, and leave nothing behind", async ({ open, page }) => {
  await open(new URL("./fixtures/core.ts", import.meta.url), { csp: STRICT_CSP });
  const result = await page.evaluate(async () => {
    const { afterRender, binding, bootstrap, define, head, Module, mount, survivors } = fixture;
    const references = [], shared = globalThis.shared = binding("shared"), before = document.head.innerHTML;
    let runs = 0;
    class Page extends define("<p>page</p>", { cacheable: false }) {
      constructor() {
        super();
        references.push(new WeakRef(this));
        head(() => ({ title: shared.value, meta: { description: this.constructor.name }, jsonLd: { runs } }));
        afterRender(() => void (runs++, shared.subscribe(() => this)));
      }
    }
    const late = async () => {
      const outside = document.createElement("div"), waiting = await mount(Page, outside), seen = [runs];
      document.body.append(outside);
      await Promise.resolve().then(() => seen.push(runs));
      waiting.destroy();
      return seen;
    };
    const inFrame = async () => {
      const { contentDocument } = document.body.appendChild(document.createElement("iframe"));
      const framed = await mount(Page, contentDocument.body), titles = [contentDocument.title, document.title];
      framed.destroy();
      return titles;
    };
    const waited = await late(), [framed, own] = await inFrame();
    const rounds = async () => {
      for (let round = 0; round < 100; round++) {
        (await mount(Page, document.body)).destroy();
        (await mount(Page, document.createElement("div"))).destroy();
      }
    };
    await rounds();
    const routes = [{ path: "", component: define("home") }, { path: "page", component: Page, title: "route" }];
    const { router } = globalThis.app = await bootstrap(Module.with({ routes }), { history: "memory" });
    for (let round = 0; round < 100; round++) await router.routeTo(round % 2 ? "/" : "/page");
    const isClean = document.head.innerHTML.replace("<title></title>", "") === before;
    return {
      waited,
      framed,
      isOwn: own !== "shared",
      isClean,
      made: references.length,
      left: await survivors(references),
    };
  });
  assert.deepEqual(result, { waited: [0, 1], framed: "shared", isOwn: true, isClean: true, made: 252, left: 0 });
});
