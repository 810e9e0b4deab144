import { bindAll } from "../../core/component/bound_methods.ts";
import { devHooks } from "../../core/component/dev_hooks.ts";
import { fileSource } from "../../core/component/files.ts";
import { fetchComponentFile } from "../network.ts";
import type { Dom } from "./define.ts";
import { adaptDenoDom } from "./deno_dom/adapt.ts";
import { installGlobals } from "./globals.ts";
import { adaptHappyDom } from "./happy_dom.ts";

// These reach import() as variables, so that Deno downloads only the one that is used.
const DENO_DOM = "jsr:@b-fuze/deno-dom@0.1.56";
const HAPPY_DOM = "npm:happy-dom@21.0.4";

let installed: Promise<string> | undefined;

/**
 * Installs `document`, `window` and the DOM's classes as globals, and gives the name of the DOM in use.
 * The first call in a test file decides; later ones change nothing.
 *
 * @param dom `"happy-dom"`, or the path or URL of a deno_dom module. The default is the environment variable
 * `ANTYLAR_DOM`, else deno_dom from JSR, else, where that cannot be downloaded, happy-dom.
 *
 * @example
 * ```ts
 * import { useDom } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * await useDom();
 * document.body.innerHTML = "<input type=checkbox>";
 * document.querySelector("input")!.click();
 * assert.ok(document.querySelector("input")!.checked);
 * ```
 */
export function useDom(dom?: string): Promise<string> {
  return installed ??= install(dom || fromEnvironment()).catch((error) => {
    installed = undefined;
    throw error;
  });
}

async function install(choice: string | undefined): Promise<string> {
  fileSource.fetch = fetchComponentFile;
  devHooks.created = bindAll;
  if (choice) {
    installGlobals(await load(choice));
    return choice;
  }
  const denoDom = await import(DENO_DOM).catch(() => undefined);
  if (!denoDom) {
    console.warn(`${DENO_DOM} cannot be downloaded, so happy-dom stands in. ANTYLAR_DOM=happy-dom skips the attempt.`);
    return install("happy-dom");
  }
  installGlobals(adaptDenoDom(denoDom));
  return DENO_DOM;
}

async function load(choice: string): Promise<Dom> {
  if (choice === "happy-dom") return adaptHappyDom(await import(HAPPY_DOM).catch(importInstalled));
  const remedy = `Give useDom() or ANTYLAR_DOM "happy-dom", or the path or URL of a deno_dom module.`;
  // A single letter before the colon is a Windows drive, not a scheme.
  const url = /^[a-z][a-z\d+.-]+:/i.test(choice) ? choice : (await import("node:url")).pathToFileURL(choice).href;
  const module = await import(url).catch((cause) => {
    throw new Error(`The DOM "${choice}" cannot be loaded. ${remedy}`, { cause });
  });
  if (!module.DOMParser || !module.HTMLTemplateElement) throw new Error(`"${choice}" is not deno_dom. ${remedy}`);
  return adaptDenoDom(module);
}

/** Where an app has a `nodeModulesDir`, a package may import only what is installed, and by its bare name. */
function importInstalled(error: unknown): Promise<Parameters<typeof adaptHappyDom>[0]> {
  if (!String(error).includes("ERR_UNSUPPORTED_ESM_URL_SCHEME")) throw error;
  return import(HAPPY_DOM.replace(/^npm:|@.*/g, ""));
}

function fromEnvironment(): string | undefined {
  const variable = "ANTYLAR_DOM";
  return Deno.permissions.querySync({ name: "env", variable }).state === "granted" ? Deno.env.get(variable) : undefined;
}
