import assert from "node:assert/strict";
import { browserConfig } from "../check/support.ts";
import { browserTest } from "../support/browser.ts";
import { makeApp, startCli, STRICT_PAGE } from "../support/cli.ts";
import { openLive } from "../support/live_page.ts";

browserTest("serve shows a typo in the terminal and in a notice that leaves the page usable", async ({ page }) => {
  const template = (member) => `<button (click)="count++">Add {count}</button> <p>{task.${member}}<!-- <b> --></p>`;
  using app = makeApp({
    "deno.json": browserConfig(),
    "index.html": STRICT_PAGE,
    "main.ts": `import { Component, mount } from "antylar";
      class Main extends Component.with({ url: import.meta.url, bindings: { count: 0 } }) { task = { busy: "idle" }; }
      await mount(Main, document.body);`,
    "main.html": template("busy"),
  });
  await using server = startCli(["serve", "--port", "0"], app.root);
  await openLive(page, (await server.printed(/http:\S+/))[0]);
  await page.getByRole("button", { name: "Add 0" }).click();

  app.write({ "main.html": template("bsy") });
  await server.printed(/main\.html:1:\d+: Property 'bsy' does not exist[^]*check: 1 finding\./);
  const notice = page.locator("antylar-notice");
  await page.getByRole("button", { name: "Add 1" }).click();
  await notice.getByText("check: 1 finding").click();
  assert.match(await notice.getByRole("listitem").innerText(), /main\.html:1:\d+[^]*'bsy'[^]*<!-- <b> -->/);
  await page.getByRole("button", { name: "Add 2" }).click();
  await page.reload();
  await notice.getByText("check: 1 finding").waitFor();

  app.write({ "main.html": template("busy") });
  await server.printed(/check: no problems\./);
  await notice.waitFor({ state: "detached" });
  await page.goto("about:blank");
});
