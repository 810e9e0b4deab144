import { Multicast } from "./multicast.ts";
import { Observable } from "./observable.ts";
import { detached } from "./owner.ts";
import type { Observer, Subscriber } from "./subscriber.ts";

/**
 * An observable that you push values into. It keeps none: a subscriber gets only what comes after it subscribed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Subject } from "antylar";
 *
 * const saved = new Subject<string>();
 * const seen: string[] = [];
 * saved.next("too early");
 * saved.subscribe((name) => seen.push(name));
 * saved.next("Ada");
 * assert.deepEqual(seen, ["Ada"]);
 * ```
 */
export class Subject<T = void> extends Observable<T> implements Observer<T> {
  #multicast = new Multicast<T>();

  /** Makes a subject with no subscribers. */
  constructor() {
    super();
  }

  /** Adds a subscriber, or tells it how the subject ended. */
  protected override produce(subscriber: Subscriber<T>): void {
    this.#multicast.join(subscriber);
  }

  /** Gives `value` to every subscriber. */
  next(value: T): void {
    detached(() => this.#multicast.next(value));
  }

  /** Ends the subject with an error, for present and later subscribers. */
  error(error: unknown): void {
    detached(() => this.#multicast.error(error));
  }

  /** Ends the subject, for present and later subscribers. */
  complete(): void {
    detached(() => this.#multicast.complete());
  }

  /** Gives a view that can be subscribed to but not pushed into. */
  asObservable(): Observable<T> {
    return new Observable((subscriber) => this.produce(subscriber));
  }
}
