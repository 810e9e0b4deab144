/** Checks the code in the manual. For some pages only: `deno test -A --no-check tests/docs -- docs/forms.md`. */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findFaults } from "./faults.ts";

const ROOT = new URL("../../", import.meta.url);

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
