import type { Command } from "../command.ts";
import { UserError } from "../user_error.ts";

/** `antylar bundle`. */
export const command: Command = {
  name: "bundle",
  aliases: ["webpack"],
  summary: "Compiles an app for production, by default into one file.",
  positionals: [{ name: "DIR", summary: "The app's folder. The default is the current one.", optional: true }],
  flags: {
    dist: { value: "DIR", summary: "Where to write. The default is dist, in the app's folder." },
    split: { summary: "Writes hashed files, a chunk for each lazy module, and no inline script or style." },
    base: { value: "PATH", summary: "The path that the app is served below, such as /app/." },
    mode: { value: "MODE", summary: "Reads settings from .env.MODE. The default is production." },
    watch: { summary: "Builds again whenever a file changes." },
    sourcemap: { summary: "Adds source maps, which publishes your source." },
  },
  async run(args) {
    const base = args.value("base");
    const { runBundle } = await import("./run.ts");
    await runBundle(args.positionals[0] ?? ".", {
      dist: args.value("dist"),
      split: args.has("split"),
      base: base === undefined ? undefined : basePath(base),
      mode: args.value("mode"),
      watch: args.has("watch"),
      sourcemap: args.has("sourcemap"),
    });
  },
};

/** `app`, `/app` and `/app/` all mean the same. */
function basePath(written: string): string {
  if (/^\.|^\/\/|[:?#\\]/.test(written)) {
    throw new UserError(`--base takes a path from the root of the site, such as /app/, but got "${written}".`);
  }
  return new URL(written, "http://localhost").pathname.replace(/\/*$/, "/");
}
