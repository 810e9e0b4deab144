import { browserTest } from "../support/browser.ts";
import { makeApp, serveApp, STRICT_PAGE, until } from "../support/cli.ts";
import { openLive } from "../support/live_page.ts";

browserTest("a sheet that is saved again while it loads leaves one link", async ({ page }) => {
  using app = makeApp({
    "index.html": STRICT_PAGE.replace("<title>", '<link rel="stylesheet" href="a.css"><title>'),
    "a.css": "body { margin: 1px }",
    "main.ts": "",
  });
  await using server = await serveApp(app);
  await openLive(page, server.url);
  // The first new version never arrives.
  let requests = 0;
  await page.route(/a\.css/, (route) => requests++ && route.continue());
  app.write({ "a.css": "body { margin: 2px }" });
  await until(() => requests);
  app.write({ "a.css": "body { margin: 3px }" });
  await page.waitForFunction(() => {
    return getComputedStyle(document.body).margin === "3px" &&
      document.querySelectorAll("link[rel=stylesheet]").length === 1;
  });
  await page.goto("about:blank");
});
