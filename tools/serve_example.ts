/** `deno task serve [DIR] [flags]`: serves an app, by default the Tour of Pyroes, and its API if it has one. */
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runCommand } from "../cli/dispatch.ts";
import { command } from "../cli/server/command.ts";
import { isFile } from "../cli/source/paths.ts";
import { displayPath } from "../cli/user_error.ts";

const example = displayPath(fileURLToPath(import.meta.resolve("../examples/tour_of_pyroes")));

Deno.exitCode = await runCommand({
  ...command,
  positionals: [{ name: "DIR", summary: `The app's folder. The default is ${example}.`, optional: true }],
  async run(args) {
    if (args.has("auto-serve")) return command.run(args);
    const [folder = example] = args.positionals, rules = [...await startApi(folder), ...args.values("proxy")];
    return command.run({
      ...args,
      positionals: [folder],
      values: (flag) => flag === "proxy" ? rules : args.values(flag),
    });
  },
}, Deno.args);

/** Starts the API of an app that has one in server/main.ts, and gives the rule that forwards /api to it. */
async function startApi(folder: string): Promise<string[]> {
  const entry = resolve(folder, "server/main.ts");
  if (!isFile(entry)) return [];
  const { default: api } = await import(pathToFileURL(entry).href);
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, api.fetch);
  // If the site's server cannot start, this one must not keep the program running.
  server.unref();
  return [`/api=http://127.0.0.1:${server.addr.port}`];
}
