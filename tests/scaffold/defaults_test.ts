import assert from "node:assert/strict";
import { createApp } from "../../cli/scaffold/app.ts";
import { emptyFolder } from "../support/cli.ts";

Deno.test("a new app keeps no page, captures links, checks strictly, and leaves an editor's settings alone", async () => {
  using folder = emptyFolder();
  folder.write({ ".vscode/settings.json": "mine" });
  await createApp(folder.root, { style: "htmlista", tutorial: false, vendor: false });
  assert.match(folder.read("app/app_module.ts"), /cacheable: false/);
  assert.match(folder.read("main.ts"), /bootstrap\(AppModule, \{ captureLinks: true \}\)/);
  assert.match(JSON.parse(folder.read("deno.json")).tasks.check, / check --strict$/);
  assert.equal(folder.read(".vscode/settings.json"), "mine");
});
