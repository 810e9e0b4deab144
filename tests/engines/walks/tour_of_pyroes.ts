import assert from "node:assert/strict";

export async function walkTour({ page, at, arrived }) {
  await page.goto(at("/detail;pyd=13"));
  await arrived("/detail;pyd=13", "Flint Sparrow");
  await page.reload();
  await arrived("/detail;pyd=13", "Flint Sparrow");
  await page.getByText("Go back").click();
  await arrived("/pyroes", "All pyroes");
  assert.equal(await page.title(), "Pyroes · Tour of Pyroes");

  await page.locator("#new-name").fill("<b>Spark</b>");
  await page.getByRole("button", { name: "Add" }).click();
  await page.getByLabel("Delete <b>Spark</b>").waitFor();
  await page.getByLabel("Delete Ember Vale").click();
  await page.getByText("Ember Vale").waitFor({ state: "detached" });

  await page.getByText("Tour of Pyroes", { exact: true }).click();
  await arrived("/dashboard", "Top pyroes");
  assert.deepEqual(await page.locator("[aria-current]").allTextContents(), ["Dashboard"]);
  await page.getByText("Madame Magma").click();
  await page.locator("#name").fill("Lady Lava");
  await page.getByText("Save", { exact: true }).click();
  await arrived("/dashboard", "Top pyroes");
  await page.getByText("Lady Lava").waitFor();
  await page.goForward();
  await arrived("/detail;pyd=15", "Lady Lava");
  await page.locator("#name").fill("Unsaved");
  await page.goBack();

  await page.locator("#search").fill("spar");
  await page.getByText("2 found").waitFor();
  await page.locator("search").getByText("<b>Spark</b>").click();
  await arrived("/detail;pyd=19", "<b>Spark</b>");
  await page.goto(at("/detail;pyd=99"));
  await page.getByText("could not be found").waitFor();
  await page.goto(at("/detail;pyd=1x"));
  await arrived("/dashboard;pyd=1x", "Top pyroes");
}
