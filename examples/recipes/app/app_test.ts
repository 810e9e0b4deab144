import { click, mockHttp, render, type, waitFor } from "antylar/testing";
import assert from "node:assert/strict";
import { RECIPES } from "../server/recipes.ts";
import { AppModule } from "./app_module.ts";

const SOUP = { ...RECIPES[0], slug: "soup" };

Deno.test("a search that fails can be tried again", async () => {
  let isDown = true;
  using api = mockHttp({
    "GET /api/session": () => null,
    "GET /api/recipes": () => isDown ? Response.error() : { recipes: [SOUP], total: 1, page: 1, pages: 1 },
  });
  using view = await render(AppModule, { url: "/?q=tomato" });
  assert.match(view.text("[role=alert]"), /cannot be reached/);
  isDown = false;
  await click(view.find("button", "Try again"));
  assert.deepEqual(view.texts("h2"), [SOUP.title]);
  assert.equal(api.requests.at(-1)?.searchParams.get("q"), "tomato");
});

Deno.test("an edit outlasts a session that has ended", async () => {
  using _api = mockHttp({
    "GET /api/session": () => ({ name: "demo" }),
    "POST /api/session": () => ({ name: "demo" }),
    "GET /api/recipes/soup": () => SOUP,
    "PUT /api/recipes/soup": () => Response.json({ message: "Log in again." }, { status: 401 }),
  });
  using view = await render(AppModule, { url: "/recipes/soup/edit" });
  await type("#title", "Red soup\n");
  await waitFor(() => assert.equal(view.text("h1"), SOUP.title));
  await click(view.find("a", "Back to your edit"));
  await type(await waitFor(() => view.find("#name")), "demo");
  await type("#password", "simmer\n");
  assert.equal(view.find<HTMLInputElement>("#title").value, "Red soup");
});
