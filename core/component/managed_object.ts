import { withFallback } from "../../observable/binding.ts";
import { whenDeclared } from "../../observable/flags.ts";
import { CELLS, type Class, giveCells, valuesOf } from "../../observable/model.ts";
import { OWNER } from "../../observable/owner.ts";
import { bindingLayer, callHook } from "./bound_methods.ts";
import { takePrepared } from "./construct.ts";
import type { Controller } from "./controller.ts";
import { declareServices } from "./providers.ts";

const HAS_DESTROYED: boolean = /* @__PURE__ */ whenDeclared("destroyed");

type Controlled = { [OWNER]?: Controller };

/** The root of the classes. It makes each instance on its class's layer, which is faster than moving it there later. */
function Root(): object {
  return Object.create(bindingLayer(new.target.prototype, ManagedObject.prototype));
}

const AncestorLookup: new () => object = /* @__PURE__ */ (() =>
  withFallback<object>(Object.prototype, {
    get(target, key, receiver: Controlled): unknown {
      if (typeof key === "symbol" || key in target) return Reflect.get(target, key, receiver);
      return receiver[OWNER]?.holderOf(key)?.[key];
    },
    set(target, key, value, receiver: Controlled): boolean {
      const holder = typeof key === "string" && receiver[OWNER]?.holderOf(key);
      // Only a binding or a setter is set where it lives. Anything else becomes the component's own.
      if (!holder || !hasSetter(holder.constructor.prototype, key)) return Reflect.set(target, key, value, receiver);
      holder[key] = value;
      return true;
    },
  }, Root))();

/** Whether a class's prototype has a setter of that name, as it has for each binding. */
function hasSetter(level: object | null | undefined, key: string): boolean {
  return !!level &&
    !!(Object.getOwnPropertyDescriptor(level, key)?.set ?? hasSetter(Object.getPrototypeOf(level), key));
}

/**
 * What components, modules and services have in common: bindings, and the names of their ancestors.
 *
 * @internal
 */
export class ManagedObject extends AncestorLookup {
  // As fields these are defined at once. An assignment would first ask the ancestors.
  private [CELLS]: unknown;
  private [OWNER]: unknown;

  /** Takes the first values of bindings from `values`. */
  constructor(values?: object) {
    super();
    giveCells(this, values);
  }

  /**
   * Catches what is thrown here and below: in templates, handlers, hooks and subscriptions. `origin` is the component
   * that it came from, or for a guard, a resolver or a lazy import the route. To pass the error on, throw it again,
   * as this one does.
   */
  onError(error: unknown, _origin: object): void {
    throw error;
  }

  /** Called last, when its subscriptions and everything below it have ended. */
  destroyed(): void {}

  /** The bindings' values, for `JSON.stringify`. */
  toJSON(): Record<string, unknown> {
    return valuesOf(this);
  }
}

/** Joins a new instance to its controller. Where the user's code wrote `new`, `makeController` gives one. */
export function attachController(self: ManagedObject, makeController: (Declared: Class) => Controller): void {
  // Not an argument `new.target`, which the minifier moves into the function when it inlines a call.
  const Declared = self.constructor as Class, controller = takePrepared(Declared) ?? makeController(Declared);
  controller.self = self as unknown as Record<string, unknown>;
  (self as object as Controlled)[OWNER] = controller;
  // Registered first, it runs last.
  if (HAS_DESTROYED && Declared.prototype.destroyed !== ManagedObject.prototype.destroyed) {
    controller.onDispose(() => controller.constructorFailed || callHook(self, "destroyed"));
  }
  declareServices(controller);
}

/** The controller of a component, module or service. */
export function controllerOf(self: ManagedObject): Controller {
  return (self as object as Controlled)[OWNER]!;
}
