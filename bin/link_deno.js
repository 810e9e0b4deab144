// Runs during `npm install`. The package `deno` is about to point node_modules/.bin/deno at its binary. With
// "nodeModulesDir": "manual", `deno task` reads each link there as JavaScript, so every task that begins with `deno` would
// fail. Both leave a shell script alone.
import { readlinkSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

try {
  const link = join(dirname(createRequire(import.meta.url).resolve("deno/package.json")), "../.bin/deno");
  if (readlinkSync(link).startsWith("../deno/")) {
    rmSync(link);
    writeFileSync(link, '#!/bin/sh\nexec "$(dirname "$0")/../deno/deno" "$@"\n', { mode: 0o755 });
  }
} catch {
  // Without that package or that link, as on Windows, there is nothing to mend.
}
