/** Checks the code in the manual. For some pages only: `deno test -A --no-check tests/docs -- docs/forms.md`. */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { filesOfPage } from "./blocks.ts";

const ROOT = new URL("../../", import.meta.url);

/** Writes the pages' blocks into a project of their own, and gives what Deno said if they fail the check or the run. */
async function findFaults(pages: Record<string, string>): Promise<string> {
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

Deno.test("the code in the README and docs type-checks, and its tests and assertions pass", async () => {
  const names = Deno.args.length ? Deno.args : globSync(["README.md", "docs/**/*.md"], { cwd: fileURLToPath(ROOT) });
  const faults = await findFaults(
    Object.fromEntries(names.map((name) => [name, Deno.readTextFileSync(new URL(name, ROOT))])),
  );
  assert.ok(!faults, faults);
});

Deno.test("a wrong type and a false assertion in a page are found, at the page's lines", async () => {
  const faults = await findFaults({
    "page.md": [
      "```ts\n// app/one.ts\nexport const one: string = 1;\n```",
      '```ts\nimport { one } from "./app/one.ts";\nimport assert from "node:assert/strict";\nassert.equal(one, "2");\n```',
    ].join("\n"),
  });
  assert.match(faults, /TS2322[^]*page\.md\/app\/one\.ts:3:/);
  assert.match(faults, /AssertionError[^]*page\.md\/line_6\.ts:8:/);
});
