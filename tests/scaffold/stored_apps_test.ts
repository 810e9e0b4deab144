/**
 * Apps that a release has written must work with every later one. stored/VERSION.json holds the files of one, by path,
 * with `{checkout}` for the framework's address. Add a file when the scaffold changes, and never edit an old one.
 */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { makeApp } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";

const STORED = new URL("./stored/", import.meta.url);

for (const name of readdirSync(STORED)) {
  Deno.test(`the app stored in ${name} still bundles, and passes its check and its tests`, async () => {
    const files = JSON.parse(Deno.readTextFileSync(new URL(name, STORED)));
    files["deno.json"] = files["deno.json"].replaceAll("{checkout}", () => import.meta.resolve("../../"));
    using app = makeApp(files);
    await succeed(["deno", "task", "bundle"], app.root);
    assert.match(app.read("dist/index.html"), /Count: /);
    assert.match(await succeed(["deno", "task", "check"], app.root), /no problems/);
    assert.match(await succeed(["deno", "task", "test"], app.root), /[1-9]\d* passed \| 0 failed/);
  });
}
