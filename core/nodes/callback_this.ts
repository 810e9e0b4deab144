import type { View } from "./view.ts";

type Callback = (...args: never[]) => unknown;

/**
 * The `this` for a function that was given to a builder or a supernode method: the view's component, unless the function
 * is another object's method, as in `_bindx.click(todo.remove)`. That gets none, so it cannot write to the component.
 */
export function thisFor(callback: Callback, view: View | undefined): unknown {
  const self = view?.component?.self, { name } = callback;
  if (name.startsWith("bound ")) return;
  return !name || /^(async )?(function\b|#)/.test(String(callback)) || hasMethod(self, callback) ? self : undefined;
}

function hasMethod(object: object | null | undefined, method: Callback): boolean {
  return !!object &&
    (Object.getOwnPropertyDescriptor(object, method.name)?.value === method ||
      hasMethod(Object.getPrototypeOf(object), method));
}
