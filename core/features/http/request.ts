/** Turns the arguments of a call into a request. */
import { DEV } from "../../../observable/dev.ts";
import type { HttpOptions, HttpPath, HttpRequest, HttpRequestOptions } from "./types.ts";

const CONTENT_TYPE = "content-type";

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
  if (data != null && (method === "GET" || method === "HEAD")) addQuery(url, `${toQuery(data)}`);
  else if (data !== undefined) body = encode(data, headers);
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

function encode(data: unknown, headers: Headers): XMLHttpRequestBodyInit {
  if (
    typeof data === "string" || data instanceof FormData || data instanceof Blob || data instanceof ArrayBuffer ||
    ArrayBuffer.isView(data)
  ) return data as XMLHttpRequestBodyInit;
  const type = headers.get(CONTENT_TYPE) ?? "";
  if (/urlencoded/i.test(type)) return toQuery(data);
  if (data instanceof URLSearchParams) {
    headers.delete(CONTENT_TYPE);
    return data;
  }
  // JSON would turn a file into {}.
  if (/multipart/i.test(type) || Object.values(plain(data)).flat().some((value) => value instanceof Blob)) {
    return toForm(data);
  }
  if (!type) headers.set(CONTENT_TYPE, "application/json");
  return JSON.stringify(data);
}

function toQuery(data: unknown): string | URLSearchParams {
  return typeof data === "string" ? data : new URLSearchParams(fieldsOf(data) as [string, string][]);
}

export function toForm(data: unknown): FormData {
  const form = new FormData();
  for (const [name, value] of fieldsOf(data)) form.append(name, value);
  return form;
}

/** Null and undefined are left out, an array repeats its name, a date is in ISO form, and other objects are JSON. */
function fieldsOf(data: unknown): [string, string | Blob][] {
  const source = plain(data);
  const entries = Symbol.iterator in source ? [...source as Iterable<[string, unknown]>] : Object.entries(source);
  const fields: [string, string | Blob][] = [];
  for (const [name, values] of entries) {
    for (const value of [jsonOf(values)].flat().map(jsonOf)) {
      if (value == null) continue;
      fields.push([
        name,
        value instanceof Blob ? value : typeof value === "object" ? JSON.stringify(value) : `${value}`,
      ]);
    }
  }
  return fields;
}

/** What a model, a binding or a date stands for in JSON. */
function jsonOf(value: unknown): unknown {
  const convertible = value as { toJSON?(): unknown } | null | undefined;
  return convertible?.toJSON ? convertible.toJSON() : value;
}

function plain(data: unknown): object {
  return Object(jsonOf(data));
}
