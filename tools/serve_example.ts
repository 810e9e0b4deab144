/** `deno task serve [DIR] [flags]`: serves an app, by default one of the examples. */
import { fileURLToPath } from "node:url";
import { runCommand } from "../cli/dispatch.ts";
import { command } from "../cli/server/command.ts";
import { statOf } from "../cli/source/paths.ts";
import { displayPath } from "../cli/user_error.ts";

const examples = ["tour_of_pyroes", "todomvc"].map((name) => fileURLToPath(import.meta.resolve(`../examples/${name}`)));
const example = displayPath(examples.find(statOf) ?? examples[0]);

Deno.exitCode = await runCommand({
  ...command,
  positionals: [{ name: "DIR", summary: `The app's folder. The default is ${example}.`, optional: true }],
  run: (args) =>
    command.run(args.positionals.length > 0 || args.has("auto-serve") ? args : { ...args, positionals: [example] }),
}, Deno.args);
