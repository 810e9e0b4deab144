/** Asks guards and `canDeactivate`, and runs resolvers. Their answers may come later. */
import { Controller } from "../core/component/controller.ts";
import { listOf } from "../core/component/declaration.ts";
import { inject } from "../core/component/providers.ts";
import type { Link, Route } from "../core/component/routing.ts";
import { whenDeclared } from "../observable/flags.ts";
import type { Class } from "../observable/model.ts";
import { Owner, report, withOwner } from "../observable/owner.ts";
import type { Subscribable } from "../observable/subscriber.ts";
import type { ActiveStep } from "./route.ts";
import type { RouteEntry } from "./table.ts";

export const HAS_GUARDS: boolean = /* @__PURE__ */ whenDeclared("canActivate", "canActivateChild", "canLoad");
export const HAS_CAN_DEACTIVATE: boolean = /* @__PURE__ */ whenDeclared("canDeactivate");
export const HAS_RESOLVERS: boolean = /* @__PURE__ */ whenDeclared("resolve");

/** Ends a navigation that was refused or overtaken, or whose error has been reported. */
export const STOPPED: unique symbol = /* @__PURE__ */ Symbol();

/** Asks one guard or component. What it subscribes to ends with `navigation`. */
export type Question = (navigation: Owner) => Promise<unknown>;

type GuardKind = "canActivate" | "canActivateChild" | "canLoad";
type GuardService = Record<GuardKind, (route: Route) => unknown>;

/** The guard services that no module declares, for each module that has needed them. */
const undeclared = /* @__PURE__ */ new WeakMap<Owner, Map<unknown, GuardService>>();

/** The controller that a route's guards, resolvers and imports run in. To `onError` their origin is `route`. */
export function controllerFor({ module, path }: RouteEntry, route: Route): Controller {
  const controller = new Controller(module);
  // An error that nobody handles is named after its origin's constructor.
  const named = { constructor: { name: `Route "${path || "/"}"` } };
  controller.self = Object.create(named, Object.getOwnPropertyDescriptors(route));
  return controller;
}

/** The questions for one kind of a route's guards. */
export function guardsOf(entry: RouteEntry, kind: GuardKind, route: Route): Question[] {
  const { definition, module } = entry;
  return listOf(definition[kind]).map((guard) => (navigation) =>
    answerOf(controllerFor(entry, route), navigation, () => {
      if (!guard.prototype?.canActivate) return (guard as (route: Route) => unknown)(route);
      const made = undeclared.get(module) ?? new Map();
      undeclared.set(module, made);
      const service: GuardService = made.get(guard) ?? inject(guard as Class, { optional: true }) ??
        withOwner(module, () => new (guard as new () => GuardService)());
      made.set(guard, service);
      return (service[kind] ?? service.canActivate).call(service, route);
    })
  );
}

/**
 * The `canDeactivate` calls of navigations that overtake each other. While a component has not answered, as when its
 * dialog is open, a second Back or click waits for that answer and does not ask again.
 */
export class LeaveQuestions extends Owner {
  readonly #open = new Map<Owner, Promise<unknown>>();

  /** The questions for the components of `steps`, from the inside out, but for those in `asked`, which they join. */
  for(steps: ActiveStep[], asked = new Set<Owner>()): Question[] {
    return steps.toReversed().flatMap(({ host }): Question[] => {
      const component = host?.component, open = this.#open;
      if (!component || component.disposed || asked.has(component)) return [];
      asked.add(component);
      return [async (navigation) => {
        // A `canDeactivate` that has itself called `routeTo` is about to answer, and that answer is for the last one.
        if (open.has(component)) await new Promise((resolve) => setTimeout(resolve));
        if (!open.has(component) && !navigation.disposed) {
          const answer = answerOf(component, this, () => component.self.canDeactivate());
          open.set(component, answer.finally(() => open.delete(component)));
        }
        return open.get(component);
      }];
    });
  }
}

/** Asks one after another. Throws `STOPPED` on a refusal, and gives the link of the first that redirects. */
export async function askInTurn(questions: Question[], navigation: Owner): Promise<Link | undefined> {
  for (const question of questions) {
    const answer = await question(navigation);
    if (!answer || navigation.disposed) throw STOPPED;
    if (typeof answer === "string" || Array.isArray(answer)) return answer;
  }
}

/** Runs the resolvers of one route side by side. */
export async function resolveData(step: ActiveStep, route: Route, navigation: Owner): Promise<void> {
  const controller = controllerFor(step.entry, route);
  const answers = Object.entries(step.entry.definition.resolve!).map(async ([name, resolver]) => {
    return [name, await answerOf(controller, navigation, () => resolver(route))];
  });
  step.resolved = Object.fromEntries(await Promise.all(answers));
}

/**
 * What `ask` gives: a value, that of a promise, or an observable's first. `controller` answers its `inject` and gets
 * its error, after which this throws `STOPPED`. What it subscribes to ends with `navigation`.
 */
export async function answerOf(controller: Owner, navigation: Owner, ask: () => unknown): Promise<unknown> {
  const owner = new Owner(controller);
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
    report(error, controller);
    throw STOPPED;
  }
}
