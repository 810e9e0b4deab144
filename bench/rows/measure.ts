import assert from "node:assert/strict";
import { type Browser, type Files, MeteredPage, type Page } from "../support/browser.ts";
import { takeTurns } from "../support/statistics.ts";
import type { Operation, Table } from "./operations.ts";

const WARM_UPS = 3;
const STYLES = new URL("page.css", import.meta.url);

/** Clicks, and waits until the frame after that has been drawn. */
function click(page: Page, css: string): Promise<unknown> {
  return page.evaluate((css) => {
    document.querySelector<HTMLElement>(css)!.click();
    return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  }, css);
}

function readTable(page: Page): Promise<Table> {
  return page.evaluate(() => {
    const memory = globalThis as { positions?: WeakMap<Element, number> };
    const rows = [...document.querySelectorAll("tbody > tr")];
    const table = {
      ids: rows.map((row) => Number(row.children[0].textContent)),
      labels: rows.map((row) => row.children[1].textContent!),
      selected: rows.flatMap((row, index) => row.matches(".danger") ? index : []),
      origins: rows.map((row) => memory.positions?.get(row) ?? -1),
    };
    memory.positions = new WeakMap(rows.map((row, index) => [row, index]));
    return JSON.stringify(table);
  }).then(JSON.parse);
}

async function open(browser: Browser, files: Files, hidden: boolean): Promise<MeteredPage> {
  const app = await MeteredPage.open(browser, files);
  await app.page.waitForFunction(() => document.querySelector("#run"));
  await app.page.evaluate((css) => {
    document.head.appendChild(document.createElement("style")).textContent = css;
  }, await Deno.readTextFile(STYLES) + (hidden ? "body { display: none }" : ""));
  return app;
}

/** The median CPU time of each app for one operation. A `hidden` page does no layout or paint, which leaves the script. */
export async function timeOperation(
  browser: Browser,
  builds: Files[],
  operation: Operation,
  { samples, hidden }: { samples: number; hidden: boolean },
): Promise<number[]> {
  await using stack = new AsyncDisposableStack();
  const apps: MeteredPage[] = [];
  for (const files of builds) apps.push(stack.use(await open(browser, files, hidden)));
  const tables = new Map<MeteredPage, Table>();

  async function sample(app: MeteredPage): Promise<number> {
    let before = tables.get(app) ?? await readTable(app.page);
    for (const css of operation.prepare(before)) {
      await click(app.page, css);
      before = await readTable(app.page);
    }
    await app.collectGarbage();
    const time = await app.time(() => click(app.page, operation.click(before)));
    const after = await readTable(app.page);
    tables.set(app, after);
    assert.deepEqual(after, { ...after, ...operation.expect(before, after) }, `A wrong result of "${operation.name}".`);
    assert.ok(
      after.labels.every((label) => /^\w+ \w+ \w+/.test(label)),
      `A label is missing after "${operation.name}".`,
    );
    return time;
  }

  await takeTurns(apps, WARM_UPS, sample);
  return await takeTurns(apps, samples, sample);
}

/** The JavaScript heap of a new page that shows 1,000 rows. */
export async function heapWithRows(browser: Browser, files: Files): Promise<number> {
  await using app = await open(browser, files, false);
  await click(app.page, "#run");
  return await app.heap();
}
