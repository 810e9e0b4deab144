/** Services: what `services` may hold, how they are made, and `inject`. */
import { DEV } from "../../observable/dev.ts";
import { whenDeclared, whenNamed } from "../../observable/flags.ts";
import type { Class } from "../../observable/model.ts";
import { buildIn } from "../nodes/render_context.ts";
import { bindAll, bindingSubclass, bindMethods } from "./bound_methods.ts";
import { declarationOf } from "./declaration.ts";
import { type App, Controller, nearestController } from "./controller.ts";
import { construct, currentOwner } from "./construct.ts";

/** How a service is made: from a class, or from a value, a function or another class in place of `provide`. */
export type Provider =
  | (new () => unknown)
  | { provide?: Class; useValue: unknown }
  | { provide?: Class; useFactory: () => unknown }
  | { provide?: Class; useClass: new () => unknown };

/**
 * The type of the service that a provider gives.
 *
 * @internal
 */
type ServiceOf<Given> = Given extends Class<infer Instance> ? Instance
  : Given extends { provide: Class<infer Instance> } ? Instance
  : Given extends { useClass: Class<infer Instance> } ? Instance
  : Given extends { useFactory: () => infer Instance } ? Instance
  : Given extends { useValue: infer Value } ? Value
  : never;

/** What `services` adds to a class: an attribute for each, directly or under the name that `serviceNs` gives. */
export type Provided<Services, Namespace, Named = { readonly [Name in keyof Services]: ServiceOf<Services[Name]> }> =
  Namespace extends string ? { readonly [Name in Namespace]: Named }
    : Namespace extends true ? { readonly _s: Named }
    : Named;

/** One service of one component, module or service. */
export interface ServiceSlot {
  /** Whether `inject(Wanted)` gives it. */
  provides(Wanted: Class): boolean;
  /** Whether its constructor or factory is running. */
  isBeingMade?(): boolean;
  get(): unknown;
}

const HAS_SERVICES: boolean = /* @__PURE__ */ whenDeclared("services");
const HAS_BUILT_IN_SERVICES: boolean = /* @__PURE__ */ whenNamed("Resources");

/** A class of which every app has an instance, without declaring it. */
interface BuiltInService<T> {
  instanceOfApp?(app: App): T;
}

interface ProviderOptions {
  provide?: Class;
  useValue?: unknown;
  useFactory?: () => unknown;
  useClass?: Class;
}

/** Gives an instance an attribute for each service. They are made on first use, or by `startServices`. */
export function declareServices(controller: Controller): void {
  if (!HAS_SERVICES) return;
  const { services, serviceNs } = controller.declaration;
  let holder: object | undefined;
  for (const name in services) {
    if (!holder) {
      const key = serviceNs === true ? "_s" : serviceNs;
      // A namespace also shows the services in an ancestor's of the same name.
      holder = key ? Object.create(controller.holderOf(key)?.[key] ?? null) as object : controller.self;
      if (key) Object.defineProperty(controller.self, key, { value: holder, configurable: true });
    }
    const slot = slotFor(name, controller.app.replaceProvider?.(name, services[name]) ?? services[name], controller);
    (controller.services ??= []).push(slot);
    Object.defineProperty(holder, name, { get: slot.get, configurable: true });
  }
}

/** Makes the services that nobody has asked for yet, once the declaring instance's constructor is done. */
export function startServices(controller: Controller): void {
  if (HAS_SERVICES) controller.services?.forEach((slot) => slot.get());
}

/** Whether it extends `Service` or one of its kin, which bind their own methods. */
function isManaged(Declared: Class): boolean {
  return "onError" in Declared.prototype && "with" in Declared;
}

function slotFor(name: string, provider: Provider, parent: Controller): ServiceSlot {
  const options: ProviderOptions = typeof provider === "function" ? { useClass: provider } : provider;
  const { provide, useClass, useFactory } = options;
  let service = options.useValue, state: "unmade" | "making" | "made" = useClass || useFactory ? "unmade" : "made";
  bindMethods(service);
  if (DEV) bindAll(service);
  const get = (): unknown => {
    if (state === "making") {
      const remedy = DEV ? ", by way of another service. Let one of them reach the other later, in a method." : "";
      throw new Error(`The service "${name}" needs itself${remedy}`);
    }
    if (state === "made") return service;
    const controller = new Controller(parent, useClass && declarationOf(useClass));
    parent.own(controller);
    state = "making";
    try {
      if (useClass) service = construct(controller, isManaged(useClass) ? useClass : bindingSubclass(useClass));
      else bindMethods(service = buildIn(undefined, undefined, controller, useFactory!));
    } catch (error) {
      state = "unmade";
      controller.dispose();
      throw error;
    }
    if (DEV) bindAll(service);
    state = "made";
    startServices(controller);
    return service;
  };
  const provides = (Wanted: Class): boolean =>
    [provide, useClass].some((Known) => Known === Wanted || Known?.prototype instanceof Wanted) ||
    service instanceof Wanted;
  return { get, provides, isBeingMade: () => state === "making" };
}

/**
 * The nearest service, component or module of that class. Call it in a field's initialiser, a constructor, a factory or
 * a hook. Throws if there is none, unless it is `optional`.
 *
 * @example
 * ```ts
 * import { Component, inject } from "antylar";
 *
 * class Clock {
 *   now = () => new Date();
 * }
 * class Footer extends Component.with({ htmlsheet: "{clock.now() | date}" }) {
 *   clock = inject(Clock);
 * }
 * ```
 */
export function inject<T>(Wanted: Class<T>): T;
/** The nearest service, component or module of that class, or undefined if there is none. */
export function inject<T>(Wanted: Class<T>, options: { optional: boolean }): T | undefined;
export function inject<T>(Wanted: Class<T>, options?: { optional: boolean }): T | undefined {
  if (DEV && typeof Wanted !== "function") {
    throw new TypeError(`inject needs a class, but got ${Wanted}. Check that its file does not import this one.`);
  }
  const asker = nearestController(currentOwner());
  let circular: ServiceSlot | undefined;
  for (let controller = asker; controller; controller = controller.outer) {
    if (controller !== asker && controller.self instanceof Wanted) return controller.self;
    const slot = controller.services?.find((service) => service.provides(Wanted));
    // A service that replaces a class may inject the one that an ancestor provides.
    if (slot?.isBeingMade?.()) circular ??= slot;
    else if (slot) return slot.get() as T;
  }
  if (circular) return circular.get() as T;
  const builtIn = HAS_BUILT_IN_SERVICES && asker && (Wanted as BuiltInService<T>).instanceOfApp?.(asker.app);
  if (builtIn) return builtIn;
  if (options?.optional && asker) return;
  const remedy = asker
    ? DEV && `found none. Declare it here or in an ancestor: services: { name: ${Wanted.name} }.`
    : DEV && "was called outside a component, module or service. Call it in a field's initialiser or a constructor.";
  throw new Error(`inject(${Wanted.name}) ${remedy || "failed"}`);
}
