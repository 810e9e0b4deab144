import type { GuardResult, Route } from "../core/component/routing.ts";
import { Service } from "../core/component/service.ts";

/**
 * A service that decides whether a route may be entered. Name the class in a route's `canActivate`, `canActivateChild`
 * or `canLoad`.
 *
 * @example
 * ```ts
 * import { AuthGuard, type Route } from "antylar";
 *
 * export class MembersOnly extends AuthGuard {
 *   isMember = false;
 *
 *   override canActivate(route: Route) {
 *     return this.isMember || ["/login", { next: route.url }];
 *   }
 * }
 * ```
 */
export class AuthGuard extends Service {
  /** Asked before the route is entered. It refuses unless it is overridden. */
  canActivate(_route: Route): GuardResult {
    return false;
  }

  /** Asked before a route below it is entered. By default it asks `canActivate`. */
  canActivateChild(route: Route): GuardResult {
    return this.canActivate(route);
  }

  /** Asked before the route's modules are loaded. By default it asks `canActivate`. */
  canLoad(route: Route): GuardResult {
    return this.canActivate(route);
  }
}
