import { launchChromium, watchErrors } from "../../support/browser.ts";
import { findChromium, NO_CHROMIUM } from "../../support/chromium.ts";
import type { Driver, Engine, Tab } from "./driver.ts";

export const chromium: Engine = { name: "Chromium", missing: findChromium() ? undefined : NO_CHROMIUM, launch };

async function launch(): Promise<Driver> {
  const browser = await launchChromium();
  return { open, [Symbol.asyncDispose]: () => browser.close() };

  async function open(): Promise<Tab> {
    const context = await browser.newContext({ locale: "en-US" });
    context.setDefaultTimeout(60_000);
    const errors = watchErrors(context), page = await context.newPage(), { mouse, keyboard } = page;
    return {
      errors,
      goto: (url) => page.goto(url),
      reload: () => page.reload(),
      evaluate: (expression) => page.evaluate(expression),
      click: ({ x, y }, clickCount) => mouse.click(x, y, { clickCount }),
      async drag(from, to) {
        await mouse.move(from.x, from.y);
        await mouse.down();
        await mouse.move(to.x, to.y, { steps: 4 });
        await mouse.move(to.x, to.y);
        await mouse.up();
      },
      press: (keys) => keyboard.press(keys.join("+")),
      type: (text) => keyboard.type(text),
      chooseFile: (selector, path) => page.setInputFiles(selector, path),
      decline: (click) => Promise.all([page.waitForEvent("dialog").then((dialog) => dialog.dismiss()), click()]),
      async download(_, click) {
        const [download] = await Promise.all([page.waitForEvent("download"), click()]);
        return Deno.readTextFile(await download.path());
      },
      [Symbol.asyncDispose]: () => context.close(),
    };
  }
}
