import assert from "node:assert/strict";
import { createApi } from "../../../examples/recipes/server/api.ts";
import { serve } from "../../../serve.ts";
import { assertAccessible } from "../../support/accessibility.ts";
import { serveBuild, until } from "../../support/cli.ts";
import { built } from "../../support/examples.ts";
import { STRICT_CSP } from "../../support/fixture.ts";

/** A save waits for this, so that the test can see the page while it is on its way. */
let saveMayPass = Promise.resolve();
let answeredSaves = 0;

/** Starts an API with fresh recipes. `site` answers whatever is not its own. */
function startApi({ defer }, site?) {
  const api = createApi(), stop = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal: stop.signal, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    if (request.method === "PUT") return saveMayPass.then(() => api(request)).finally(() => answeredSaves++);
    return pathname.startsWith("/api/") ? api(request) : fetch(new URL(pathname, site));
  });
  defer(() => (stop.abort(), server.finished));
  return `http://127.0.0.1:${server.addr.port}`;
}

export const WITH_API = {
  async "served"(dir, tools) {
    const server = await serve({ dir, port: 0, proxy: { "/api": startApi(tools) }, log() {} });
    tools.defer(server.close);
    return server.url;
  },
  async "split, under a strict content security policy"(dir, tools) {
    const { files } = await built(dir, { split: true });
    const site = serveBuild(files, { headers: { "content-security-policy": STRICT_CSP } });
    tools.defer(site[Symbol.asyncDispose]);
    return `${startApi(tools, site.url)}/`;
  },
};

const link = (page, name) => page.getByRole("link", { name, exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const description = (page) => page.locator("meta[name=description]").evaluateOne((meta) => meta.content);
const field = (page, name) => page.getByLabel(name, { exact: true });

/** Waits until a page with that heading is at that path, and the page before it has gone. */
async function arrivedAt({ page, at }, path, heading) {
  await page.waitForFunction((url) => location.href === url, at(path));
  await page.waitForFunction(
    (heading) => !document.querySelector("main [inert]") && document.querySelector("h1")?.textContent === heading,
    heading,
  );
}

function listed(page, ...titles) {
  return page.waitForFunction(
    (titles) => [...document.querySelectorAll("main li h2")].map((title) => title.textContent).join() === titles,
    titles.join(),
  );
}

async function browse({ page, at, arrived, engine, expectError }) {
  await page.goto(at("/"));
  await page.getByText("14 recipes").waitFor();
  await assertAccessible(page);
  await link(page, "Page 3").click();
  await listed(page, "Tomato and bread salad", "Carrot and ginger soup");
  await page.getByRole("searchbox").fill("ginger");
  await listed(page, "Red lentil dal", "Carrot and ginger soup");
  await link(page, "Soup").click();
  await page.waitForFunction((url) => location.href === url, at("/?q=ginger&course=Soup"));
  await page.reload();
  await listed(page, "Carrot and ginger soup");
  assert.equal(await page.getByRole("searchbox").inputValue(), "ginger");

  await page.locator("main li a").click();
  await arrived("/recipes/carrot-and-ginger-soup", "Carrot and ginger soup");
  assert.equal(await page.title(), "Carrot and ginger soup · Ladle");
  assert.match(await description(page), /finished with lime/);
  await assertAccessible(page);
  await page.goBack();
  await listed(page, "Carrot and ginger soup");
  assert.equal(await description(page), "Short recipes for ordinary evenings.");

  // Only Chromium logs an answer with such a status.
  if (engine === "Chromium") expectError(/status of 4(01|04|09)/);
  await page.goto(at("/recipes/stone-soup"));
  await arrived("/recipes/stone-soup", "Nothing on this plate");
}

async function logIn({ page, at, arrived }) {
  await page.goto(at("/recipes/chocolate-pots/edit"));
  await arrived("/login?next=%2Frecipes%2Fchocolate-pots%2Fedit", "Log in");
  await field(page, "Name").fill("demo");
  await field(page, "Password").fill("boil");
  await page.press("Enter");
  await page.getByText("That name and password do not match.").waitFor();
  await assertAccessible(page);
  await field(page, "Password").fill("simmer");
  await page.press("Enter");
  await arrived("/recipes/chocolate-pots/edit", "Edit the recipe");
  await page.reload();
  await arrived("/recipes/chocolate-pots/edit", "Edit the recipe");
  assert.equal(await page.evaluate(() => document.cookie), "");
}

async function edit({ page, arrived }) {
  await field(page, "Title").fill(" ");
  await button(page, "Add ingredient").click();
  await button(page, "Save").click();
  await page.getByText("Give the recipe a title.").waitFor();
  await page.getByText("Fill in this line, or remove it.").waitFor();
  await assertAccessible(page);
  await field(page, "ingredient 4").fill("<b>Cherries</b>");
  await button(page, "Remove ingredient 3").click();
  // The row holds its place until it has faded, and then all below it moves, which would make a click miss.
  await page.waitForFunction(() => document.querySelectorAll("line-list .line").length === 7);

  // The title is taken, which only the server knows.
  const save = Promise.withResolvers();
  saveMayPass = save.promise;
  try {
    await field(page, "Title").fill("Blackberry fool");
    await button(page, "Save").click();
    await arrived("/recipes/chocolate-pots", "Blackberry fool");
  } finally {
    save.resolve();
  }
  await page.getByText("Another recipe has that title.").waitFor();
  await arrived("/recipes/chocolate-pots", "Chocolate pots");
  await link(page, "Back to your edit").click();
  await arrived("/recipes/chocolate-pots/edit", "Edit the recipe");
  assert.equal(await field(page, "ingredient 3").inputValue(), "<b>Cherries</b>");

  await button(page, "Log out").clickAndDecline();
  await field(page, "Title").fill("Cherry pots");
  const before = answeredSaves;
  await page.press("Enter");
  await until(() => answeredSaves > before);
  await arrived("/recipes/chocolate-pots", "Cherry pots");
  await page.getByRole("checkbox", { name: "<b>Cherries</b>" }).waitFor();
  await link(page, "Sweet").click();
  await listed(page, "Blackberry fool", "Cherry pots", "Cardamom rice pudding");
}

async function createAndLogOut({ page, at, arrived }) {
  await link(page, "New recipe").click();
  await arrived("/new", "A new recipe");
  const texts = { "Title": "Crêpes", "Summary": "Thin.", "ingredient 1": "Batter", "step 1": "Fry it." };
  for (const [name, text] of Object.entries(texts)) await field(page, name).fill(text);
  await button(page, "Save").click();
  await arrived("/recipes/crepes", "Crêpes");

  await button(page, "Log out").click();
  await link(page, "Log in").click();
  assert.equal(await field(page, "Password").inputValue(), "");
  const post = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };
  assert.equal(await page.evaluate(async (...args) => (await fetch(...args)).status, at("/api/recipes"), post), 401);
}

export async function walkRecipes(tools) {
  const arrived = (path, heading) => arrivedAt(tools, path, heading);
  for (const part of [browse, logIn, edit, createAndLogOut]) await part({ ...tools, arrived });
}
