/** Changes to a query. They leave the order and the spelling of its other keys alone. */
import type { Params } from "../core/component/routing.ts";
import { type Address, asText, formatPair, formatPath } from "./address.ts";

export type Query = Params | URLSearchParams | null | undefined;

/** The query as text, with its `?`. */
export function formatQuery(query: Query): string {
  return joinPairs((query instanceof URLSearchParams ? [...query] : Object.entries(asText(query))).map(formatPair));
}

/** `search`, with the values of `changes` in the place of its own, and without the keys `removed`. */
export function mergeSearch(search: string, changes: string, removed: string[] = []): string {
  const pairsOf = (text: string): string[] => text.slice(1).split("&").filter(Boolean);
  const nameOf = (pair: string): string => [...new URLSearchParams("?" + pair)][0][0];
  const unplaced = Map.groupBy(pairsOf(changes), nameOf);
  for (const name of removed) unplaced.set(name, []);
  return joinPairs([
    ...pairsOf(search).flatMap((pair) => unplaced.get(nameOf(pair))?.splice(0) ?? pair),
    ...pairsOf(changes).filter((pair) => unplaced.get(nameOf(pair))!.length),
  ]);
}

/**
 * `target` with the query of `current`, changed by its own and then by `query`, in which null removes a key. A target
 * that is the current page also keeps that page's params.
 */
export function mergeQuery(target: Address, query: Query, current: Address): Address {
  const removed = Object.entries(query ?? {}).flatMap(([name, value]) => value == null ? name : []);
  const search = mergeSearch(mergeSearch(current.search, target.search), formatQuery(query), removed);
  const isCurrentPage = formatPath(target.segments, target.params) === formatPath(current.segments);
  return { ...isCurrentPage ? current : target, search, hash: target.hash };
}

function joinPairs(pairs: string[]): string {
  return pairs.length ? "?" + pairs.join("&") : "";
}
