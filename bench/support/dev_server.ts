import { fileURLToPath } from "node:url";
import type { Page } from "./browser.ts";

/** The arguments that make Deno run the command of this checkout. */
export const CLI: string[] = ["run", "-A", fileURLToPath(import.meta.resolve("../../cli.ts"))];

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Starts a dev server in a process of its own, and opens its page as soon as it has printed its address. */
export async function startAndOpen(
  command: string,
  args: string[],
  cwd: string,
  page: Page,
): Promise<AsyncDisposable> {
  const port = freePort();
  const child = new Deno.Command(command, {
    args: [...args, "--host", "127.0.0.1", "--port", String(port)],
    cwd,
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const { promise: printed, resolve, reject } = Promise.withResolvers<void>();
  const reading = (async () => {
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      if (text.includes(`:${port}`)) resolve();
    }
    reject(new Error(`${command} ${args.join(" ")} has ended.`));
  })();
  await printed;
  await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: "commit" });
  return {
    async [Symbol.asyncDispose](): Promise<void> {
      await page.goto("about:blank");
      child.kill();
      await Promise.all([child.status, child.stdin.close(), reading]);
    },
  };
}

/** Gives a function that waits until a component's paragraph shows a stamp, and gives the time at which the page saw it. */
export async function watchStamps(page: Page, tag: string): Promise<(stamp: string) => Promise<number>> {
  const seen = new Map<string, PromiseWithResolvers<number>>();
  const entry = (stamp: string): PromiseWithResolvers<number> =>
    seen.get(stamp) ?? seen.set(stamp, Promise.withResolvers()).get(stamp)!;
  page.on("console", (message) => {
    const [word, time, ...stamps] = message.text().split(/[ ;]+/);
    if (word === "stamps") stamps.forEach((stamp) => entry(stamp).resolve(Number(time)));
  });
  await page.addInitScript((tag) => {
    let last = "";
    setInterval(() => {
      const paragraph = document.querySelector(`${tag} p`);
      const now = paragraph ? `${paragraph.textContent} css-${getComputedStyle(paragraph).order}` : "";
      if (now !== last) console.log(`stamps ${Date.now()} ${last = now}`);
    }, 4);
  }, tag);
  return (stamp) => entry(stamp).promise;
}
