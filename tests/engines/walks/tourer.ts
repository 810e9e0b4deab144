import assert from "node:assert/strict";

export async function walkTourer({ page, at, arrived }) {
  const click = (text: string) => page.getByText(text, { exact: true }).last().click();
  await page.goto(at("/pyro;pyd=12"));
  await arrived("/superpyro;pyd=12", "The Lamplighter");
  await page.reload();
  await page.getByLabel("Name").fill("The Wick");
  await click("Back to the pyroes");
  await arrived("/superpyroes;pyd=12", "Pyroes");
  assert.match(await page.locator("li [aria-current=true]").innerText(), /The Wick/);

  await click("Contact");
  await page.getByLabel("Message").fill("Help");
  assert.equal(await page.url(), at("/superpyroes;pyd=12"));
  await click("Save the world");
  await arrived("/save-the-world", "Page not found");
  assert.equal(await page.getByLabel("Message").inputValue(), "Help");
  await click("Send");
  await page.locator("aside").waitFor({ state: "detached" });

  await click("Disasters");
  await arrived("/disaster-center", "Welcome");
  await page.getByText("Lighthouse gone dark").click();
  await page.getByLabel("Name").fill("Changed");
  await page.goBack();
  await click("No, stay");
  await arrived("/disaster-center;did=2", "Lighthouse gone dark");
  assert.equal(await page.getByLabel("Name").inputValue(), "Changed");
  await page.goBack();
  await click("Yes");
  await arrived("/disaster-center", "Welcome");
  await page.goForward();
  await page.getByLabel("Name").fill("Changed");
  await page.getByText("Snow in the library").click();
  await click("Yes");
  await arrived("/disaster-center;did=3", "Snow in the library");
  await page.getByLabel("Name").fill("Slush");
  await click("Save");
  await arrived("/disaster-center", "Welcome");
  await page.getByText("Slush").click();
  await click("Cancel");
  await arrived("/disaster-center", "Welcome");

  await page.goto(at("/admin/pyroes"));
  await arrived("/login;next=%2Fadmin%2Fpyroes", "Login");
  await click("Log in");
  await arrived("/admin/pyroes", "Manage pyroes");
  await click("Disasters");
  await arrived("/admin/disasters", "Manage disasters");
  await click("Overview");
  await arrived("/admin", "Open disasters");
  await click("Account");
  await click("Log out");
  await page.goBack();
  await arrived("/login;next=%2Fadmin", "Login");
}
