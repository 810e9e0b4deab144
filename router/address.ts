/** Addresses within an app, to and from text. Nothing here knows of history or the DOM. */
import type { Link, Params } from "../core/component/routing.ts";
import { isScriptUrl } from "../core/nodes/script_url.ts";
import { DEV } from "../observable/dev.ts";

export interface Address {
  segments: string[];
  params: Record<string, string>;
  query: Record<string, string>;
  fragment: string;
}

/** Reads `/a/b;x=1?y=2#z`. Any text is an address. One without a leading slash continues from the segments `from`. */
export function parseAddress(text: string, from: readonly string[] = []): Address {
  const [beforeFragment, fragment] = splitAt(text.toWellFormed(), "#");
  const [path, query] = splitAt(beforeFragment, "?");
  const segments = path.startsWith("/") ? [] : [...from];
  const params: string[][] = [];
  for (const part of path.split("/")) {
    const [name, ...pairs] = part.split(";");
    const segment = decode(name);
    if (segment === "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
    for (const pair of pairs) if (pair) params.push(splitAt(pair, "=").map(decode));
  }
  return {
    segments,
    params: Object.fromEntries(params),
    query: Object.fromEntries(new URLSearchParams("?" + query)),
    fragment: decode(fragment),
  };
}

export function formatAddress({ segments, params, query, fragment }: Address): string {
  const pairs = (values: object): string[] => Object.entries(values).map((pair) => pair.map(encode).join("="));
  const search = pairs(query).join("&");
  return [formatPath(segments), ...pairs(params)].join(";") + (search && "?" + search) +
    (fragment && "#" + encode(fragment));
}

export function formatPath(segments: readonly string[]): string {
  return "/" + segments.map(encode).join("/");
}

/** Where a link leads from the segments `from`. One that is only a query or a fragment stays on the page `current`. */
export function resolveLink(link: Link, from: readonly string[], current: Address): Address {
  const [first, ...rest] = [link].flat();
  const hasPath = typeof first !== "object";
  const path = hasPath ? String(first ?? "") : "";
  refuseScript(path);
  const page = formatAddress({ ...current, query: path[0] === "#" ? current.query : {}, fragment: "" });
  const address = parseAddress(/^[?#]/.test(path) ? page + path : path, from);
  for (const part of hasPath ? rest : [first, ...rest]) {
    if (typeof part === "object") address.params = { ...address.params, ...asText(part) };
    else if (part !== "" && part !== undefined) address.segments.push(String(part));
  }
  return address;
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
  for (const [name, value] of Object.entries(values ?? {})) {
    const isOpaque = (item: unknown): boolean => typeof item === "object" && /^\[object \w+\]$/.test(String(item));
    if (![value].flat().some(isOpaque)) continue;
    const remedy = /^query(Params)?$/.test(name)
      ? 'For a query, write routeTo(path, null, { query }), or a link such as "/path?name=value".'
      : "Give its id, or send it with routeTo(path, null, { state }).";
    throw new TypeError(`"${name}" is an object, and an address holds only text. ${remedy}`);
  }
}

/** What follows `base` in `path`, or undefined if `path` lies outside it. Only whole segments count. */
export function stripBase(path: string, base: string): string | undefined {
  const folder = base.replace(/\/$/, ""), rest = path.slice(folder.length);
  if (path.startsWith(folder) && /^([/;]|$)/.test(rest)) return rest.replace(/^\/index\.html$/, "/");
}

function splitAt(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray percent sign stands for itself.
    return text;
  }
}
