import type { Link, NavigationOptions, Params, Route, RouterMembers } from "../core/component/routing.ts";
import type { ReadonlyBinding } from "../observable/binding.ts";

/**
 * Navigates between routes. Components, modules and services have it as `router`; others use `inject(Router)`.
 *
 * @example
 * ```ts
 * import { inject, Router } from "antylar";
 *
 * export class Session {
 *   router = inject(Router);
 *
 *   logOut() {
 *     this.router.clearCache();
 *     return this.router.routeTo("/login");
 *   }
 * }
 * ```
 */
export abstract class Router implements RouterMembers {
  /** The active route. */
  abstract readonly route_: ReadonlyBinding<Route>;
  /** Whether a navigation is under way. */
  abstract readonly navigating_: ReadonlyBinding<boolean>;
  /** Whether `back` would stay in the app. */
  abstract readonly canGoBack: boolean;
  /** Goes to a path. Gives whether it arrived there. */
  abstract routeTo(path: Link, params?: Params | null, options?: NavigationOptions): Promise<boolean>;
  /** Does what the browser's Back does. */
  abstract back(): void;
  /** Does what the browser's Forward does. */
  abstract forward(): void;
  /** Leaves the app for another address. */
  abstract navigateTo(url: string | URL, query?: Params): void;

  /** Destroys the kept pages. It is not abstract, so that a test's stand-in, which keeps none, need not have it. */
  clearCache(): void {}
}
