import type { Subscriber, Teardown } from "./subscriber.ts";

/** Gives values to one subscriber, and returns what to do when that ends. */
export type Producer<T> = (subscriber: Subscriber<T>) => Teardown;

/**
 * An observable without methods. Operators take and make these, and so need not import `Observable`, which imports them.
 *
 * @internal
 */
export class Source<T> {
  declare private readonly producer: Producer<T> | undefined;

  constructor(producer?: Producer<T>) {
    this.producer = producer;
  }

  /** Starts giving values to one subscriber. A subclass overrides this instead of passing a function. */
  protected produce(subscriber: Subscriber<T>): Teardown {
    const { producer } = this;
    return producer?.(subscriber);
  }
}
