import { fileURLToPath } from "node:url";
import { buildApp } from "../cli/bundle/build.ts";
import { brotliSize } from "./support/sizes.ts";
import { printTable } from "./support/statistics.ts";

/** The most that each app's single file may weigh, in kilobytes of brotli. A test holds them. */
export const BUDGETS: Record<string, number> = {
  "bench/rows/apps/antylar": 9.3,
  "examples/tour_of_pyroes": 28.2,
};

/** What the app in that folder of the checkout weighs as one file, with its markup and styles. */
export async function bundledSize(folder: string): Promise<number> {
  return brotliSize((await buildApp(fileURLToPath(new URL(`../${folder}`, import.meta.url)))).files);
}

export async function sizes(): Promise<void> {
  const table: (string | number)[][] = [["", "Brotli, kB", "Budget"]];
  for (const [folder, budget] of Object.entries(BUDGETS)) table.push([folder, await bundledSize(folder), budget]);
  printTable("Bundles", table);
}
