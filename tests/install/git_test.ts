import assert from "node:assert/strict";
import { urlOf } from "../../cli/source/paths.ts";
import { emptyFolder } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";
import { copyOfCheckout, createAndUse, installWithNpm } from "./ways.ts";

Deno.test("npm installs the git repository, which holds nothing built, and it runs as npx antylar", async () => {
  using copy = copyOfCheckout();
  using folder = emptyFolder();
  const git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const words of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) await succeed([...git, ...words], copy.root);
  await installWithNpm(folder, `git+${urlOf(copy.root)}`);
  const imports = await createAndUse(folder, ["npx", "--no", "antylar"]);
  assert.equal(imports.antylar, "../node_modules/antylar/dist/mod.js");
});
