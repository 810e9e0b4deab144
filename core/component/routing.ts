/** The types by which components and modules know the router. Its code is in `router/`, which core does not import. */
import type { ReadonlyBinding } from "../../observable/binding.ts";
import type { Class } from "../../observable/model.ts";
import type { Subscribable } from "../../observable/subscriber.ts";
import type { Component } from "./component.ts";
import type { OneOrMany } from "./declaration.ts";
import type { Module } from "./module.ts";

/** A route's params, by name. Their types come from the route table, which a component cannot see. */
// deno-lint-ignore no-explicit-any
export type Params = Record<string, any>;

/** The route that a component is shown for, or that a navigation is heading for. */
export interface Route {
  /** The path from the app's base, such as `/detail`. A parent's ends where its children's begin. */
  readonly path: string;
  /** The whole address from the app's base as it was opened, such as `/detail;pyd=13?tab=notes`. `routeTo` takes it. */
  readonly url: string;
  /** The `;name=value` params and the `:name` segments, transformed where the route table says so. */
  readonly params: Params;
  /** What follows the `?`. Of a repeated key it has the last value. */
  readonly query: Readonly<Record<string, string>>;
  /** `searchParams`: a copy of the query with all the values of each key. A route that a test writes may leave it out. */
  readonly [searchParams: `searchParams${string}`]: URLSearchParams;
  /** What follows the `#`. */
  readonly fragment: string;
  /** The `data` of the route and its parents, and what their `resolve` gave. */
  readonly data: Params;
  /** The `state` that was given to `routeTo`. */
  readonly state: unknown;
}

/** A path, or a path followed by further segments and by params: `["/user", id, { tab: "posts" }]`. */
export type Link = string | readonly (string | number | Params)[];

/** What `routeTo` takes after the params. */
export interface NavigationOptions {
  /** What follows the `?`. Null and undefined are left out. */
  query?: Params | URLSearchParams;
  /** Keeps the keys of the current query that `query` does not name. Null or undefined there removes a key. */
  mergeQuery?: boolean;
  /** What follows the `#`. */
  fragment?: string;
  /** Takes the place of the current history entry. */
  replace?: boolean;
  /** Kept with the history entry, as `route.state`. It comes back as `structuredClone` copies it, a model as its values. */
  state?: unknown;
}

/** What a guard gives, now or later: whether to go on, or where to go instead. */
export type GuardResult = boolean | Link | PromiseLike<boolean | Link> | Subscribable<boolean | Link>;

/** A function of the route that a navigation is heading for, or a subclass of `AuthGuard`. */
export type Guard = ((route: Route) => GuardResult) | Class<{ canActivate(route: Route): GuardResult }>;

/** One entry of a module's `routes`. */
export interface RouteDefinition {
  /** The segments that it matches. `:name` matches any one; `*` or `**` matches the rest, if no other route does. */
  path: string;
  /** What it shows. */
  component?: Class<Component>;
  /** Imports what it shows, on the first visit: the file's default export, or else its only component. */
  loadComponent?: () => PromiseLike<object>;
  /** Sets the page's bindings from the route's data, params and query of the same names. */
  inputs?: boolean;
  /** A transform for each param, or null to keep the text. If one throws, the route does not match. */
  params?: Record<string, ((text: string) => unknown) | null>;
  /** With `"full"`, nothing may follow the path. That is the default for a redirect from the empty path. */
  pathMatch?: "full" | "prefix";
  /** Where to go instead: from the base with a leading `/`, or else from the parent route. */
  redirectTo?: string;
  /** The routes below it. */
  children?: OneOrMany<RouteDefinition>;
  /** Modules whose routes go below it, or a function that imports them on the first visit. */
  loadChildren?: OneOrMany<Class<Module>> | (() => PromiseLike<object>);
  /** Asked before the route is entered. */
  canActivate?: OneOrMany<Guard>;
  /** Asked before any route below it is entered. */
  canActivateChild?: OneOrMany<Guard>;
  /** Asked before `loadChildren` is first used. */
  canLoad?: OneOrMany<Guard>;
  /** The `name` of the `<router-outlet>` that shows it, beside the current page. */
  outlet?: string;
  /** Values to wait for before it is shown. Each may be a promise or an observable, and ends up in `route.data`. */
  resolve?: Record<string, (route: Route) => unknown>;
  /** Asks its guards and resolvers again when the query changes. The page stays. */
  rerunOn?: "query";
  /** The document's title. */
  title?: string | ((route: Route) => string);
  /** Anything, for `route.data`. */
  data?: Params;
}

/**
 * The members of `Router`, which components, modules and services have as `router`.
 *
 * @internal
 */
export interface RouterMembers {
  /** The active route. */
  readonly route_: ReadonlyBinding<Route>;
  /** Whether a navigation is under way. */
  readonly navigating_: ReadonlyBinding<boolean>;
  /** Whether `back` would stay in the app, which it does not after a deep link. */
  readonly canGoBack: boolean;
  /** Goes to a path, from the active route unless it starts with `/`. Gives whether it arrived there. */
  routeTo(path: Link, params?: Params | null, options?: NavigationOptions): Promise<boolean>;
  /** Does what the browser's Back does. */
  back(): void;
  /** Does what the browser's Forward does. */
  forward(): void;
  /** Leaves the app for another address. */
  navigateTo(url: string | URL, query?: Params): void;
  /** Destroys every kept page, as at logout. The current ones are destroyed when they are left. */
  clearCache(): void;
}
