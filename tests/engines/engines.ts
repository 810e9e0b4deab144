import { assertErrors } from "../support/browser.ts";
import { chromium } from "./drivers/chromium.ts";
import type { Driver, Engine } from "./drivers/driver.ts";
import { firefox } from "./drivers/firefox.ts";
import { webkit } from "./drivers/webkit.ts";
import { Page } from "./page.ts";

export interface EngineTools {
  page: Page;
  engine: Engine["name"];
  /** Lets errors of the page that match pass. The test fails if none does. */
  expectError(pattern: RegExp): void;
  /** Runs `cleanUp` when the test ends, however it does, and after its tab has closed. */
  defer(cleanUp: () => unknown): void;
}

/** The tests of one file share each browser. */
const running = new Map<Engine, Promise<Driver>>();

Deno.test.afterAll(async () => {
  for (const driver of running.values()) await driver.then((one) => one[Symbol.asyncDispose](), () => {});
  running.clear();
});

/** A test in a fresh tab of each engine. Any error of the page that it did not expect fails it. */
export function engineTest(
  name: string,
  body: (tools: EngineTools) => Promise<void>,
  engines = [chromium, firefox, webkit],
): void {
  for (const engine of engines) {
    const ignore = Boolean(engine.missing) && Deno.env.get("CI") !== "true";
    Deno.test({
      name: `${engine.name}: ${name}${ignore ? ` (skipped: ${engine.missing})` : ""}`,
      ignore,
      // The browser outlives each test.
      sanitizeOps: false,
      sanitizeResources: false,
      fn: () => runIn(engine, body),
    });
  }
}

async function runIn(engine: Engine, body: (tools: EngineTools) => Promise<void>): Promise<void> {
  if (engine.missing) throw new Error(`${engine.name} cannot be started. ${engine.missing}`);
  if (!running.has(engine)) running.set(engine, engine.launch());
  await using cleanUps = new AsyncDisposableStack();
  await using tab = await (await running.get(engine)).open();
  using page = new Page(tab);
  const expected: RegExp[] = [];
  try {
    await body({
      page,
      engine: engine.name,
      expectError: (pattern) => void expected.push(pattern),
      defer: (cleanUp) => cleanUps.defer(async () => void await cleanUp()),
    });
  } catch (error) {
    const text = await tab.evaluate("location.href + '\\n' + document.body.innerText").catch(() => "");
    console.error(`The page shows ${text}\nIt reported:\n${tab.errors.join("\n")}`);
    throw error;
  }
  // A round trip, so that errors of the last step have arrived.
  await tab.evaluate("0");
  // WebKit's driver misses what happens while a page loads, so there an expected error may go unheard.
  const isHeard = (pattern: RegExp) => engine !== webkit || tab.errors.some((error) => pattern.test(error));
  assertErrors(tab.errors, expected.filter(isHeard));
}
