/** Turns the arguments of a call into a request. */
import { DEV } from "../../../observable/dev.ts";
import { CONTENT_TYPE, toBody, toQuery } from "./body.ts";
import type { HttpOptions, HttpPath, HttpRequest, HttpRequestOptions } from "./types.ts";

export function buildRequest(
  method: string,
  base: URL,
  path: HttpPath | undefined,
  shared: HttpOptions,
  options: HttpRequestOptions,
): HttpRequest {
  const { data, mode = "text", timeout = shared.timeout, cache, progress } = options;
  const url = resolve(base, shared.url, `${path ?? ""}`);
  const headers = new Headers(shared.headers);
  // A default content type describes the usual data, and not a file that knows its own.
  if (data instanceof Blob && data.type) headers.set(CONTENT_TYPE, data.type);
  new Headers(options.headers).forEach((value, name) => headers.set(name, value));

  let body: XMLHttpRequestBodyInit | undefined;
  if (data != null && (method === "GET" || method === "HEAD")) addQuery(url, toQuery(data));
  else if (data !== undefined) body = toBody(data, headers);
  // Only the platform knows the boundary of a multipart body.
  if (body === undefined || body instanceof FormData) headers.delete(CONTENT_TYPE);

  return {
    method,
    url: url.href,
    headers,
    body,
    mode,
    timeout,
    cache: cache === false ? "no-store" : cache === true ? "default" : cache,
    credentials: shared.credentials,
    progress,
  };
}

function resolve(base: URL, root: string | URL | undefined, path: string): URL {
  if (!root) return new URL(path, base);
  const url = new URL(root, base);
  if (/^https?:\/\//i.test(path)) {
    const absolute = new URL(path);
    if (absolute.origin === url.origin) return absolute;
    const remedy = DEV ? ", whose headers it would get. Use another Http for that server." : "";
    throw new TypeError(`${path} is outside ${url.origin}${remedy}`);
  }
  const [, below, query = ""] = /^([^?]*)(.+)?/s.exec(path)!;
  if (below) url.pathname = url.pathname.replace(/\/?$/, "/") + below.replace(/^\//, "");
  addQuery(url, query);
  return url;
}

function addQuery(url: URL, query: string): void {
  if (query) url.search += (url.search && "&") + query.replace(/^\?/, "");
}
