/** Addresses within an app, to and from text. Nothing here knows of history or the DOM. */
import type { Link, Params } from "../core/component/routing.ts";
import { isScriptUrl } from "../core/nodes/script_url.ts";
import { DEV } from "../observable/dev.ts";

/** `path`, `search` and `hash` are spelled as they came, with their `/`, `?` and `#`. The rest is decoded from `path`. */
export interface Address {
  path: string;
  search: string;
  hash: string;
  segments: string[];
  params: Record<string, string>;
}

/** Reads `/a/b;x=1?y=2#z`. Any text is an address. One without a leading slash continues from the segments `from`. */
export function parseAddress(text: string, from: readonly string[] = []): Address {
  const [, path, search, hash] = /([^?#]*)([^#]*)(.*)/s.exec(text.toWellFormed())!;
  const isAbsolute = path[0] === "/", segments = isAbsolute ? [] : [...from], pairs: string[][] = [];
  for (const part of path.split("/")) {
    const [name, ...rest] = part.split(";"), segment = decode(name);
    if (segment === "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
    for (const pair of rest) if (pair) pairs.push(/([^=]*)=?(.*)/s.exec(pair)!.slice(1).map(decode));
  }
  const params = Object.fromEntries(pairs);
  // As a URL, `//name` and `/\name` would be another site.
  const onSite = path.replace(/^\/+(\\?)/, (_, backslash) => "/" + encode(backslash));
  return { path: isAbsolute ? onSite : formatPath(segments, params), search, hash, segments, params };
}

export function formatAddress({ path, search, hash }: Address): string {
  return path + search + hash;
}

export function formatPath(segments: readonly string[], params: Record<string, string> = {}): string {
  return ["/" + segments.map(encode).join("/"), ...Object.entries(params).map(formatPair)].join(";");
}

export function formatPair(pair: string[]): string {
  return pair.map(encode).join("=");
}

/** Whether both mean the same, however they are spelled. */
export function isSameAddress(a: Address, b: Address): boolean {
  const meaning = ({ segments, params, search, hash }: Address): string =>
    JSON.stringify([segments, params, [...new URLSearchParams(search)], decode(hash.slice(1))]);
  return meaning(a) === meaning(b);
}

/** Where a link leads from the segments `from`. One that is only a query or a fragment stays on the page `current`. */
export function resolveLink(link: Link, from: readonly string[], current: Address): Address {
  const parts = [link].flat(), text = typeof parts[0] === "object" ? "" : String(parts.shift() ?? "");
  refuseScript(text);
  const page = text[0] === "?" ? current.path : text[0] === "#" ? current.path + current.search : "";
  const address = parseAddress(escapeAddress(parseAddress(page + text, from)));
  // Its path may be `/index.html`, which stands for none.
  if (page) address.segments = [...current.segments];
  const written = formatPath(address.segments, address.params);
  for (const part of parts) {
    if (typeof part === "object") address.params = { ...address.params, ...asText(part) };
    else if (part !== "" && part !== undefined) address.segments.push(String(part));
  }
  const path = formatPath(address.segments, address.params);
  return path === written ? address : { ...address, path };
}

/** Escapes only what an address bar cannot hold, so that `routeTo(route.url)` keeps the spelling. */
function escapeAddress({ path, search, hash }: Address): string {
  // The URL parser takes a backslash for a slash, and servers refuse a stray `%` in a path.
  const safePath = path.replace(/\\|%(?![\da-f]{2})/gi, encode);
  // The URL parser would drop tabs, line breaks and a last space.
  const url = new URL("http://app" + (safePath + search + hash).replace(/[^!-\uffff]/g, encode));
  return url.pathname + url.search + url.hash;
}

/** Throws on a `javascript:` address. */
export function refuseScript(address: unknown): void {
  if (isScriptUrl(String(address))) {
    throw new TypeError("The router refuses a javascript: address.");
  }
}

/** The values as text, without those that are null or undefined. */
export function asText(values: Params | null | undefined): Record<string, string> {
  if (DEV) checkFitsAddress(values);
  const given = Object.entries(values ?? {}).filter(([, value]) => value != null);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

/** Throws on a value that would reach the address as `[object Object]`. */
export function checkFitsAddress(values: Params | null | undefined): void {
  if (values instanceof URLSearchParams) {
    throw new TypeError(
      "URLSearchParams are a query, not params. Write routeTo(path, null, { query }) or [routerQuery].",
    );
  }
  for (const [name, value] of Object.entries(values ?? {})) {
    const isOpaque = (item: unknown): boolean => typeof item === "object" && /^\[object \w+\]$/.test(String(item));
    if (![value].flat().some(isOpaque)) continue;
    const remedy = /^query(Params)?$/.test(name)
      ? 'For a query, write routeTo(path, null, { query }), or a link such as "/path?name=value".'
      : "Give its id, or send it with routeTo(path, null, { state }).";
    throw new TypeError(`"${name}" is an object, and an address holds only text. ${remedy}`);
  }
}

/** What follows `base` in `url`, or undefined if `url` lies outside it. Whole segments are compared, decoded. */
export function stripBase(url: string, base: string): string | undefined {
  const folder = decode(base.replace(/\/$/, ""));
  for (const { index } of url.matchAll(/[/;?#]|$/g)) {
    if (decode(url.slice(0, index)) === folder) return url.slice(index);
  }
}

export function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** Decodes each run of escapes. A stray `%`, or bytes that are no UTF-8, stand for themselves. */
export function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
