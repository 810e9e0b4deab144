import assert from "node:assert/strict";
import { assertAccessible, tabTo } from "../support/accessibility.ts";
import { DEPLOYMENTS, exampleTest, STRICTEST } from "../support/examples.ts";

exampleTest("tourer", "the Tourer redirects, guards, asks and keeps its popup", async ({ page, at, arrived }) => {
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
  assert.equal(page.url(), at("/superpyroes;pyd=12"));
  await click("Save the world");
  await arrived("/save-the-world", "Page not found");
  assert.equal(await page.getByLabel("Message").inputValue(), "Help");
  await click("Send");
  await page.locator("aside").waitFor({ state: "detached" });

  await click("Disasters");
  await arrived("/disaster-center", "Welcome");
  await page.getByText("Lighthouse gone dark").click();
  await page.getByLabel("Name").fill("Changed");
  await page.evaluate("history.back()");
  await click("No, stay");
  await arrived("/disaster-center;did=2", "Lighthouse gone dark");
  assert.equal(await page.getByLabel("Name").inputValue(), "Changed");
  await page.evaluate("history.back()");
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
  await page.evaluate("history.back()");
  await arrived("/login;next=%2Fadmin", "Login");
});

exampleTest("tourer", "the admin chunk loads after the login, and again after a failure", async (tools) => {
  const { page, at, arrived, expectError } = tools;
  expectError(/Failed to (fetch|load)/);
  await page.goto(at("/"));
  await arrived("/superpyroes", "Pyroes");
  let requests = 0;
  await page.route(/\.js/, (route) => requests++ ? route.continue() : route.abort());
  await page.getByText("Admin").click();
  await arrived("/login;next=%2Fadmin", "Login");
  assert.equal(requests, 0);
  await Promise.all([page.waitForEvent("pageerror"), page.getByText("Log in").click()]);
  await arrived("/login;next=%2Fadmin", "Login");
  await page.getByRole("link", { name: "Admin" }).click();
  await arrived("/admin", "Open disasters");
}, STRICTEST);

exampleTest("tourer", "the Tourer is accessible, by keyboard alone", async ({ page, at }) => {
  const visit = async (selector: string, heading: string) => {
    await tabTo(page, selector);
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: heading, exact: true }).waitFor();
    await assertAccessible(page);
  };
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.goto(at("/"));
    await visit("li a", "Nova Quill");
    await visit("main a", "Pyroes");
    await visit("main button", "Page not found");
    await visit("[href='/disaster-center']", "Welcome");
    await visit("li a", "Glacier on the ring road");
    await tabTo(page, "input");
    await page.keyboard.type("x");
    await visit("text=Cancel", "Discard your changes?");
    await visit("text=Yes", "Welcome");
    await visit("[href='/admin']", "Login");
    await visit("main button", "Open disasters");
    await visit("[href='/admin/disasters']", "Manage disasters");
    await visit("[href='/admin/pyroes']", "Manage pyroes");
    await visit("[href='/compose']", "Contact the center");
    await page.locator("textarea:focus").waitFor();
    await page.keyboard.press("Escape");
    await page.locator("[href='/compose']:focus").waitFor();
  }
}, { served: DEPLOYMENTS.served });
