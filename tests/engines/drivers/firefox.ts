import { readdirSync } from "node:fs";
import { findProgram } from "../../support/chromium.ts";
import { emptyFolder, until } from "../../support/cli.ts";
import type { Driver, Engine, Tab } from "./driver.ts";
import { missing, startScreen } from "./screen.ts";

/** No telemetry, updates, captive-portal checks or other traffic of the browser's own. */
const QUIET = {
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "app.update.disabledForTesting": true,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.safebrowsing.provider.mozilla.updateURL": "",
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "messaging-system.rsexperimentloader.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.prefetch-next": false,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.unified": false,
  // The tests' servers are at 127.0.0.1, so whatever needs a name is not theirs.
  "network.dns.disabled": true,
};

const executablePath = findProgram("firefox-esr", "firefox");

export const firefox: Engine = { name: "Firefox", missing: missing(executablePath, "firefox-esr"), launch };

async function launch(): Promise<Driver> {
  await using stack = new AsyncDisposableStack();
  const screen = stack.use(await startScreen()), downloads = stack.use(emptyFolder());
  const { default: puppeteer } = await import("npm:puppeteer-core@26.3.0");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    headless: false,
    defaultViewport: null,
    timeout: 120_000,
    // Without the last, a release build ignores that Puppeteer switches off its remote settings.
    env: { ...Deno.env.toObject(), ...screen.env, MOZ_CRASHREPORTER_DISABLE: "1", MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    extraPrefsFirefox: {
      ...QUIET,
      "intl.accept_languages": "en-US",
      "browser.download.folderList": 2,
      "browser.download.dir": downloads.root,
      "browser.download.alwaysOpenPanel": false,
      // As for users: Puppeteer would let one file read another.
      "security.fileuri.strict_origin_policy": true,
    },
  });
  stack.defer(() => browser.close());
  const running = stack.move();
  return { open, [Symbol.asyncDispose]: () => running.disposeAsync() };

  async function open(): Promise<Tab> {
    const context = await browser.createBrowserContext(), page = await context.newPage(), { mouse, keyboard } = page;
    const errors: string[] = [];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    const evaluate = (expression: string) => page.evaluate(expression);
    return {
      errors,
      evaluate,
      goto: (url) => page.goto(url),
      reload: () => page.reload(),
      click: ({ x, y }, count) => mouse.click(x, y, { count }),
      drag: (from, to) => screen.drag({ evaluate }, from, to),
      async press(keys) {
        for (const key of keys) await keyboard.down(key);
        for (const key of keys.toReversed()) await keyboard.up(key);
      },
      type: (text) => keyboard.type(text),
      chooseFile: async (selector, path) => (await page.$(selector)).uploadFile(path),
      async decline(click) {
        let declined: Promise<void> | undefined;
        page.once("dialog", (dialog) => declined = dialog.dismiss());
        await click();
        await until(() => declined !== undefined);
        await declined;
      },
      async download(_, click) {
        await click();
        // The file is empty until a second one, which grows, takes its place.
        const names = () => readdirSync(downloads.root);
        await until(() => names().length === 1 && !names()[0].endsWith(".part") && downloads.read(names()[0]));
        const [name] = names(), text = downloads.read(name);
        downloads.write({ [name]: null });
        return text;
      },
      [Symbol.asyncDispose]: () => context.close(),
    };
  }
}
