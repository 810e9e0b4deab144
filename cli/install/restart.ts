/** An app's `nodeModulesDir` also applies to the command, whose own packages are in Deno's cache. */
import { Framework } from "../source/framework.ts";

/** Deno allows no `npm:` import inside node_modules, and with "manual" looks for one only there. */
const REFUSED = /ERR_UNSUPPORTED_ESM_URL_SCHEME|node_modules directory|Could not find .* in a node_modules/;

/** Whether the settings that this process has started with let it import the command's packages. */
export async function canLoadPackages(): Promise<boolean> {
  try {
    // Two, since the app may have installed one of them for itself.
    await Promise.all([import("npm:jsonc-parser@3.3.1"), import("npm:@jridgewell/trace-mapping@0.3.31")]);
    return true;
  } catch (error) {
    return !REFUSED.test(String(error));
  }
}

/** Runs the command in a process that keeps the app's import map, but takes packages from the cache. */
export async function restart(args: readonly string[]): Promise<number> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--no-lock", "--node-modules-dir=none", Framework.own().urlOf("cli"), ...args],
    stdin: "inherit",
  }).spawn();
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  const stop = () => child.kill();
  for (const signal of signals) Deno.addSignalListener(signal, stop);
  const { code } = await child.status;
  for (const signal of signals) Deno.removeSignalListener(signal, stop);
  return code;
}
