/** `deno task serve [DIR] [flags]`: serves an app, by default the Tour of Pyroes. */
import { fileURLToPath } from "node:url";
import { runCommand } from "../cli/dispatch.ts";
import { command } from "../cli/server/command.ts";
import { displayPath } from "../cli/user_error.ts";

const example = displayPath(fileURLToPath(import.meta.resolve("../examples/tour_of_pyroes")));

Deno.exitCode = await runCommand({
  ...command,
  positionals: [{ name: "DIR", summary: `The app's folder. The default is ${example}.`, optional: true }],
  run: (args) =>
    command.run(args.positionals.length > 0 || args.has("auto-serve") ? args : { ...args, positionals: [example] }),
}, Deno.args);
