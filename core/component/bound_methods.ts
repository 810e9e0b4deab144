/**
 * Makes a method such as `this.save` keep its `this` wherever it is passed.
 *
 *   instance ──▶ layer of getters ──▶ the class's prototype ──▶ …
 *
 * The first read of a method puts a bound one on the instance. So a new instance costs nothing per method, and the
 * user's classes stay as they were written.
 */
import { cellOf } from "../../observable/binding.ts";
import type { Class } from "../../observable/model.ts";
import { OWNER } from "../../observable/owner.ts";

type Method = (...args: unknown[]) => unknown;
type Methods = Record<string, Method>;

const layers = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * The prototype for instances that inherit from `prototype` and bind its methods. The walk up the chain ends before the
 * level that lies directly on `root`, which has only defaults: by default that is `Object.prototype`.
 */
export function bindingLayer(prototype: object, root: object | null = null): object {
  let layer = layers.get(prototype);
  if (!layer) layers.set(prototype, layer = addGetters(Object.create(prototype), root));
  return layer;
}

const subclasses = /* @__PURE__ */ new WeakMap<Class, Class>();

/** Stands in for a plain class. Its instances bind their methods from the start, in the constructor too. */
export function bindingSubclass(Plain: Class): Class {
  if (!subclasses.has(Plain)) {
    const Subclass = class extends (Plain as new () => object) {};
    Reflect.deleteProperty(Subclass.prototype, "constructor");
    Object.defineProperty(Subclass, "name", { value: Plain.name });
    subclasses.set(Plain, hasGetters(addGetters(Subclass.prototype, null)) ? Subclass : Plain);
  }
  return subclasses.get(Plain)!;
}

/** Makes an existing instance of a `class` bind its methods. The platform's objects and all else stay as they are. */
export function bindMethods(value: unknown): void {
  const Made = typeof value === "object" ? value?.constructor : undefined;
  if (!isClass(Made) || Reflect.get(globalThis, Made!.name) === Made) return;
  const layer = bindingLayer(Object.getPrototypeOf(value));
  if (hasGetters(layer)) Reflect.setPrototypeOf(value!, layer);
}

/** Binds all of an instance's methods at once. For tests, since `mock.method` of `node:test` refuses a getter. */
export function bindAll(instance: unknown): void {
  const layer = Object.getPrototypeOf(instance ?? 0);
  if (layers.get(layer) === layer) {
    for (const name of Object.getOwnPropertyNames(layer)) {
      Reflect.get(instance!, name);
    }
  }
}

function hasGetters(layer: object): boolean {
  return Object.getOwnPropertyNames(layer).length > 0;
}

function isClass(value: unknown): boolean {
  return typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));
}

/** Calls a hook without binding it. */
export function callHook(self: object, name: string, ...args: unknown[]): unknown {
  return unbound(self, name).call(self, ...args);
}

/** The member of that name, where reading it from `self` would bind it. */
export function unbound(self: object, name: string): Method {
  return (Object.hasOwn(self, name) ? self : self.constructor.prototype)[name];
}

function addGetters(layer: object, root: object | null): object {
  const prototype: Methods = Object.getPrototypeOf(layer);
  for (const [name, { value }] of Object.entries(membersOf(prototype, root))) {
    if (typeof value !== "function" || name === "constructor" || isClass(value) || cellOf(value)) continue;
    let template: Method | undefined;
    Object.defineProperty(layer, name, {
      configurable: true,
      get(this: object): Method {
        if (this === layer) return prototype[name];
        const bound = Function.prototype.bind.call(template ??= forwarder(prototype, name), this);
        bound[OWNER] = Reflect.get(this, OWNER);
        Reflect.defineProperty(this, name, { value: bound, writable: true, configurable: true });
        return bound;
      },
      set(this: object, value: unknown): void {
        Object.defineProperty(this, name, { value, writable: true, configurable: true, enumerable: true });
      },
    });
  }
  layers.set(layer, layer);
  return layer;
}

function membersOf(level: object, root: object | null): PropertyDescriptorMap {
  const base = Object.getPrototypeOf(level);
  return base && base !== root ? { ...membersOf(base, root), ...Object.getOwnPropertyDescriptors(level) } : {};
}

/**
 * What is bound in the method's place. It looks the method up at each call, so a spy on the class is heard. Bound
 * functions inherit from its prototype: the method's properties, and a `call`, `apply` and `bind` that take a new `this`.
 */
function forwarder(prototype: Methods, name: string): Method {
  const method = prototype[name], inherited = Object.create(method);
  for (const key of ["call", "apply", "bind"] as const) {
    inherited[key] = function (this: Method, other: unknown, ...rest: unknown[]): unknown {
      return Reflect.apply(Function.prototype[key], other == null ? this : prototype[name], [other, ...rest]);
    };
  }
  function forward(this: object, ...args: unknown[]): unknown {
    return Reflect.apply(prototype[name], this, args);
  }
  Object.defineProperties(forward, { name: { value: name }, length: { value: method.length } });
  return Object.setPrototypeOf(forward, inherited);
}
