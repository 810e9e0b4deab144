import { type Browser, type CDPSession, chromium, type Page } from "npm:playwright-core@1.66.1";
import { mediaTypeOf } from "../../cli/source/assets.ts";
import { findChromium, NO_CHROMIUM } from "../../tests/support/chromium.ts";

export type { Browser, Page };

/** A built app: the content of its files by path. */
export type Files = ReadonlyMap<string, Uint8Array>;

export function launch(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-sync"] });
}

/** An app in a page of its own, with that page's meters. */
export class MeteredPage {
  private constructor(
    readonly page: Page,
    private readonly session: CDPSession,
    private readonly server: Deno.HttpServer,
  ) {}

  static async open(browser: Browser, files: Files): Promise<MeteredPage> {
    const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
      const wanted = new URL(request.url).pathname.slice(1), name = files.has(wanted) ? wanted : "index.html";
      return new Response(files.get(name)!.slice(), { headers: { "content-type": mediaTypeOf(name) } });
    });
    const page = await browser.newPage();
    page.on("pageerror", (error) => {
      throw error;
    });
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    await page.goto(`http://127.0.0.1:${server.addr.port}/`);
    return new MeteredPage(page, session, server);
  }

  /** The CPU time, in milliseconds, that the page's main thread spends on `action`. */
  async time(action: () => Promise<unknown>): Promise<number> {
    const before = await this.metric("ThreadTime");
    await action();
    return (await this.metric("ThreadTime") - before) * 1000;
  }

  async collectGarbage(): Promise<void> {
    await this.session.send("HeapProfiler.collectGarbage");
  }

  /** The JavaScript heap in use, in megabytes, once garbage has been collected. */
  async heap(): Promise<number> {
    for (let round = 0; round < 3; round++) await this.collectGarbage();
    return await this.metric("JSHeapUsedSize") / 1e6;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.page.context().close();
    await this.server.shutdown();
  }

  private async metric(name: string): Promise<number> {
    const { metrics } = await this.session.send("Performance.getMetrics");
    return metrics.find((metric) => metric.name === name)!.value;
  }
}
