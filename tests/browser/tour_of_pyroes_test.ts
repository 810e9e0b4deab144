import assert from "node:assert/strict";
import { serve } from "../../serve.ts";
import { assertAccessible, tabTo } from "../support/accessibility.ts";
import { DEPLOYMENTS, exampleTest } from "../support/examples.ts";

exampleTest("tour_of_pyroes", "the Tour is accessible, by keyboard alone", async ({ page, at, arrived }) => {
  for (const [colorScheme, width] of [["light", 1100], ["dark", 360]] as const) {
    const check = async () => {
      await assertAccessible(page);
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), width);
    };
    const press = (selector: string) => tabTo(page, selector).then(() => page.keyboard.press("Enter"));
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 700 });
    await page.goto(at("/"));
    await tabTo(page, "#search");
    await page.keyboard.type("wick");
    await page.getByText("1 found").waitFor();
    await check();
    await press("search a");
    await arrived("/detail;pyd=18", "Doctor Wick");
    assert.equal(await page.locator("h1:focus").textContent(), "Edit a pyro");
    await check();
    await press("text=Go back");
    await arrived("/dashboard", "Top pyroes");
    await press("nav a:last-child");
    await tabTo(page, "#new-name");
    await page.keyboard.type("Spark\n");
    await press("[aria-label='Delete Spark']");
    await page.locator("ul:focus").waitFor();
    await check();
    await page.goto(at("/detail"));
    await page.getByRole("alert").waitFor();
    await check();
  }
}, { served: DEPLOYMENTS.served });

exampleTest("tour_of_pyroes", "the Tour's search is debounced and survives a failure", async (tools) => {
  const { page, at, expectError } = tools, searches: string[] = [];
  expectError(/status of 500/);
  await page.route(/api\/pyroes\?/, (route) => {
    searches.push(new URL(route.request().url()).search);
    return searches.length === 1 ? route.fulfill({ status: 500 }) : route.continue();
  });
  await page.clock.install();
  await page.goto(at("/"));
  await page.getByText("Ember Vale").waitFor();
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const [keys, status] of [["ma", "The search failed"], ["gma", "1 found"]]) {
    await page.locator("#search").pressSequentially(keys);
    await page.clock.runFor(300);
    await page.getByText(status).waitFor();
  }
  assert.deepEqual(searches, ["?name=ma", "?name=magma"]);

  // Unlike Http.serve, the server keeps a change across a reload.
  await page.clock.resume();
  await page.goto(at("/pyroes"));
  await page.getByLabel("Delete Ember Vale").click();
  await page.getByText("7 on the team").waitFor();
  await page.reload();
  await page.getByText("7 on the team").waitFor();
}, {
  async "against the server's API"(dir, { defer }) {
    const api = { url: "api/pyroes", mod: `${dir}/app/mock_pyroes.ts`, index: "pyd" };
    const server = await serve({ dir, port: 0, api, log() {} });
    defer(server.close);
    return server.url;
  },
});
