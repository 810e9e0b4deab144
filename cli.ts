/**
 * The `antylar` command. Run it with `deno run -A cli.ts --help`.
 *
 * @module
 */
import { type CommandLoader, dispatch } from "./cli/dispatch.ts";

const loaders: CommandLoader[] = [
  async () => (await import("./cli/scaffold/commands.ts")).commands,
  async () => (await import("./cli/server/command.ts")).command,
  async () => (await import("./cli/bundle/command.ts")).command,
  async () => (await import("./cli/check/command.ts")).command,
  async () => (await import("./cli/i18n/command.ts")).command,
];

/** Runs the command line `args`, such as `["bundle", "--split"]`, and gives the exit status. */
export function main(args: readonly string[]): Promise<number> {
  return dispatch(loaders, args);
}

if (import.meta.main) Deno.exitCode = await main(Deno.args);
