/**
 * What was written for a release must work with every later one. The folder of each version holds the code blocks of its
 * manual and the files of its examples. Add a folder for a release, and never edit an old one. The scaffolds are in
 * tests/scaffold/stored/.
 */
import assert from "node:assert/strict";
import { checkApp } from "../../cli/check/check_app.ts";
import { findFaults } from "../docs/faults.ts";
import { succeed } from "../support/programs.ts";
import { examplesOf, stored, VERSIONS } from "./releases.ts";

for (const version of VERSIONS) {
  Deno.test(`the code in the manual of ${version} type-checks, and its tests and assertions pass`, async () => {
    const faults = await findFaults(stored(version, "manual.json"));
    assert.ok(!faults, faults);
  });

  Deno.test(`the examples of ${version} pass their check and their tests`, async () => {
    using examples = examplesOf(version);
    for (const { name } of Deno.readDirSync(examples.root)) {
      if (!Deno.statSync(examples.path(name)).isDirectory || name === "no_build") continue;
      const { problems } = await checkApp(examples.path(name));
      assert.equal(problems.map((problem) => problem.describe()).join("\n"), "", name);
    }
    assert.match(await succeed(["deno", "test", "-A"], examples.root), /[1-9]\d* passed \| 0 failed/);
  });
}
