import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { urlOf } from "../../cli/source/paths.ts";
import { findBlocks } from "../docs/blocks.ts";
import { assertAccessible } from "../support/accessibility.ts";
import { browserTest } from "../support/browser.ts";
import { CHECKOUT, emptyFolder, start } from "../support/cli.ts";
import { program, succeed } from "../support/programs.ts";

const TITLE = `"Tom's" </title></script><b>{x}</b> {{y}} \${z} $& &amp; café`;

browserTest("a new app serves, reloads on save, and bundles into one file that works from file:", async ({ page }) => {
  using folder = emptyFolder();
  await succeed(["deno", "run", "-A", join(CHECKOUT, "cli.ts"), "new", "shop", "--title", TITLE], folder.root);
  const clickUntil = async (name: string) => {
    await page.getByRole("button").click();
    await page.getByRole("button", { name }).waitFor();
  };
  {
    await using server = start(program(["deno", "task", "serve", "--port", "0", "--no-check"], folder.path("shop")));
    await page.goto((await server.printed(/http:\/\/127\.0\.0\.1:\d+\//))[0]);
    await clickUntil("Count: 1");
    await assertAccessible(page);

    const file = "shop/app/app_component.ts";
    folder.write({ [file]: folder.read(file).replace("count: 0", "count: 40") });
    await page.getByRole("button", { name: "Count: 40" }).waitFor();
    await page.goto("about:blank");
  }
  await succeed(["deno", "task", "bundle"], folder.path("shop"));
  assert.deepEqual(readdirSync(folder.path("shop/dist")).filter((name) => !name.startsWith(".")), ["index.html"]);
  await page.goto(urlOf(folder.path("shop/dist/index.html")));
  await clickUntil("Count: 41");
  assert.equal(await page.title(), TITLE);
  assert.equal(await page.textContent("h1"), TITLE);
});

browserTest("the tutorial works step by step, from its first command to the bundle", async ({ page }) => {
  using folder = emptyFolder();
  const [intro, ...steps] = Deno.readTextFileSync(join(CHECKOUT, "docs/tutorial.md")).split(/^## /m).map(findBlocks);
  const follow = (...numbers) => {
    for (const { name, code } of numbers.flatMap((number) => steps[number - 1])) {
      folder.write({ [`tour/${name}`]: code });
    }
  };
  const command = intro[0].code.split("\n")[0].split(" ");
  await succeed(command.map((word) => word.replace("path/to/antylar/", () => CHECKOUT)), folder.root);
  const root = folder.path("tour"), heading = (name) => page.getByRole("heading", { name }).waitFor();
  const [{ name, code }] = steps[0];
  assert.equal(code, `// ${name}\n${folder.read(`tour/${name}`)}`);
  follow(1);
  {
    await using server = start(program(["deno", "task", "serve", "--port", "0", "--no-check"], root));
    const [url] = await server.printed(/http:\/\/127\.0\.0\.1:\d+\//);
    await page.goto(url);
    await page.getByLabel("Title").fill("Typed");
    await heading("Typed");
    await page.goto("about:blank");
  }
  follow(2, 3, 4, 5, 6, 7);
  assert.match(await succeed(["deno", "task", "test"], root), /\b2 passed \| 0 failed/);
  assert.match(await succeed(["deno", "task", "check"], root), /5 templates: no problems/);
  await succeed(["deno", "task", "bundle"], root);
  await page.goto(urlOf(join(root, "dist/index.html")));
  await page.getByLabel("Find a pyro").fill("cinder");
  await page.locator("pyro-search").getByRole("link", { name: "Captain Cinder" }).click();
  await heading("Captain Cinder");
  await assertAccessible(page);
});
