/** What components and services see of the router. It is implemented in `router/`, which core does not import. */

/** The route that a component was shown for. */
export interface Route {
  /** The path, from the app's base. */
  readonly path: string;
}

/** Navigates between routes. */
export interface Router {
  /** Goes to a path. */
  routeTo(path: string): Promise<boolean>;
}

/** A route's params, by name. Their types come from the route table, which a component cannot see. */
// deno-lint-ignore no-explicit-any
export type Params = Record<string, any>;

/** One entry of a module's `routes`. */
export interface RouteDefinition {
  /** The segments that it matches. */
  path: string;
}
