#!/usr/bin/env node
// The `antylar` of the npm package: Node starts the Deno that was installed with it, and that runs the command.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";

const folder = dirname(createRequire(import.meta.url).resolve("deno/package.json"));
const binary = join(folder, process.platform === "win32" ? "deno.exe" : "deno");
// Where npm ran no install scripts the binary is not in place yet, and the package's own launcher fetches it.
const [program, ...launcher] = existsSync(binary) ? [binary] : [process.execPath, join(folder, "bin.cjs")];
// The settings of the folder that the user is in are the app's, and must not decide how the command itself loads.
const flags = ["-A", "--no-config", "--no-lock", "--node-modules-dir=none"];
const entry = new URL("../dist/cli.js", import.meta.url).href;

const child = spawn(program, [...launcher, "run", ...flags, entry, ...process.argv.slice(2)], { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
child.on("error", (error) => {
  console.error(`error: Deno does not start (${error.message}). Run "npm install" again.`);
  process.exit(1);
});
