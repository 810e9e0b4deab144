import type { Computation, Effect } from "./graph.ts";

/** Something that ends with its owner. The link is a field so that owning allocates nothing. */
export interface Owned {
  nextOwned: Owned | undefined;
  /** May be called twice. */
  dispose(): void;
}

/** One call into the user's code. A layer above may keep more on it, which then holds for that call only. */
export interface Frame {
  /** Gets the errors of subscriptions that have no owner, such as those made in an event handler. */
  readonly errorOwner?: Owner;
}

/** The key under which an object that has an owner of its own keeps it, and so does each of its bound methods. */
export const OWNER: unique symbol = /* @__PURE__ */ Symbol();

/** The state of the code now running. */
export const active: {
  /** What it belongs to. */
  owner: Owner | undefined;
  /** What records the bindings that it reads. */
  computation: Computation | undefined;
  /** The call that it is part of. */
  frame: Frame | undefined;
} = { owner: undefined, computation: undefined, frame: undefined };

/** A lifetime: a component, a row, a branch. Everything that it owns ends with it. */
export class Owner implements Owned {
  nextOwned: Owned | undefined = undefined;
  owned: Owned | undefined = undefined;
  disposed = false;
  declare parent: Owner | undefined;
  /** The effect that decides whether this owner lives on. It runs before the effects below it. */
  declare driver: Effect | undefined;

  constructor(parent?: Owner, driver?: Effect) {
    this.parent = parent;
    this.driver = driver;
  }

  /** Ends `item` with this owner, or at once if that has happened. */
  own(item: Owned): void {
    if (this.disposed) return item.dispose();
    item.nextOwned = this.owned;
    this.owned = item;
  }

  /** Calls `cleanUp` when this owner ends. */
  onDispose(cleanUp: () => void): void {
    this.own({ nextOwned: undefined, dispose: () => guarded(this, cleanUp) });
  }

  dispose(): void {
    this.disposed = true;
    let item = this.owned;
    this.owned = undefined;
    while (item) {
      const next = item.nextOwned;
      item.nextOwned = undefined;
      item.dispose();
      item = next;
    }
  }

  /** Passes an error up to whoever handles it. `origin` is the component whose code threw it. */
  handleError(error: unknown, origin?: object): void {
    report(error, this.parent, origin);
  }
}

/** Hands an error that has no caller to the owner's handlers, or else to the platform, as an uncaught one. */
export function report(error: unknown, owner?: Owner, origin?: object): void {
  if (owner) owner.handleError(error, origin);
  else (globalThis.reportError ?? console.error)(error);
}

/** Reports the rejection of `result`, if that is a promise. For the result of a callback that nobody awaits. */
export function reportRejection(result: unknown, owner: Owner | undefined): void {
  if (result instanceof Promise) result.catch((error) => report(error, owner));
}

/** Runs `action` for `owner`, following none of the bindings that it reads. */
export function withOwner<T>(owner: Owner | undefined, action: () => T): T {
  const { owner: outerOwner, computation } = active;
  active.owner = owner;
  active.computation = undefined;
  try {
    return action();
  } finally {
    active.owner = outerOwner;
    active.computation = computation;
  }
}

/** Like `withOwner`, but what `action` throws or rejects with is reported, so the caller goes on. */
export function guarded(owner: Owner | undefined, action: () => unknown, errorOwner = owner): void {
  try {
    reportRejection(withOwner(owner, action), errorOwner);
  } catch (error) {
    report(error, errorOwner);
  }
}

/**
 * Runs `action` outside the current component, so that the subscriptions it makes outlive that component.
 *
 * @example
 * ```ts
 * import { binding, detached } from "antylar";
 *
 * const online = binding(true);
 * const subscription = detached(() => online.subscribe((value) => console.log(value)));
 * subscription.unsubscribe();
 * ```
 */
export function detached<T>(action: () => T): T {
  return withOwner(undefined, action);
}
