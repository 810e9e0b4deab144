import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { filesOfPage } from "./blocks.ts";

const ROOT = new URL("../../", import.meta.url);

/** Writes the pages' blocks into a project of their own, and gives what Deno said if they fail the check or the run. */
export async function findFaults(pages: Record<string, string>): Promise<string> {
  const folder = await Deno.makeTempDir({ prefix: "antylar_docs_" });
  try {
    const imports = Object.fromEntries(
      Object.entries(config.imports).map(([name, path]) => [name, new URL(path, ROOT)]),
    );
    const settings = { imports, compilerOptions: config.compilerOptions, lock: false, nodeModulesDir: "none" };
    await Deno.writeTextFile(join(folder, "deno.json"), JSON.stringify(settings));
    const paths = [];
    for (const [page, markdown] of Object.entries(pages)) {
      for (const [name, text] of filesOfPage(page, markdown)) {
        const path = join(folder, page, name);
        await Deno.mkdir(dirname(path), { recursive: true });
        await Deno.writeTextFile(path, text);
        paths.push(path);
      }
    }
    const code = paths.filter((path) => path.endsWith(".ts"));
    const runs = paths.filter((path) => path.endsWith("run.js"));
    assert.ok(code.length, "These pages have no code.");
    return await deno(folder, ["check", "--quiet", ...code]) +
      (runs.length ? await deno(folder, ["test", "-A", "--no-check", "--reporter=dot", ...runs]) : "");
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

async function deno(cwd: string, args: string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env: { NO_COLOR: "1" } })
    .output();
  return success
    ? ""
    : `deno ${args[0]} failed:\n` + new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}
