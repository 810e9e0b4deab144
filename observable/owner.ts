import type { Computation, Effect } from "./graph.ts";

/** Something that ends with its owner. The link is a field so that owning allocates nothing. */
export interface Owned {
  nextOwned: Owned | undefined;
  /** What it works on, by which it can be picked out and ended sooner. It must then bear being ended twice. */
  readonly node?: unknown;
  dispose(): void;
}

/** What the renderer's site means to observables. */
export interface ContextBase {
  /** Set in a handler and the like, whose subscriptions have no owner: who gets their errors all the same. */
  readonly errorOwner?: Owner;
}

/** The circumstances of the code now running. */
export const active: {
  /** What it belongs to. */
  owner: Owner | undefined;
  /** What records the bindings that it reads. */
  observer: Computation | undefined;
  /** Where the nodes that it makes go. */
  context: ContextBase | undefined;
} = { owner: undefined, observer: undefined, context: undefined };

/** A lifetime: a component, a row, a branch. Everything that it owns ends with it. */
export class Owner implements Owned {
  nextOwned: Owned | undefined = undefined;
  owned: Owned | undefined = undefined;
  disposed = false;
  declare parent: Owner | undefined;
  /** The effect that decides whether this owner lives on. It runs before the effects below it. */
  declare driver: Effect | undefined;
  /** How many views it lies in. */
  declare depth: number;

  constructor(parent?: Owner, driver?: Effect) {
    this.parent = parent;
    this.driver = driver;
    this.depth = parent?.depth ?? 0;
  }

  /** Ends `item` with this owner, or at once if that has happened. */
  own(item: Owned): void {
    if (this.disposed) return item.dispose();
    item.nextOwned = this.owned;
    this.owned = item;
  }

  /** Calls `cleanUp` when this owner ends. */
  onDispose(cleanUp: () => void, node?: unknown): void {
    this.own({ nextOwned: undefined, node, dispose: () => guarded(this, cleanUp) });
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

  /** The site for its handlers and subscribers, which must not build into whatever happens to be rendering then. */
  contextForCallbacks(): ContextBase | undefined {
    return undefined;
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

/** Runs `action` for `owner`, following none of the bindings that it reads. */
export function withOwner<T>(owner: Owner | undefined, action: () => T): T {
  const { owner: outerOwner, observer } = active;
  active.owner = owner;
  active.observer = undefined;
  try {
    return action();
  } finally {
    active.owner = outerOwner;
    active.observer = observer;
  }
}

/** Like `withOwner`, but what `action` throws is reported, so the caller goes on. */
export function guarded(owner: Owner | undefined, action: () => void): void {
  try {
    withOwner(owner, action);
  } catch (error) {
    report(error, owner);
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
