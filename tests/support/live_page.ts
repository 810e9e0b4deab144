/** Opens a page of the dev server, and waits for its greeting. A save before that reloads the page instead of swapping. */
export async function openLive(page, url: string): Promise<void> {
  await page.goto(url);
  await page.waitForFunction(() => !!document.querySelector("script[data-connected]"));
}

/** The dev server's overlay on a page. */
export const overlayOf = (page) => page.locator("antylar-overlay").getByRole("alertdialog");
