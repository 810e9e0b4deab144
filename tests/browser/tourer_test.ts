import assert from "node:assert/strict";
import { assertAccessible, tabTo } from "../support/accessibility.ts";
import { DEPLOYMENTS, exampleTest, STRICTEST } from "../support/examples.ts";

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
