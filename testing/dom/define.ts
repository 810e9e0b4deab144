/** Adds the methods and accessors of `members` to `target`, over any that it has. `This` is their `this`. */
export function define<This>(target: object, members: object & ThisType<This>): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...descriptor, enumerable: false });
  }
}

/** Gives a function that finds the record kept for an object, and makes it at the first call. */
export function sideTable<T>(create: () => T): (key: object) => T {
  const records = new WeakMap<object, T>();
  return (key) => {
    if (!records.has(key)) records.set(key, create());
    return records.get(key)!;
  };
}

/** A stand-in for a browser, and the classes of its own that become globals. */
export interface Dom {
  window: Window;
  classes: Record<string, unknown>;
}

/** The address of the page that tests run in. Nothing is ever loaded from it. */
export const PAGE_URL = "http://localhost/";
