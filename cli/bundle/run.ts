import { join, resolve } from "node:path";
import { reportingMistakes } from "../dispatch.ts";
import { stopEsbuild } from "../source/esbuild.ts";
import { appFolder } from "../source/project.ts";
import { Watcher } from "../watcher.ts";
import { buildApp } from "./build.ts";
import { checkDist, writeDist } from "./dist.ts";
import type { BuildOptions } from "./site.ts";
import { describeSizes } from "./sizes.ts";

/** Builds an app and writes it, once or with `watch` after every change. */
export async function runBundle(
  folder: string,
  options: BuildOptions & { dist?: string; watch: boolean },
): Promise<void> {
  const root = appFolder(folder);
  const dist = options.dist === undefined ? join(root, "dist") : resolve(options.dist);
  checkDist(dist, root);

  async function bundle(onUse?: (path: string) => void): Promise<void> {
    const { files, warnings } = await buildApp(root, options, onUse);
    await writeDist(dist, files);
    for (const warning of warnings) console.warn(`warning: ${warning}`);
    console.log(describeSizes(dist, files));
  }

  if (!options.watch) return await bundle().finally(stopEsbuild);
  let work = Promise.resolve();
  let queued = false;
  const watcher = new Watcher(root, again);
  function again(): void {
    if (queued) return;
    queued = true;
    work = work.then(async () => {
      queued = false;
      await reportingMistakes(() => bundle((path) => watcher.add(path)));
      console.log("Watching for changes.  (Ctrl+C stops)");
    });
  }
  again();
  await work;
}
