import { active, guarded, type Owned, OWNER, type Owner, report, reportRejection } from "./owner.ts";
import { isPlainObject } from "./plain_object.ts";
import type { Source } from "./source.ts";

/** Receives what an observable gives: any number of values, then at most one error or completion. */
export interface Observer<T> {
  /** Receives a value. */
  next(value: T): void;
  /** Receives the error that ends the stream. */
  error(error: unknown): void;
  /** Learns that the stream has ended well. */
  complete(): void;
}

/** What `subscribe` returns. */
export interface Subscription {
  /** Whether it has ended, by an error, by completion or by `unsubscribe`. */
  readonly closed: boolean;
  /** Stops the values and releases what the source holds. Calling it again does nothing. */
  unsubscribe(): void;
}

/** What to do when a subscription ends: a function to call, something to unsubscribe from, or nothing. */
export type Teardown = (() => void) | { unsubscribe(): void } | undefined | void;

/** Anything that can be subscribed to, such as another library's observable. */
export interface Subscribable<T> {
  /** Starts giving values to `observer`. */
  subscribe(observer: Observer<T>): { unsubscribe(): void };
}

/** What a producer pushes its values into. It lets nothing through after an error, completion or `unsubscribe`. */
export abstract class Subscriber<T> implements Observer<T>, Subscription {
  /** Whether the subscription has ended. A producer that loops checks this to stop early. */
  closed = false;
  /** Set before `closed`, while the error or completion is still on its way down. */
  protected stopped = false;
  #teardowns: Set<Teardown> | undefined;

  /**
   * Gets the errors that cannot go down the stream, such as a teardown's.
   *
   * @internal
   */
  abstract get errorOwner(): Owner | undefined;

  /** Gives a value. */
  abstract next(value: T): void;
  /** Handles the error, at most once. */
  protected abstract onError(error: unknown): void;
  /** Handles completion, at most once. */
  protected abstract onComplete(): void;

  /** Ends the stream with an error. */
  error(error: unknown): void {
    if (this.stopped) return;
    this.stopped = true;
    this.onError(error);
    this.unsubscribe();
  }

  /** Ends the stream. */
  complete(): void {
    if (this.stopped) return;
    this.stopped = true;
    this.onComplete();
    this.unsubscribe();
  }

  /** Runs `teardown` when the subscription ends, or at once if it has. */
  add(teardown: Teardown): void {
    if (!teardown || teardown === this) return;
    if (this.closed) this.#run(teardown);
    else (this.#teardowns ??= new Set()).add(teardown);
  }

  /** Forgets a teardown without running it. */
  remove(teardown: Teardown): void {
    this.#teardowns?.delete(teardown);
  }

  /** Ends the subscription and runs its teardowns, in the order in which they were added. */
  unsubscribe(): void {
    const teardowns = this.#teardowns;
    this.#teardowns = undefined;
    this.closed = this.stopped = true;
    teardowns?.forEach(this.#run, this);
  }

  #run(teardown: Teardown): void {
    // Plain JavaScript producers often return something by accident, such as a timer's id.
    guarded(undefined, () => typeof teardown === "function" ? teardown() : teardown!.unsubscribe?.(), this.errorOwner);
  }
}

/**
 * The `this` for one of an observer's callbacks: the observer, unless the callback is another object's method, as in
 * `{ next: todo.rename }`. That gets none, so that it throws instead of writing to the observer.
 */
export function thisOf<T>(observer: Partial<Observer<T>>, key: keyof Observer<T>): object | undefined {
  const callback = observer[key];
  return callback && callback.name !== key && !callback.prototype && isPlainObject(observer) ? undefined : observer;
}

/** The end of a chain. It calls the user's callbacks, and reports what they throw or leave unhandled. */
export class Consumer<T> extends Subscriber<T> implements Owned {
  nextOwned: Owned | undefined;
  /** Set during `subscribe`, when a callback still counts as part of the calling code. */
  caller: typeof active | undefined;
  #observer: Partial<Observer<T>>;
  #thisOfNext: object | undefined;
  #owner: Owner | undefined;

  constructor(observer: Partial<Observer<T>> | ((value: T) => void), owner?: Owner) {
    super();
    this.#observer = typeof observer === "function" ? { next: observer } : observer;
    if (typeof observer !== "function") this.#thisOfNext = thisOf(observer, "next");
    this.#owner = owner;
  }

  get errorOwner(): Owner | undefined {
    return this.#owner;
  }

  next(value: T): void {
    if (!this.stopped) this.#call(this.#observer.next, this.#thisOfNext, value);
  }

  protected onError(error: unknown): void {
    if (this.#observer.error) this.#call(this.#observer.error, thisOf(this.#observer, "error"), error);
    else report(error, this.#owner);
  }

  protected onComplete(): void {
    this.#call(this.#observer.complete, thisOf(this.#observer, "complete"), undefined);
  }

  dispose(): void {
    this.unsubscribe();
  }

  // `guarded` would do, but it costs a closure for each value.
  #call<A>(callback: ((argument: A) => unknown) | undefined, self: object | undefined, argument: A): void {
    const { owner, computation, frame } = active;
    const { caller } = this;
    active.owner = caller?.owner;
    active.computation = undefined;
    active.frame = caller ? caller.frame : this;
    try {
      // Not `callback.call`, which would give another `this` to a component's method.
      const result = self && callback ? Reflect.apply(callback, self, [argument]) : callback?.(argument);
      if (typeof result === "object") reportRejection(result, this.#owner);
    } catch (error) {
      report(error, this.#owner);
    } finally {
      active.owner = owner;
      active.computation = computation;
      active.frame = frame;
    }
  }
}

/** Starts `source` for `subscriber`, outside any owner and following no binding. Operators subscribe with this. */
export function attach<T>(source: Source<T>, subscriber: Subscriber<T>): void {
  const { owner, computation } = active;
  active.owner = active.computation = undefined;
  try {
    const teardown = source["produce"](subscriber);
    if (teardown instanceof Promise) awaitProducer(teardown, subscriber);
    else subscriber.add(teardown);
  } catch (error) {
    subscriber.error(error);
  } finally {
    active.owner = owner;
    active.computation = computation;
  }
}

/** The rejection of an async producer is the stream's error, or is reported if the stream has ended by then. */
function awaitProducer<T>(result: Promise<unknown>, subscriber: Subscriber<T>): void {
  result.catch((error) => subscriber.closed ? report(error, subscriber.errorOwner) : subscriber.error(error));
}

/** After an `await` nothing says whose code is running, but a bound method knows whose it is. */
function ownerOfMethod(target: unknown): Owner | undefined {
  const method = typeof target === "function" ? target : (target as Partial<Observer<never>> | undefined)?.next;
  return (method as { [OWNER]?: Owner } | undefined)?.[OWNER];
}

/** The public `subscribe`: the subscription ends with the current owner. */
export function subscribe<T>(
  source: Source<T>,
  target?: Partial<Observer<T>> | ((value: T) => void) | null,
): Subscription {
  // A producer that hands its own subscriber on must be able to stop a synchronous source with it.
  if (target instanceof Subscriber) {
    attach(source, target);
    return target;
  }
  const consumer = new Consumer<T>(target ?? {}, active.owner ?? active.frame?.errorOwner ?? ownerOfMethod(target));
  active.owner?.own(consumer);
  consumer.caller = { ...active };
  attach(source, consumer);
  consumer.caller = undefined;
  return consumer;
}
