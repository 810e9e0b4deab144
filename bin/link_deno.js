// Runs during `npm install`. The package `deno` is about to point node_modules/.bin/deno at its binary. With
// "nodeModulesDir": "manual", `deno task` reads whatever is there as JavaScript, so every task that begins with `deno`
// would fail. The package leaves a plain file alone.
import { readlinkSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A shell stops at the second line, which to JavaScript is a string and a comment. Deno runs the rest. */
const SCRIPT = `#!/bin/sh
":" //; exec "$(dirname "$0")/../deno/deno" "$@"
import("node:child_process").then(({ spawn }) => {
  const child = spawn(process.execPath, process.argv.slice(2), { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
});
`;

try {
  const link = join(dirname(createRequire(import.meta.url).resolve("deno/package.json")), "../.bin/deno");
  if (readlinkSync(link).startsWith("../deno/")) {
    rmSync(link);
    writeFileSync(link, SCRIPT, { mode: 0o755 });
  }
} catch {
  // Without that package or that link, as on Windows, there is nothing to mend.
}
