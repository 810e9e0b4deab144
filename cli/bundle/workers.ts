/** Gives a worker its address in a build of one file, where it has no file of its own. */
import { fileOf } from "../source/paths.ts";
import { toLiteral } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { wordsIn } from "./mentions.ts";
import type { Site } from "./site.ts";

/** These fail under a `data:` address, which has no origin. */
const NEED_AN_ORIGIN = [
  "fetch",
  "indexedDB",
  "origin",
  "BroadcastChannel",
  "subtle",
  "locks",
  "getDirectory",
  "caches",
];
/** These resolve against the worker's own address, and only `fetch` is given another. */
const NEED_AN_ADDRESS = ["XMLHttpRequest", "EventSource", "importScripts", "Request", "caches", "location"];

/** An expression for the address of the worker at `url`, whose bundled code is `code`. */
export function inlineWorker(site: Site, url: string, code: string): string {
  const words = wordsIn(code), file = fileOf(url);
  const needs = NEED_AN_ADDRESS.filter((name) => words.has(name));
  if (needs.length > 0) {
    const message = `This worker uses ${needs.join(" and ")}, but in a build of one file it has no address that a ` +
      "relative one could start from. Pass it whole addresses, or build with --split.";
    site.warn(new UserError(message, { file }));
  }
  if (!NEED_AN_ORIGIN.some((name) => words.has(name))) return toLiteral(site.publishCode(file, ".js", code));
  // A page from a disk has no origin to share, and cannot start a module from a blob.
  return `((code, type) => location.protocol === "file:" ? "data:" + type + "," + encodeURIComponent(code) : ` +
    `URL.createObjectURL(new Blob(["{const f=fetch;self.fetch=(u,o)=>f(typeof u=='string'?new URL(u,", ` +
    `JSON.stringify(document.baseURI), "):u,o)}", code], { type })))(${toLiteral(code)}, "text/javascript")`;
}
