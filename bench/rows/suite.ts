import type { Browser, Files } from "../support/browser.ts";
import { brotliSize } from "../support/sizes.ts";
import { printTable, takeTurns } from "../support/statistics.ts";
import { build, buildAt, isOwn } from "./build.ts";
import { drawChart } from "./chart.ts";
import { heapWithRows, timeOperation } from "./measure.ts";
import { OPERATIONS } from "./operations.ts";

/** The name of each app, and its folder. The first is what the others are measured against, and the last is its twin. */
const APPS = [
  ["vanilla", "vanilla"],
  ["Solid", "solid"],
  ["Svelte", "svelte"],
  ["Antylar", "antylar"],
  ["Antylar, components", "components"],
  ["Antylar, code", "code"],
  ["vanilla again", "vanilla"],
];

export interface RowsOptions {
  samples: number;
  /** The folders of the apps to run beside vanilla. By default, all. */
  apps?: string[];
  /** A commit whose Antylar apps run beside today's. */
  against?: string;
  /** Leaves out the whole time, which takes the longest to measure. */
  scriptOnly: boolean;
  /** Where to write the chart. */
  chart?: string;
}

function weightedMean(times: number[][], app: number): number {
  const sum = (value: (operation: number) => number): number =>
    OPERATIONS.reduce((total, _, index) => total + value(index), 0);
  return Math.exp(
    sum((index) => OPERATIONS[index].weight * Math.log(times[index][app] / times[index][0])) /
      sum((index) => OPERATIONS[index].weight),
  );
}

export async function rows(browser: Browser, options: RowsOptions): Promise<void> {
  const { samples, apps, against, scriptOnly, chart } = options;
  const chosen = APPS.filter(([, folder], index) => !index || (apps?.includes(folder) ?? true));
  const names: string[] = [], builds: Files[] = [];
  for (const [name, folder] of chosen) {
    names.push(name);
    builds.push(await build(folder));
    if (!against || !isOwn(folder)) continue;
    names.push(`${name} at ${against}`);
    builds.push(await buildAt(against, folder));
  }

  const columns = new Map<string, number[]>();
  for (const hidden of scriptOnly ? [true] : [false, true]) {
    const title = hidden ? "Script only" : "Whole time", times: number[][] = [];
    for (const operation of OPERATIONS) {
      times.push(await timeOperation(browser, builds, operation, { samples, hidden }));
    }
    printTable(`Rows: ${title}, ms`, [["", ...names], ...OPERATIONS.map(({ name }, index) => [name, ...times[index]])]);
    columns.set(title, names.map((_, app) => weightedMean(times, app)));
  }
  columns.set("Heap, MB", await takeTurns(builds, 3, (files) => heapWithRows(browser, files)));
  columns.set("Script, kB", builds.map((files) => brotliSize(files, /\.js$/)));
  printTable("Rows", [
    ["", ...columns.keys()],
    ...names.map((name, app) => [name, ...[...columns.values()].map((values) => values[app])]),
  ]);
  if (chart) await Deno.writeTextFile(chart, drawChart(names, columns));
}
