import type { Page } from "./browser.ts";
import { until } from "./cli.ts";

/** Opens a page of the dev server, and waits for its greeting. A save before that reloads the page instead of swapping. */
export async function openLive(page: Page, url: string): Promise<void> {
  let isGreeted = false;
  page.once("websocket", (socket) => socket.once("framereceived", () => isGreeted = true));
  await page.goto(url);
  await until(() => isGreeted);
}
