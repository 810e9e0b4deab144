import { bundleApp, CHECKOUT, type Files, makeApp, serveApp, serveBuild, type TestApp } from "./cli.ts";

/**
 * An app that depends on real packages, given as `{ leaflet: "1.9.4" }`, as after `deno add`. They stay in Deno's cache,
 * so only the first run downloads them. `settings` go into its `deno.json`.
 */
export function npmApp(versions: Record<string, string>, files: Files, settings: object = {}): TestApp {
  const { compilerOptions } = JSON.parse(Deno.readTextFileSync(`${CHECKOUT}/deno.json`));
  const packages = Object.entries(versions).map(([name, version]) => [name, `npm:${name}@${version}`]);
  const imports = { antylar: import.meta.resolve("../../mod.ts"), ...Object.fromEntries(packages) };
  return makeApp({ "deno.json": JSON.stringify({ lock: false, compilerOptions, imports, ...settings }), ...files });
}

/** Calls `visit` with the address of the app as `serve` gives it, built into one file, and built with `--split`. */
export async function inEachForm(
  app: TestApp,
  visit: (url: string, form: "served" | "one file" | "split") => Promise<void>,
): Promise<void> {
  // The dev server stays to the end, since its page would log an error for each attempt to reconnect.
  await using devServer = await serveApp(app);
  await visit(devServer.url, "served");
  for (const split of [false, true]) {
    await using server = serveBuild((await bundleApp(app, { split })).bytes);
    await visit(server.url, split ? "split" : "one file");
  }
}
