import { type CommandLoader, dispatch } from "./dispatch.ts";
import { canLoadPackages, restart } from "./install/restart.ts";

const loaders: CommandLoader[] = [
  async () => (await import("./scaffold/commands.ts")).commands,
  async () => (await import("./server/command.ts")).command,
  async () => (await import("./bundle/command.ts")).command,
  async () => (await import("./check/command.ts")).command,
  async () => (await import("./lsp/command.ts")).command,
  async () => (await import("./i18n/command.ts")).command,
  async () => (await import("./install/command.ts")).command,
];

/** Runs the command line `args`, and gives the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  return await canLoadPackages() ? dispatch(loaders, args) : restart(args);
}
