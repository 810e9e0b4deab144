import { type Cases, component } from "../forms.ts";

export default {
  "a resource follows its input, and rests on a kept page": {
    main: `const id = binding(1), asked = [];
      class Page extends Component.with({ htmlsheet: "{item.loading ? 'wait' : item.value}" }) {
        item = resource(() => (asked.push(id.value), Promise.resolve("item " + id.value)));
      }
      class Away extends Component.with({ htmlsheet: "away" }) {}
      const routes = [{ path: "", component: Page }, { path: "away", component: Away }];
      const { router } = await bootstrap(Module.with({ routes }));
      await router.routeTo("/away");
      id(2);
      id(3);
      await router.routeTo("/");
      globalThis.asked = asked;`,
    read: async () => [await until(() => /item \d/.exec(text())?.[0]), asked],
    want: ["item 3", [1, 3]],
  },
  "a task invalidates shared answers": {
    main: component(
      `<button (click)="add.run()">{a.value} {b.value}</button> <i (click)="resources.set(['n'], 9)">{add.pending}</i>`,
      "",
      `count = 0; resources = inject(Resources);
      a = resource(async () => ++this.count, { key: () => ["n"] });
      b = resource(async () => ++this.count, { key: () => ["n"] });
      add = task(() => Observable.timer(1), { invalidates: [["n"]] });`,
    ),
    async act(page) {
      await page.click("button:text('1 1')");
      await page.waitForSelector("button:text('2 2')");
      await page.click("i");
    },
    want: "9 9 false",
  },
} satisfies Cases;
