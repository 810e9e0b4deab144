import { type Observer, subscribe, type Subscriber, type Subscription, type Teardown } from "./subscriber.ts";

export type { Observer, Subscribable, Subscription, Teardown } from "./subscriber.ts";

/** Values over time. */
export class Observable<T> {
  declare private readonly producer: ((subscriber: Subscriber<T>) => Teardown) | undefined;

  /** Makes an observable that calls `producer` for each subscriber. */
  constructor(producer?: (subscriber: Subscriber<T>) => Teardown) {
    this.producer = producer;
  }

  /** Starts giving values to one subscriber. */
  protected produce(subscriber: Subscriber<T>): Teardown {
    return this.producer?.(subscriber);
  }

  /** Starts the stream. */
  subscribe(observer?: Partial<Observer<T>> | ((value: T) => void)): Subscription {
    if (arguments.length > 1) throw new TypeError("subscribe takes one function or one { next, error, complete }");
    return subscribe(this, observer);
  }
}
