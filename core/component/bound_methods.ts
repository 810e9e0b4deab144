/**
 * Makes a method such as `this.save` keep its `this` wherever it is passed.
 *
 *   instance ──▶ layer of getters ──▶ the class's prototype ──▶ …
 *
 * The first read of a method binds it. So a new instance costs nothing per method, and the user's classes stay as they
 * were written. The layer keeps the bound methods: on the instance, a proxy or an heir of it would get them too.
 */
import { cellOf } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import type { Class } from "../../observable/model.ts";
import { OWNER } from "../../observable/owner.ts";

type Method = ((...args: unknown[]) => unknown) & { [OWNER]?: unknown };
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

/** The key of a mark that an instance gets from `bindAll`, and shares with its proxies, heirs and copies. */
const ORIGIN: unique symbol = /* @__PURE__ */ Symbol();

type Marked = { [ORIGIN]?: symbol } | null | undefined;

/** Puts all of an instance's bound methods on it. For tests, since `mock.method` of `node:test` refuses a getter. */
export function bindAll(instance: unknown): void {
  const layer = Object.getPrototypeOf(instance ?? 0);
  if (layers.get(layer) !== layer) return;
  Reflect.defineProperty(instance!, ORIGIN, { value: Symbol() });
  for (const name of Object.getOwnPropertyNames(layer).filter((name) => !Object.hasOwn(instance!, name))) {
    Reflect.defineProperty(instance!, name, {
      value: Reflect.get(instance!, name),
      writable: true,
      configurable: true,
    });
  }
}

/** Lets a method that `bindAll` has put on `instance` run on a proxy or an heir of that, as it does in a build. */
function allowForHeirs(bound: Method, instance: Marked, layer: object, name: string): Method {
  return new Proxy(bound, {
    apply(_, self: Marked, args): unknown {
      const isHeir = self !== instance && instance![ORIGIN] && self?.[ORIGIN] === instance![ORIGIN];
      return (isHeir ? Reflect.get(layer, name, self) : bound)(...args);
    },
  });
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
    const byInstance = new WeakMap<object, Method>();
    let template: Method | undefined;
    Object.defineProperty(layer, name, {
      configurable: true,
      get(this: object): Method {
        if (this === layer) return prototype[name];
        let bound = byInstance.get(this);
        if (!bound) {
          bound = Function.prototype.bind.call(template ??= forwarder(prototype, name), this) as Method;
          bound[OWNER] = Reflect.get(this, OWNER);
          byInstance.set(this, bound = DEV ? allowForHeirs(bound, this, layer, name) : bound);
        }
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
  // A function on a prototype may be a constructor.
  forward.prototype = method.prototype;
  Object.defineProperties(forward, { name: { value: name }, length: { value: method.length } });
  return Object.setPrototypeOf(forward, inherited);
}
