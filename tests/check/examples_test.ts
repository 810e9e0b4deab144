import assert from "node:assert/strict";
import { join } from "node:path";
import { checkApp } from "../../cli/check/check_app.ts";
import { HtmlPage } from "../../cli/source/page.ts";
import { isFile } from "../../cli/source/paths.ts";
import { Project } from "../../cli/source/project.ts";
import { CHECKOUT } from "../support/cli.ts";

for (const { name } of Deno.readDirSync(join(CHECKOUT, "examples"))) {
  const folder = join(CHECKOUT, "examples", name);
  if (!isFile(join(folder, "index.html"))) continue;
  const scripts = (await HtmlPage.read(new Project(folder))).scripts("module");
  if (!scripts.some(({ attrs }) => attrs.some(({ name, value }) => name === "src" && value.endsWith(".ts")))) continue;

  Deno.test(`the example ${name} is clean, and all its templates are checked`, async () => {
    const { problems, notes } = await checkApp(folder);
    assert.equal([...problems, ...notes].map((problem) => problem.describe()).join("\n"), "");
  });
}
