import type { BrowserTools } from "../support/browser.ts";

/** Opens `pages_app.ts`, and gives ways to move about in it. */
export async function openPages({ page, open }: BrowserTools, { path = "/", body = "", ...options } = {}) {
  body += `<meta id="options" data-value='${JSON.stringify(options)}'>`;
  await open(new URL("pages_app.ts", import.meta.url), { path, body });
  const isAt = (url) =>
    page.waitForFunction(
      `globalThis.fixture?.router.route_.value.url === "${url}" && !fixture.router.navigating_.value`,
    );
  return {
    isAt,
    routeTo: (...args) => page.evaluate(`fixture.router.routeTo(...${JSON.stringify(args)})`),
    async go(delta, url) {
      await page.evaluate(`history.go(${delta})`);
      await isAt(url);
    },
  };
}
