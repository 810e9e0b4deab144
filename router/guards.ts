/** Asks guards, resolvers and components, whose answers may come later. */
import { listOf } from "../core/component/declaration.ts";
import { inject } from "../core/component/providers.ts";
import type { Route } from "../core/component/routing.ts";
import type { Class } from "../observable/model.ts";
import { Owner, withOwner } from "../observable/owner.ts";
import type { Subscribable } from "../observable/subscriber.ts";
import type { Entry } from "./table.ts";

export type GuardKind = "canActivate" | "canActivateChild" | "canLoad";

/** A question, and the life that it is asked in, so that `inject` works. */
export type Question = [scope: Owner, ask: () => unknown];

type GuardService = Record<GuardKind, (route: Route) => unknown>;

/** The guard services that no module declares, for each module that has needed them. */
const undeclared = /* @__PURE__ */ new WeakMap<Owner, Map<unknown, GuardService>>();

/** The questions for one kind of a route's guards. */
export function guardsOf({ definition, module }: Entry, kind: GuardKind, route: Route): Question[] {
  return listOf(definition[kind]).map((guard) => [module, () => {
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
  const answer = await withOwner(owner, ask) as Subscribable<unknown> | undefined;
  if (typeof answer?.subscribe !== "function") return answer;
  return new Promise((resolve, error) => {
    const observer = { next: resolve, error, complete: () => resolve(undefined) };
    const subscription = withOwner(owner, () => answer.subscribe(observer));
    owner.onDispose(() => subscription.unsubscribe());
  });
}
