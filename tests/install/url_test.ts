import assert from "node:assert/strict";
import { CHECKOUT, emptyFolder, serveFolder } from "../support/cli.ts";
import { createAndUse } from "./ways.ts";

Deno.test("the command runs from a URL, and its app imports the framework from there", async () => {
  await using site = serveFolder(CHECKOUT);
  using folder = emptyFolder();
  const imports = await createAndUse(folder, ["deno", "run", "-A", `${site.url}cli.ts`]);
  assert.equal(imports.antylar, `${site.url}mod.ts`);
});
