import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildApp } from "../../cli/bundle/build.ts";
import { serve } from "../../serve.ts";
import { browserTest, type BrowserTools } from "./browser.ts";
import { CHECKOUT, serveBuild } from "./cli.ts";
import { STRICT_CSP } from "./fixture.ts";

export interface Deployed extends BrowserTools {
  /** The full address of a path of the app. */
  at(path: string): string;
  /** Waits until the address is that path of the app, and the page's heading is that text. */
  arrived(path: string, heading: string): Promise<void>;
}

export type Deploy = (dir: string, tools: Pick<BrowserTools, "defer">) => Promise<string>;

const builds = new Map<string, ReturnType<typeof buildApp>>();

/** The tests of one file share each build. */
export function built(...args: Parameters<typeof buildApp>): ReturnType<typeof buildApp> {
  const key = JSON.stringify(args);
  if (!builds.has(key)) builds.set(key, buildApp(...args));
  return builds.get(key)!;
}

/** The ways to deploy an app. Each gives what goes before a path. */
export const DEPLOYMENTS = {
  async "served"(dir, { defer }) {
    const server = await serve({ dir, port: 0, log() {} });
    defer(server.close);
    return server.url;
  },
  async "bundled into one file below /app/"(dir, { defer }) {
    const server = serveBuild((await built(dir, { base: "/app/" })).files, { base: "/app/" });
    defer(server[Symbol.asyncDispose]);
    return server.url;
  },
  async "opened from a file"(dir, { defer }) {
    const file = Deno.makeTempFileSync({ suffix: ".html" });
    defer(() => Deno.remove(file));
    const { files } = await built(dir, {});
    assert.deepEqual([...files.keys()], ["index.html"]);
    Deno.writeFileSync(file, files.get("index.html")!);
    return pathToFileURL(file) + "#/";
  },
  async "split, under a strict content security policy"(dir, { defer }) {
    const { files } = await built(dir, { split: true });
    const server = serveBuild(files, { headers: { "content-security-policy": STRICT_CSP } });
    defer(server[Symbol.asyncDispose]);
    return server.url;
  },
} satisfies Record<string, Deploy>;

/** Only the deployment that allows the least. */
export const STRICTEST = { split: DEPLOYMENTS["split, under a strict content security policy"] };

/** A Chromium test of an example, once for each of the deployments. */
export function exampleTest(
  example: string,
  sentence: string,
  body: (tools: Deployed) => Promise<void>,
  deployments: Record<string, Deploy> = DEPLOYMENTS,
): void {
  for (const [how, deploy] of Object.entries(deployments)) {
    browserTest(`${sentence}, ${how}`, async (tools) => {
      const { page } = tools, prefix = await deploy(join(CHECKOUT, "examples", example), tools);
      const at = (path: string): string => prefix + path.slice(1);
      const arrived = async (path: string, heading: string): Promise<void> => {
        await page.waitForURL((url) => url.href === at(path));
        await page.getByRole("heading", { name: heading, exact: true }).waitFor();
      };
      await body({ ...tools, at, arrived });
    });
  }
}
