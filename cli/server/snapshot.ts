import type { HotSheets } from "../../core/component/hot.ts";
import { encodePath, fileOf } from "../source/paths.ts";
import type { Change } from "./client/protocol.ts";
import type { Dependencies } from "./dependencies.ts";
import type { DevModule } from "./dev_module.ts";
import type { DevPage } from "./dev_page.ts";
import type { GeneratedFile } from "./generated_files.ts";

/** The whole app at a moment when it had no mistake. Its maps are by decoded address. */
export interface Snapshot {
  page: DevPage;
  modules: ReadonlyMap<string, DevModule>;
  /** The code that stands for each file imported `with { type }`. */
  data: ReadonlyMap<string, string>;
  dependencies: Dependencies;
  /** The addresses of all that the entries import at once, so that a browser can ask for them side by side. */
  preloads: readonly string[];
}

/**
 * The least that takes a page from one snapshot to the next. `paths` are the files that were saved between the two, and
 * `served` those that browsers have fetched as they are.
 */
export function changeBetween(
  before: Snapshot,
  after: Snapshot,
  paths: ReadonlySet<string>,
  served: ReadonlySet<string>,
): Change {
  const files = changedFiles(before, after);
  const sameCode = before.page.parts.join() === after.page.parts.join() &&
    before.dependencies === after.dependencies &&
    files.every(([, { type }]) => type === "text/css") && paths.isDisjointFrom(served) &&
    [...after.data].every(([address, code]) => before.data.get(address) === code) &&
    [...after.modules].every(([address, { skeleton }]) => before.modules.get(address)?.skeleton === skeleton);
  if (!sameCode) return { type: "reload" };

  const components: Record<string, HotSheets> = {};
  for (const [address, module] of after.modules) {
    const previous = before.modules.get(address)!;
    if (previous === module) continue;
    const changed = [...module.sheets].filter(([id, sheets]) => !isSame(previous.sheets.get(id), sheets));
    // Whoever saves code expects it to run again, even if only a comment has changed.
    if (changed.length === 0 && paths.has(fileOf(module.script.url))) return { type: "reload" };
    for (const [id, sheets] of changed) {
      // A component that loses a file falls back on its base class's, which only running it again shows.
      if (Object.keys(previous.sheets.get(id) ?? {}).some((name) => !(name in sheets))) return { type: "reload" };
      const differing = Object.entries(sheets).filter(([name, sheet]) => {
        return !isSame(previous.sheets.get(id)?.[name as keyof HotSheets], sheet);
      });
      components[id] = Object.fromEntries(differing);
    }
  }

  return { type: "swap", components, stylesheets: files.map(([address]) => encodePath(address)) };
}

/** The generated files that differ between two snapshots, with their decoded addresses. */
export function changedFiles(before: Snapshot, after: Snapshot): [string, GeneratedFile][] {
  return [...after.page.files].filter(([address, { text }]) => before.page.files.get(address)?.text !== text);
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
