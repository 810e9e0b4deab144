/** Explains a mistaken use of `Http` where it is written. Call these behind `DEV`. */
import { describe, expectNumber } from "../../../observable/arguments.ts";
import { Observable } from "../../../observable/observable.ts";
import { checkKeys, didYouMean } from "../../../observable/suggest.ts";
import type { HttpOptions, HttpRequestOptions } from "./types.ts";

const SHARED_ONLY = ["fullresp", "interceptors", "credentials"];

export function checkShared(options: HttpOptions): void {
  if (typeof options !== "object" || options instanceof URL) {
    throw new TypeError(`new Http() takes an object: new Http({ url: ${JSON.stringify(options)} }).`);
  }
  checkKeys(options, ["url", "headers", "timeout", ...SHARED_ONLY], "new Http()");
  for (const interceptor of [options.interceptors ?? []].flat()) {
    if (typeof interceptor === "function") continue;
    throw new TypeError(`An interceptor is a function (request, next), but new Http() got ${describe(interceptor)}.`);
  }
}

export function checkCall(method: string, options: HttpRequestOptions): void {
  const name = `http.${method.toLowerCase()}`;
  if (Object.getPrototypeOf(options ?? 0) !== Object.prototype) {
    throw new TypeError(`${name}() takes options, but got ${describe(options)}. To send that, write { data: … }.`);
  }
  refuseKeywords(name, options);
  checkKeys(options, ["data", "headers", "mode", "timeout", "cache", "progress"], `${name}()`);
  expectNumber(options.timeout ?? 0, name, "a timeout in milliseconds");
  const modes = ["text", "json", "binary", "xml"];
  if (!modes.includes(options.mode ?? "text")) {
    const remedy = didYouMean(`${options.mode}`, modes, `Use one of: ${modes.join(", ")}.`);
    throw new TypeError(`${name}(): unknown mode "${options.mode}". ${remedy}`);
  }
}

/** AnPyLar's methods take these as keywords. */
function refuseKeywords(name: string, options: object): void {
  if ("url" in options) {
    const { url, ...rest } = options, keys = Object.keys(rest).join(", ");
    const rightForm = `${name}(${JSON.stringify(url)}${keys && `, { ${keys} }`})`;
    throw new TypeError(`${name}(): unknown option "url". The path is the first argument: write ${rightForm}.`);
  }
  const shared = SHARED_ONLY.find((key) => key in options);
  if (shared) throw new TypeError(`${name}(): unknown option "${shared}". Write it as new Http({ ${shared}: … }).`);
}

export function checkFiles(files: unknown): void {
  if (files instanceof Blob || typeof files === "object" && files && Symbol.iterator in files) return;
  throw new TypeError(`upload(path, file) takes a File, a Blob or a list of them, but got ${describe(files)}.`);
}

export function checkAnswer(answer: unknown): unknown {
  if (answer instanceof Observable || "body" in Object(answer)) return answer;
  throw new TypeError(`An interceptor must return next(request) or a response, but one gave ${describe(answer)}.`);
}
