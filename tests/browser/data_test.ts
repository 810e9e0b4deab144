import assert from "node:assert/strict";
import { browserTest } from "../support/browser.ts";
import { STRICT_CSP } from "../support/fixture.ts";

browserTest("resources and tasks keep no page, and no more than a hundred unused answers", async ({ open, page }) => {
  await open(new URL("./fixtures/core.ts", import.meta.url), { csp: STRICT_CSP });
  const result = await page.evaluate(async () => {
    const { binding, bootstrap, define, inject, Module, resource, Resources, Subject, survivors, task } = fixture;
    const pages = [], answers = [];
    const shared = globalThis.shared = { input: binding(0), live: new Subject(), never: new Promise(() => {}) };
    const answer = () => (answers.push(new WeakRef({})), answers.at(-1).deref());
    class Page extends define("{kept.value} {own.value} {save.pending}", { cacheable: false }) {
      kept = resource(() => (shared.input.value, answer()), { key: () => ["kept", this.params.id] });
      own = resource(() => shared.input.map(() => this));
      live = resource(() => shared.live, { key: () => ["live", shared.input.value], keepPrevious: true });
      slow = resource(() => shared.never, { key: () => ["slow", this.params.id] });
      save = task(() => this, { invalidates: [["live"]] });
      loaded() {
        pages.push(new WeakRef(this));
        this.save.run();
      }
    }
    const routes = [{ path: "", component: define("home") }, { path: "page/:id", component: Page }];
    class App extends Module.with({ routes }) {
      resources = inject(Resources);
    }
    const { router, module } = globalThis.app = await bootstrap(App, { history: "memory" });
    for (let id = 0; id < 130; id++) {
      await router.routeTo(`/page/${id}`);
      await router.routeTo("/");
    }
    const left = [await survivors(pages), await survivors(answers.slice(0, -100))];
    const kept = answers.filter((reference) => reference.deref()).length;
    module.resources.clear();
    return { made: [pages.length, answers.length], left, kept, afterClear: await survivors(answers) };
  });
  assert.deepEqual(result, { made: [130, 130], left: [0, 0], kept: 100, afterClear: 0 });
});
