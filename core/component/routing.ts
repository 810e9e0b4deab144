/** What components and services see of the router. It is implemented in `router/`, which core does not import. */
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
  /** The whole address from the app's base, such as `/detail;pyd=13?tab=notes`. `routeTo` takes it as it is. */
  readonly url: string;
  /** The `;name=value` params and the `:name` segments, transformed where the route table says so. */
  readonly params: Params;
  /** What follows the `?`. */
  readonly query: Readonly<Record<string, string>>;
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
  query?: Params;
  /** What follows the `#`. */
  fragment?: string;
  /** Takes the place of the current history entry. */
  replace?: boolean;
  /** Kept with the history entry, as `route.state`. It must be fit for `structuredClone`. */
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
  /** The document's title. */
  title?: string | ((route: Route) => string);
  /** Anything, for `route.data`. */
  data?: Params;
}

/** Navigates between routes. Components, modules and services have it as `router`; others use `inject(Router)`. */
export abstract class Router {
  /** The active route. */
  abstract readonly route_: ReadonlyBinding<Route>;
  /** Whether a navigation is under way. */
  abstract readonly navigating_: ReadonlyBinding<boolean>;
  /** Whether `back` would stay in the app, which it does not after a deep link. */
  abstract readonly canGoBack: boolean;
  /** Goes to a path, from the active route unless it starts with `/`. Gives whether it arrived there. */
  abstract routeTo(path: Link, params?: Params | null, options?: NavigationOptions): Promise<boolean>;
  /** Does what the browser's Back does. */
  abstract back(): void;
  /** Does what the browser's Forward does. */
  abstract forward(): void;
  /** Leaves the app for another address. */
  abstract navigateTo(url: string | URL, query?: Params): void;
}
