/** Finds the routes for an address. Nothing here knows of history or the DOM. */
import type { Params, RouteDefinition } from "../core/component/routing.ts";
import { type Address, decode, encode, formatPath, resolveLink } from "./address.ts";
import { mergeSearch } from "./query.ts";

/** A route as the matcher sees it. */
export interface Pattern {
  readonly definition: RouteDefinition;
  readonly segments: string[];
  /** Undefined until its lazy modules have been loaded. */
  children: this[] | undefined;
}

/** One route of a match, which lists them from the outermost in. */
export interface Step<Entry = Pattern> {
  entry: Entry;
  /** How many of the address's segments it and its parents have taken. */
  end: number;
  /** Its `:name` segments and declared params, transformed. */
  params: Params;
  /** The text behind each of `params`. */
  texts: Map<string, string>;
  /** Its part of the address, to tell whether a navigation concerns this route. */
  key: string;
}

const STRICT = 0, PARAMS_OPTIONAL = 1, LAST_RESORT = 2;

export function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}

export function isWildcard({ segments }: Pattern): boolean {
  return /^\*\*?$/.test(segments.at(-1) ?? "");
}

/** Siblings in the order to try them: as written, but wildcards last, and among equal paths the most params first. */
export function inMatchingOrder<Entry extends Pattern>(entries: Entry[]): Entry[] {
  const pathOf = (entry: Entry): string => entry.segments.join("/");
  const paramCount = (entry: Entry): number => Object.keys(entry.definition.params ?? {}).length;
  const rivals = Map.groupBy(entries.toSorted((a, b) => paramCount(b) - paramCount(a)), pathOf);
  return entries.map((entry) => rivals.get(pathOf(entry))!.shift()!).sort((a, b) => +isWildcard(a) - +isWildcard(b));
}

/** The match ends early at a redirect, and at a route whose children have yet to be loaded. */
export function matchRoutes<Entry extends Pattern>(table: Entry[], address: Address): Step<Entry>[] | undefined {
  return descend(table, address, 0, STRICT) ?? descend(table, address, 0, PARAMS_OPTIONAL) ??
    descend(table, address, 0, LAST_RESORT);
}

function descend<Entry extends Pattern>(
  entries: Entry[],
  address: Address,
  start: number,
  leniency: number,
): Step<Entry>[] | undefined {
  for (const entry of entries) {
    const step = matchOne(entry, address, start, leniency);
    if (!step) continue;
    const { redirectTo, component, loadComponent, pathMatch } = entry.definition;
    const isRedirect = redirectTo !== undefined, isComplete = step.end === address.segments.length;
    if (!isComplete && (pathMatch ? pathMatch === "full" : isRedirect && !entry.segments.length)) continue;
    if (isRedirect || !entry.children) return [step];
    const below = descend(entry.children, address, step.end, leniency);
    if (below || (isComplete && (component || loadComponent))) return [step, ...below ?? []];
  }
}

function matchOne<Entry extends Pattern>(
  entry: Entry,
  address: Address,
  start: number,
  leniency: number,
): Step<Entry> | undefined {
  const takesRest = isWildcard(entry);
  if (takesRest && leniency < LAST_RESORT) return;
  const texts = new Map<string, string>();
  let end = start;
  for (const segment of takesRest ? entry.segments.slice(0, -1) : entry.segments) {
    const text = address.segments[end++];
    if (text !== undefined && segment[0] === ":") texts.set(segment.slice(1), text);
    else if (text !== decode(segment)) return;
  }
  if (takesRest) end = address.segments.length;
  const params = Object.fromEntries<unknown>(texts);
  for (const [name, transform] of Object.entries(entry.definition.params ?? {})) {
    const text = texts.get(name) ?? (Object.hasOwn(address.params, name) ? address.params[name] : undefined);
    if (text === undefined) {
      if (leniency === STRICT) return;
      continue;
    }
    texts.set(name, text);
    try {
      params[name] = transform ? transform(text) : text;
    } catch {
      return;
    }
  }
  return { entry, end, params, texts, key: JSON.stringify([address.segments.slice(start, end), ...texts]) };
}

/** Where a match that ends in a redirect leads. The rest of the path, the params, query and fragment go along. */
export function redirectOf(steps: Step[], address: Address): Address {
  const { entry, end } = steps.at(-1)!;
  const texts = new Map(steps.flatMap((step) => [...step.texts]));
  const filled = entry.definition.redirectTo!.replace(/(^|[/=]):(\w+)/g, (_, before, name) => {
    return before + encode(texts.get(name) ?? "");
  });
  const target = resolveLink(
    filled.replace(/^(?=[?#])/, "."),
    address.segments.slice(0, steps.at(-2)?.end ?? 0),
    address,
  );
  const segments = [...target.segments, ...address.segments.slice(end)],
    params = { ...address.params, ...target.params };
  return {
    segments,
    params,
    path: formatPath(segments, params),
    search: target.search ? mergeSearch(address.search, target.search) : address.search,
    hash: target.hash || address.hash,
  };
}
