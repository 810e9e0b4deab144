/** The `Route` that users see, made from a match. */
import type { Params, Route } from "../core/component/routing.ts";
import { whenNamed } from "../observable/flags.ts";
import { type Address, decode, formatAddress, formatPath } from "./address.ts";
import type { Step } from "./match.ts";
import type { RouteHost } from "./route_host.ts";
import type { RouteEntry } from "./table.ts";

const HAS_SEARCH_PARAMS: boolean = /* @__PURE__ */ whenNamed("searchParams");

export interface ActiveStep extends Step<RouteEntry> {
  /** What its resolvers gave. */
  resolved?: Params;
  /** Holds its component, once that is shown. */
  host?: RouteHost;
}

/** An address with its routes, from the outermost in. */
export interface Match {
  address: Address;
  steps: ActiveStep[];
  /** The name of the outlet that it goes to. That of the main one is empty. */
  outlet: string;
  state?: unknown;
}

/** The route as the step at `index` sees it. By default that is the innermost. */
export function routeOf({ address, steps, state }: Match, index = steps.length - 1): Route {
  let params = address.params, data = {};
  steps.forEach((step, at) => {
    params = { ...params, ...step.params };
    if (at <= index) data = { ...data, ...step.entry.definition.data, ...step.resolved };
  });
  const searchParams = (): URLSearchParams => new URLSearchParams(address.search);
  const route = {
    path: formatPath(address.segments.slice(0, steps[index]?.end)),
    url: formatAddress(address),
    params,
    query: Object.fromEntries(searchParams()),
    fragment: decode(address.hash.slice(1)),
    data,
    state,
  };
  // A copy each time, so that a change to it is no change to the route. Not enumerable, so that a route can be cloned.
  if (HAS_SEARCH_PARAMS) Object.defineProperty(route, "searchParams", { get: searchParams });
  return route;
}
