/**
 * `deno task build`: writes dist/, which is what the npm package holds, and dist/antylar.js for a plain page.
 *
 * @module
 */
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { browserModule } from "./build/browser_module.ts";
import { packageFiles } from "./build/package_files.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const files = packageFiles(root).set("antylar.js", await browserModule(root));

// Only now, so that a build that fails leaves the last one whole.
await Deno.remove(dist, { recursive: true }).catch((error) => {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
});
for (const [name, text] of files) {
  await Deno.mkdir(dirname(join(dist, name)), { recursive: true });
  await Deno.writeTextFile(join(dist, name), text);
}
// `npm pack` runs this, and scripts read the tarball's name from its standard output.
console.error(`Wrote ${files.size} files to dist/.`);
