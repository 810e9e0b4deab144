// Runs after `npm install`. The package `deno` points node_modules/.bin/deno at its binary. With "nodeModulesDir":
// "manual", `deno task` reads each file there as JavaScript, and so every task that begins with `deno` fails. This points
// the link back at the package's script.
import { readlinkSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

try {
  const link = join(dirname(createRequire(import.meta.url).resolve("deno/package.json")), "../.bin/deno");
  if (readlinkSync(link) === "../deno/deno") {
    rmSync(link);
    symlinkSync("../deno/bin.cjs", link);
  }
} catch {
  // Without that package or that link, as on Windows, there is nothing to mend.
}
