import type { Observer, Subscriber } from "./subscriber.ts";

/** Passes what it receives to many subscribers, for `Subject` and the sharing operators. */
export class Multicast<T> implements Observer<T> {
  /** Set once the stream has ended: tells a subscriber how. */
  ending: ((subscriber: Subscriber<T>) => void) | undefined;
  #subscribers = new Set<Subscriber<T>>();
  // Who joins during a delivery must not get that value, so deliveries walk a copy, kept until the set changes.
  #snapshot: Subscriber<T>[] | undefined;

  join(subscriber: Subscriber<T>): void {
    if (this.ending) return this.ending(subscriber);
    this.#subscribers.add(subscriber);
    this.#snapshot = undefined;
    subscriber.add(() => {
      this.#subscribers.delete(subscriber);
      this.#snapshot = undefined;
    });
  }

  next(value: T): void {
    if (this.ending) return;
    for (const subscriber of this.#snapshot ??= [...this.#subscribers]) subscriber.next(value);
  }

  error(error: unknown): void {
    this.#end((subscriber) => subscriber.error(error));
  }

  complete(): void {
    this.#end((subscriber) => subscriber.complete());
  }

  #end(ending: (subscriber: Subscriber<T>) => void): void {
    if (this.ending) return;
    this.ending = ending;
    for (const subscriber of this.#subscribers) ending(subscriber);
  }
}
