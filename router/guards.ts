/** Asks guards, resolvers and components, whose answers may come later. */
import { listOf } from "../core/component/declaration.ts";
import { Controller } from "../core/component/controller.ts";
import { inject } from "../core/component/providers.ts";
import type { Route } from "../core/component/routing.ts";
import type { Class } from "../observable/model.ts";
import { Owner, report, withOwner } from "../observable/owner.ts";
import type { Subscribable } from "../observable/subscriber.ts";
import type { Entry } from "./table.ts";

/** Ends a navigation that was refused or overtaken, or whose error has been reported. */
export const STOPPED: unique symbol = /* @__PURE__ */ Symbol();

type GuardKind = "canActivate" | "canActivateChild" | "canLoad";

/** A question, and the life that it is asked in, which answers `inject` and gets its error. */
export type Question = [scope: Owner, ask: () => unknown];

type GuardService = Record<GuardKind, (route: Route) => unknown>;

/** The guard services that no module declares, for each module that has needed them. */
const undeclared = /* @__PURE__ */ new WeakMap<Owner, Map<unknown, GuardService>>();

/** The life for a route's guards and resolvers, below its module. To `onError` their origin is `route`. */
export function scopeOf({ module, path }: Entry, route: Route): Controller {
  const scope = new Controller(module);
  // An error that nobody handles is named after its origin's constructor.
  scope.self = Object.assign(Object.create({ constructor: { name: `Route "${path || "/"}"` } }), route);
  return scope;
}

/** The questions for one kind of a route's guards. */
export function guardsOf(entry: Entry, kind: GuardKind, route: Route): Question[] {
  const { definition, module } = entry;
  return listOf(definition[kind]).map((guard) => [scopeOf(entry, route), () => {
    if (!guard.prototype?.canActivate) return (guard as (route: Route) => unknown)(route);
    const made = undeclared.get(module) ?? new Map();
    undeclared.set(module, made);
    const service: GuardService = made.get(guard) ?? inject(guard as Class, { optional: true }) ??
      withOwner(module, () => new (guard as new () => GuardService)());
    made.set(guard, service);
    return (service[kind] ?? service.canActivate).call(service, route);
  }]);
}

/** The answer: a value, that of a promise, or an observable's first. What it subscribes to ends with `navigation`. */
export async function answerTo([scope, ask]: Question, navigation: Owner): Promise<unknown> {
  const owner = new Owner(scope);
  navigation.own(owner);
  try {
    const answer = await withOwner(owner, ask) as Subscribable<unknown> | undefined;
    if (typeof answer?.subscribe !== "function") return answer;
    return await new Promise((resolve, error) => {
      const observer = { next: resolve, error, complete: () => resolve(undefined) };
      const subscription = withOwner(owner, () => answer.subscribe(observer));
      owner.onDispose(() => subscription.unsubscribe());
    });
  } catch (error) {
    report(error, scope);
    throw STOPPED;
  }
}
