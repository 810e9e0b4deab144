import { dirname, join } from "node:path";
import { findUpwards, isFile } from "../../source/paths.ts";
import type { Project } from "../../source/project.ts";

/** The libraries of an app that has no `deno.json` to name them. */
export const BROWSER_LIBRARIES = ["dom", "dom.iterable", "dom.asynciterable", "esnext"];

/** Runs `deno check` or `deno info` on modules of an app, with its settings, and writes nothing into its folder. */
export async function askDeno(
  project: Project,
  command: string[],
  urls: readonly string[],
  signal?: AbortSignal,
): Promise<{ success: boolean; stdout: string; stderr: string }> {
  const scratch = await Deno.makeTempDir({ prefix: "antylar_check_" });
  const write = async (name: string, text: string): Promise<string> => {
    await Deno.writeTextFile(join(scratch, name), text);
    return join(scratch, name);
  };
  try {
    const manifest = project.configFile ?? findUpwards(project.root, ["package.json"]);
    // Deno finds a package.json by itself, and a lone page needs to be told only where the framework is.
    const config = manifest
      ? project.configFile
      : await write("deno.json", JSON.stringify({ imports: { antylar: project.framework.entry } }));
    // Deno would add to the lock file, so it gets a copy.
    const lock = join(dirname(manifest ?? config!), "deno.lock");
    const locking = isFile(lock) ? `--lock=${await write("deno.lock", await Deno.readTextFile(lock))}` : "--no-lock";
    const references = BROWSER_LIBRARIES.map((name) => `/// <reference lib="${name}" />\n`);
    const imports = urls.map((url) => `import ${JSON.stringify(url)};\n`);
    // `info` takes one module. `check` keeps its results by the names that it is given, so those should not vary.
    const modules = command[0] === "check" && project.configFile
      ? urls
      : [await write("entry.ts", [...references, ...imports].join(""))];
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: [...command, "--quiet", "--allow-import", ...config ? ["--config", config] : [], locking, ...modules],
      cwd: project.root,
      signal,
      env: { NO_COLOR: "1", RUST_BACKTRACE: "0", RUST_LIB_BACKTRACE: "0" },
    }).output();
    signal?.throwIfAborted();
    const decoder = new TextDecoder();
    return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}
