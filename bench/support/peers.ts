import { tmpdir } from "node:os";
import { join } from "node:path";

/** What Antylar is compared with, and what builds those. */
const PEERS: Record<string, string> = {
  "solid-js": "1.9.21",
  "vite-plugin-solid": "2.11.17",
  "svelte": "5.61.1",
  "@sveltejs/vite-plugin-svelte": "7.3.3",
  "vite": "8.4.4",
};

/** Runs a program to its end, and gives what it printed. Throws if it fails. */
export async function output(command: string, args: string[], cwd?: string): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, cwd, env: { NO_COLOR: "1" } }).output();
  if (!success) throw new Error(`${command} ${args.join(" ")} failed:\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** Installs the peers with npm, once and outside the checkout, and gives that folder. */
export async function installPeers(): Promise<string> {
  const folder = join(tmpdir(), "antylar-bench-peers");
  await Deno.mkdir(folder, { recursive: true });
  await Deno.writeTextFile(join(folder, "package.json"), JSON.stringify({ type: "module", dependencies: PEERS }));
  await output("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], folder);
  return folder;
}

/** The arguments that make Node run Vite from the peers' folder. */
export function viteIn(peers: string): string {
  return join(peers, "node_modules/vite/bin/vite.js");
}
