/** What ten times the rows, components, routes, template or modules costs in time and memory. */
import { buildApp } from "../cli/bundle/build.ts";
import { type Browser, type Files, MeteredPage } from "./support/browser.ts";
import { CLI } from "./support/dev_server.ts";
import { manyModules, SHELL, writeFiles } from "./support/generated_app.ts";
import { output } from "./support/peers.ts";
import { median, printTable, takeTurns } from "./support/statistics.ts";

/** Each workload shows `size` things, and gives what takes them away. */
const APP = `import { bootstrap, Component, Model, Module, mount } from "antylar";
class Item extends Model.with({ bindings: { label: "" } }) {}
class ItemView extends Component.with({ bindings: { item: new Item() }, htmlsheet: "<p>{item.label}</p>" }) {}
class ItemRows extends Component.with({ bindings: { items: [] }, htmlsheet: '<p *_for="item of items">{item.label}</p>' }) {}
class ItemViews extends ItemRows.with({ uses: ItemView, htmlsheet: '<item-view *_for="item of items" [item]="item"/>' }) {}
const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));
const items = (size) => ({ items: times(size, (index) => new Item({ label: String(index) })) });
globalThis.workloads = {
  rows: (size) => mount(ItemRows, document.body, items(size)),
  components: (size) => mount(ItemViews, document.body, items(size)),
  template(size) {
    const htmlsheet = times(size, (index) => \`<p [title]="n + \${index}" (click)="n++">{n * \${index}}</p>\`).join("");
    return mount(Component.with({ htmlsheet, bindings: { n: 1 } }), document.body);
  },
  async routes(size) {
    const routes = times(size, (index) => ({ path: index ? \`page/\${index}\` : "", component: ItemView }));
    const app = await bootstrap(Module.with({ routes }), { history: "memory" });
    for (let step = 1; step <= 20; step++) if (!await app.router.routeTo(\`/page/\${size - step}\`)) throw Error("No match");
    return app;
  },
};`;

const IN_BROWSER = [["rows", 1000], ["components", 1000], ["template", 500], ["routes", 100]] as const;

interface Workbench {
  workloads: Record<string, (size: number) => Promise<{ destroy(): void }>>;
  shown: { destroy(): void } | undefined;
}

async function withApp<T>(files: Record<string, string>, use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir();
  try {
    writeFiles(folder, files);
    return await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

async function inBrowser(
  browser: Browser,
  files: Files,
  name: string,
  sizes: number[],
  samples: number,
): Promise<number[]> {
  await using app = await MeteredPage.open(browser, files);
  await app.page.waitForFunction(() => "workloads" in globalThis);
  await app.page.evaluate(() => document.body.hidden = true);
  const heaps = new Map(sizes.map((size): [number, number[]] => [size, []]));
  const times = await takeTurns(sizes, samples, async (size) => {
    const before = await app.heap();
    const time = await app.time(() =>
      app.page.evaluate(async ({ name, size }) => {
        const bench = globalThis as unknown as Workbench;
        bench.shown = await bench.workloads[name](size);
      }, { name, size })
    );
    heaps.get(size)!.push(await app.heap() - before);
    const paragraphs = await app.page.evaluate(() => {
      const bench = globalThis as unknown as Workbench, count = document.querySelectorAll("p").length;
      bench.shown = void bench.shown!.destroy();
      return count;
    });
    if (paragraphs !== (name === "routes" ? 1 : size)) throw new Error(`"${name}" showed ${paragraphs} paragraphs.`);
    return time;
  });
  return [...times, ...[...heaps.values()].map(median)];
}

/** The time and the peak memory of `bundle`, which GNU time reports. */
async function bundling(sizes: number[]): Promise<number[]> {
  const results = [];
  for (const size of sizes) {
    results.push(
      await withApp(manyModules(size, "antylar"), async (folder) => {
        await output("time", ["--format=%e %M", "--output=usage", Deno.execPath(), ...CLI, "bundle"], folder);
        const [seconds, kilobytes] = (await Deno.readTextFile(`${folder}/usage`)).split(" ").map(Number);
        return [seconds * 1000, kilobytes / 1000];
      }),
    );
  }
  return [...results.map(([time]) => time), ...results.map(([, memory]) => memory)];
}

export async function scaling(browser: Browser, samples: number): Promise<void> {
  const { files } = await withApp({ ...SHELL, "main.ts": APP }, (folder) => buildApp(folder));
  const table: (string | number)[][] = [[
    "",
    "Sizes",
    "Small, ms",
    "Large, ms",
    "Time ratio",
    "Small, MB",
    "Large, MB",
    "Memory ratio",
  ]];
  const add = (name: string, size: number, [small, large, less, more]: number[]): unknown =>
    table.push([name, `${size}, ${size * 10}`, small, large, large / small, less, more, more / less]);
  for (const [name, size] of IN_BROWSER) {
    add(name, size, await inBrowser(browser, files, name, [size, size * 10], samples));
  }
  add("modules", 30, await bundling([30, 300]));
  printTable("Ten times the size", table);
}
