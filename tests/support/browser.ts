import assert from "node:assert/strict";
import type { Browser, BrowserContext, Page } from "npm:playwright-core@1.66.1";
import { findChromium, NO_CHROMIUM } from "./chromium.ts";
import { type FixtureOptions, serveFixture } from "./fixture.ts";

export type { Page };

export interface BrowserTools {
  page: Page;
  context: BrowserContext;
  /** Lets console errors and page errors that match pass. The test fails if none does. */
  expectError(pattern: RegExp): void;
  /** Opens a blank page that has run the module `entry`, whose exports are the page's global `fixture`. */
  open(entry?: URL, options?: FixtureOptions): Promise<void>;
  /** Runs `cleanUp` when the test ends, however it does. */
  defer(cleanUp: () => unknown): void;
}

/** This list takes the place of Playwright's own, so it repeats those that tests depend on. */
const DISABLED_FEATURES = [
  // They would call servers of the browser's maker.
  "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,Translate",
  // They would get in the driver's way.
  "AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,PaintHolding,ThirdPartyStoragePartitioning",
  // For each test they start processes that nobody sees, which takes a second.
  "InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,WebUIOmniboxAimPopup,WebUIOmniboxPopup",
];

const FLAGS = [
  `--disable-features=${DISABLED_FEATURES.join()}`,
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-breakpad",
  "--disable-domain-reliability",
  "--no-pings",
  // A function that waits to be optimised in the background holds what it closed over, which would look like a leak.
  "--js-flags=--expose-gc --no-concurrent-recompilation",
];

const executablePath = findChromium();
let browser: Promise<Browser> | undefined;

Deno.test.afterAll(async () => {
  await browser?.then((running) => running.close(), () => {});
  browser = undefined;
});

/** Starts the Chromium that the tests of one file share. */
export async function launchChromium(): Promise<Browser> {
  assert.ok(executablePath, NO_CHROMIUM);
  const { chromium } = await import("npm:playwright-core@1.66.1");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** A test with a fresh Chromium page. Any console error or page error that it did not expect fails it. */
export function browserTest(name: string, body: (tools: BrowserTools) => Promise<void>): void {
  const ignore = !executablePath && Deno.env.get("CI") !== "true";
  Deno.test({
    name: ignore ? `${name} (skipped: ${NO_CHROMIUM})` : name,
    ignore,
    // The browser outlives each test.
    sanitizeOps: false,
    sanitizeResources: false,
    fn: async () => runInPage(await (browser ??= launchChromium()), body),
  });
}

/** Runs `body` in a context of its own, and throws if the page's errors are not the expected ones. */
export async function runInPage(browser: Browser, body: (tools: BrowserTools) => Promise<void>): Promise<void> {
  await using cleanUps = new AsyncDisposableStack();
  const context = await browser.newContext({ locale: "en-US" });
  const errors = watchErrors(context);
  const expected: RegExp[] = [];
  // Only a failing test waits this long, and a busy machine must not make one.
  context.setDefaultTimeout(60_000);
  try {
    const page = await context.newPage();
    await body({
      page,
      context,
      expectError: (pattern) => void expected.push(pattern),
      defer: (cleanUp) => cleanUps.defer(async () => void await cleanUp()),
      async open(entry, options) {
        const server = cleanUps.use(await serveFixture(entry, options));
        await page.goto(`http://127.0.0.1:${server.addr.port}${options?.path ?? "/"}`);
        await page.evaluate("globalThis.fixtureLoaded");
      },
    });
    // A round trip, so that errors of the last step have arrived. The page may be closed or navigating.
    await page.evaluate("0").catch(() => {});
  } catch (error) {
    if (errors.length) console.error("The page reported:\n" + errors.join("\n"));
    throw error;
  } finally {
    await context.close();
  }
  assertErrors(errors, expected);
}

/** A list that grows by each console error and uncaught error of the context's pages. */
export function watchErrors(context: BrowserContext): string[] {
  const errors: string[] = [];
  context.on("weberror", (error) => errors.push(error.error().stack || String(error.error())));
  context.on("console", (message) => {
    if (message.type() === "error" && !message.location().url.endsWith("/favicon.ico")) errors.push(message.text());
  });
  return errors;
}

/** Throws unless each error matches a pattern, and each pattern an error. */
export function assertErrors(errors: string[], expected: RegExp[]): void {
  const unexpected = errors.filter((error) => !expected.some((pattern) => pattern.test(error)));
  assert.ok(!unexpected.length, "The page reported:\n" + unexpected.join("\n"));
  for (const pattern of expected) assert.ok(errors.some((e) => pattern.test(e)), `No error matched ${pattern}.`);
}
