import { cpSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildApp } from "../../cli/bundle/build.ts";
import type { Files } from "../support/browser.ts";
import { installPeers, output, viteIn } from "../support/peers.ts";

const APPS = fileURLToPath(new URL("apps", import.meta.url));

/** For each app that Vite builds, the import and the call of its plugin. */
const VITE_PLUGINS: Record<string, [string, string] | undefined> = {
  vanilla: ["", ""],
  solid: ['import solid from "vite-plugin-solid";', "solid()"],
  svelte: [
    'import { svelte } from "@sveltejs/vite-plugin-svelte";',
    "svelte({ compilerOptions: { discloseVersion: false } })",
  ],
};

/** Builds one of the apps for production, with the tool that its users would take. */
export async function build(app: string): Promise<Files> {
  const plugin = VITE_PLUGINS[app];
  if (!plugin) return (await buildApp(join(APPS, app), { split: true })).files;
  const peers = await installPeers(), folder = join(peers, "rows", app), dist = join(folder, "dist");
  cpSync(APPS, join(peers, "rows"), { recursive: true });
  const config = `${plugin[0]} export default { plugins: [${
    plugin[1]
  }], build: { target: "esnext", modulePreload: false } };`;
  await Deno.writeTextFile(join(folder, "vite.config.js"), config);
  await output("node", [viteIn(peers), "build"], folder);
  return filesIn(dist);
}

/** Builds one of Antylar's apps as it was at a commit, with that commit's framework and tools. */
export async function buildAt(commit: string, app: string): Promise<Files> {
  const folder = await Deno.makeTempDir({ prefix: "antylar_bench_" }), archive = join(folder, "tree.tar");
  try {
    await output("git", ["archive", "--output", archive, commit], join(APPS, "../../.."));
    await output("tar", ["-xf", archive], folder);
    const command = ["run", "-A", "cli.ts", "bundle", `bench/rows/apps/${app}`, "--split", "--dist", "dist"];
    await output(Deno.execPath(), command, folder);
    return filesIn(join(folder, "dist"));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Whether the app is written with Antylar. */
export function isOwn(app: string): boolean {
  return !VITE_PLUGINS[app];
}

function filesIn(dist: string): Files {
  const names = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(dist, name)).isFile()
  );
  return new Map(names.map((name) => [name.replaceAll("\\", "/"), Deno.readFileSync(join(dist, name))]));
}
