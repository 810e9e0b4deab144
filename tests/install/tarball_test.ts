import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { VERSION } from "../../cli/version.ts";
import { emptyFolder } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";
import { packAndUseLibrary } from "./library.ts";
import { copyOfCheckout, createAndUse, installWithNpm } from "./ways.ts";

Deno.test("the tarball of npm pack installs, and runs as npx antylar", async (t) => {
  using copy = copyOfCheckout();
  using folder = emptyFolder();
  await succeed(["npm", "pack"], copy.root);
  await installWithNpm(folder, copy.path(`antylar-${VERSION}.tgz`));
  const installed = readdirSync(folder.path("node_modules/antylar"), { recursive: true }).map(String);
  assert.deepEqual(installed.filter((name) => /(?<!\.d)\.ts$/.test(name)), []);
  assert.ok(installed.includes("dist/antylar.js"));

  const antylar = ["npx", "--no", "antylar"];
  assert.equal((await createAndUse(folder, antylar)).antylar, "../node_modules/antylar/dist/mod.js");
  folder.write({ "shop/app/app_component.html": "<p>{count.length} built by npx</p>" });
  await succeed([...antylar, "bundle", "shop"], folder.root);
  assert.match(folder.read("shop/dist/index.html"), /built by npx/);
  await assert.rejects(succeed([...antylar, "new", "shop"], folder.root), /exists already/);
  await assert.rejects(succeed([...antylar, "check", "shop"], folder.root), /app_component\.html:1/);

  await t.step('with "nodeModulesDir": "manual", an app uses a packed library', () => packAndUseLibrary(folder));
});
