import { cellOf, withFallback } from "../../observable/binding.ts";
import { CELLS, type Class, giveCells, valuesOf } from "../../observable/model.ts";
import { buildIn } from "../nodes/render_context.ts";
import { CONTROLLER, type Controller } from "./controller.ts";
import { declareServices } from "./providers.ts";

type Controlled = { [CONTROLLER]?: Controller };

const Inheriting: new () => object = /* @__PURE__ */ (() =>
  withFallback<object>(Object.prototype, {
    get(target, key, receiver: Controlled): unknown {
      if (typeof key === "symbol" || key in target) return Reflect.get(target, key, receiver);
      const holder = receiver[CONTROLLER]?.holderOf(key), value = holder?.[key];
      const isMethod = typeof value === "function" && !cellOf(value) && !value.prototype && !(`${key}_` in holder!);
      return isMethod && !Object.hasOwn(holder!, key) ? value.bind(holder) : value;
    },
    set(target, key, value, receiver: Controlled): boolean {
      const holder = typeof key === "string" && receiver[CONTROLLER]?.holderOf(key);
      // Only a binding or a setter is set where it lives. Anything else becomes the component's own.
      if (!holder || !hasSetter(holder, key)) return Reflect.set(target, key, value, receiver);
      holder[key] = value;
      return true;
    },
  }))();

/** Whether the instance's class has a setter of that name, as it has for each binding. */
function hasSetter(instance: object, key: string): boolean {
  const level = Object.getPrototypeOf(instance);
  return level && Boolean(Object.getOwnPropertyDescriptor(level, key)?.set ?? hasSetter(level, key));
}

/**
 * What components, modules and services have in common: bindings, and the names of their ancestors.
 *
 * @internal
 */
export class ManagedObject extends Inheriting {
  // As fields these are defined at once. An assignment would first ask the ancestors.
  private [CELLS]: unknown;
  private [CONTROLLER]: unknown;

  /** Takes the first values of bindings from `values`. */
  constructor(values?: object) {
    super();
    return giveCells(this, new.target, values);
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

let prepared: { Declared: Class; controller: Controller } | undefined;

/** Makes an instance for `controller`, which owns what its constructor subscribes to. */
export function construct<T>(controller: Controller, Declared: Class<T>, values?: object): T {
  prepared = { Declared, controller };
  try {
    return buildIn(undefined, undefined, controller, () => new (Declared as new (values?: object) => T)(values));
  } catch (error) {
    controller.abandon();
    throw error;
  } finally {
    prepared = undefined;
  }
}

/** Joins a new instance to the life that `construct` has for it, or, where user code wrote `new`, to one of its own. */
export function attachController(self: ManagedObject, Declared: Class, ownLife: () => Controller): void {
  const controller = prepared?.Declared === Declared ? prepared.controller : ownLife();
  if (controller === prepared?.controller) prepared = undefined;
  controller.self = self as unknown as Record<string, unknown>;
  (self as object as Controlled)[CONTROLLER] = controller;
  // Registered first, it runs last.
  if (self.destroyed !== ManagedObject.prototype.destroyed) {
    controller.onDispose(() => controller.isHalfMade || self.destroyed());
  }
  declareServices(controller);
}

/** The life of a component, module or service. */
export function controllerOf(scope: ManagedObject): Controller {
  return (scope as object as Controlled)[CONTROLLER]!;
}
