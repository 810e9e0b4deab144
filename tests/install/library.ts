import assert from "node:assert/strict";
import { join } from "node:path";
import { findBlocks } from "../docs/blocks.ts";
import { CHECKOUT, start, type TestApp } from "../support/cli.ts";
import { program, succeed } from "../support/programs.ts";

const INSTALL = ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"];

/** Packs the library of the manual, and uses it in a new app. `folder` has Antylar installed. */
export async function packAndUseLibrary(folder: TestApp): Promise<void> {
  const blocks = findBlocks(Deno.readTextFileSync(join(CHECKOUT, "docs/libraries.md")));
  for (const { name, code } of blocks.filter(({ name }) => name)) {
    folder.write({ [`stars/${name}`]: code.slice(code.indexOf("\n") + 1) });
  }
  await succeed([...INSTALL, "--save-dev", "typescript@6.0.3"], folder.root);
  await succeed(["npm", "pack"], folder.path("stars"));
  await succeed([...INSTALL, "./stars/stars-1.0.0.tgz"], folder.root);
  for (const name of ["stars", "shop"]) Deno.removeSync(folder.path(name), { recursive: true });

  await succeed(["npx", "--no", "antylar", "new", "."], folder.root);
  const [code, template] = ["app/app_component.ts", "app/app_component.html"], tag = blocks.at(-1).code;
  folder.write({
    "deno.json": folder.read("deno.json").replace('"none"', '"manual"'),
    [code]: 'import { StarRating } from "stars";\n' + folder.read(code).replace("url:", "uses: [StarRating], url:"),
    [template]: tag,
    "app/app_component_test.ts": `import { click, render } from "antylar/testing";
      import assert from "node:assert/strict";
      import { AppComponent } from "./app_component.ts";
      Deno.test("the library's component shows and answers", async () => {
        using view = await render(AppComponent);
        await click(view.find("button"));
        assert.equal(view.text("button"), "Stars: 1");
      });`,
  });
  const task = (name: string) => succeed(["deno", "task", name], folder.root);
  assert.match(await task("test"), /1 passed \| 0 failed/);
  assert.match(await task("check"), /no problems/);
  await task("bundle");
  assert.match(folder.read("dist/index.html"), /Stars: [^]*border-radius:9px/);
  assert.doesNotMatch(folder.read("dist/index.html"), /Stars: \{stars\}/, "The template is compiled ahead of time.");
  {
    await using server = start(program(["deno", "task", "serve", "--port", "0"], folder.root));
    const [url] = await server.printed(/http:\/\/127\.0\.0\.1:\d+\//);
    const preloaded = (await (await fetch(url)).text()).matchAll(/rel="modulepreload" href="([^"]+)"/g);
    const modules = await Promise.all([...preloaded].map(async ([, path]) => (await fetch(new URL(path, url))).text()));
    assert.match(modules.join(), /Stars: \{stars\}/);
  }

  folder.write({ [template]: `${tag.replace('"count"', '"title"')}<star-rating [strs]="1"></star-rating>` });
  await assert.rejects(task("check"), /html:1:\d+.*string.*number[^]*html:2:\d+.*strs.*stars/);

  folder.write({
    [template]: tag,
    "vite.config.mjs": 'import { antylar } from "antylar/vite"; export default { plugins: [antylar()] };',
  });
  await succeed([...INSTALL, "--save-dev", "vite@8.4.4"], folder.root);
  const [script] = /built\/assets\/\S+\.js/.exec(
    await succeed(["npx", "--no", "--", "vite", "build", "--outDir", "built"], folder.root),
  );
  assert.match(folder.read(script), /Stars: (?!\{stars\})[^]*border-radius:9px/);
}
