import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { basename } from "node:path";
import { CHECKOUT, emptyFolder, start, type TestApp } from "../support/cli.ts";
import { program, succeed } from "../support/programs.ts";

/** A copy of the working tree, with nothing built or installed. */
export function copyOfCheckout(): TestApp {
  const copy = emptyFolder();
  cpSync(CHECKOUT, copy.root, {
    recursive: true,
    filter: (path) => ![".git", "dist", "node_modules"].includes(basename(path)),
  });
  return copy;
}

/** Installs the package with npm, into a folder of its own. */
export async function installWithNpm(folder: TestApp, source: string): Promise<void> {
  folder.write({ "package.json": "{}" });
  await succeed(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source], folder.root);
}

/** Makes the app `shop` with the command `antylar`, runs each of its tasks, and gives its import map. */
export async function createAndUse(folder: TestApp, antylar: string[]): Promise<Record<string, string>> {
  await succeed([...antylar, "new", "shop"], folder.root);
  return await useShop(folder);
}

/** Runs each task of the new app in `shop`, and gives its import map. */
export async function useShop(folder: TestApp): Promise<Record<string, string>> {
  const task = (name: string) => succeed(["deno", "task", name], folder.path("shop"));
  {
    await using server = start(program(["deno", "task", "serve", "--port", "0", "--no-check"], folder.path("shop")));
    const [url] = await server.printed(/http:\/\/127\.0\.0\.1:\d+\//);
    assert.match(await (await fetch(url, { headers: { accept: "text/html" } })).text(), /<title>Shop<\/title>/);
    assert.match(await (await fetch(`${url}app/app_component.ts`)).text(), /Count: \{count\}/);
  }
  await task("bundle");
  const page = folder.read("shop/dist/index.html");
  assert.match(page, /Count: /);
  assert.doesNotMatch(page, /Count: \{count\}/, "The template is compiled ahead of time.");
  assert.match(await task("check"), /1 template: no problems/);
  assert.match(await task("test"), /2 passed \| 0 failed/);

  // The framework's types must have arrived: were they `any`, the check above could not have failed.
  folder.write({ "shop/app/app_component.html": "<p>{count.length}</p>" });
  await assert.rejects(task("check"), /app_component\.html:1:\d+.*length/);
  return JSON.parse(folder.read("shop/deno.json")).imports;
}
