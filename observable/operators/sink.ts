import type { Owner } from "../owner.ts";
import type { Source } from "../source.ts";
import { attach, type Observer, Subscriber } from "../subscriber.ts";

/** One step of a running chain. It passes on errors and completion, and ends when its destination does. */
export abstract class Sink<In, Out> extends Subscriber<In> {
  declare protected readonly destination: Subscriber<Out>;

  constructor(destination: Subscriber<Out>) {
    super();
    this.destination = destination;
    // Linked before the source starts, so that the end of the chain can stop a synchronous source.
    destination.add(this);
  }

  override get errorOwner(): Owner | undefined {
    return this.destination.errorOwner;
  }

  protected onError(error: unknown): void {
    this.destination.error(error);
  }

  protected onComplete(): void {
    this.destination.complete();
  }

  override unsubscribe(): void {
    this.destination.remove(this);
    super.unsubscribe();
  }
}

/** What a {@link Relay} does. What is left out is passed on unchanged. */
export interface Handlers<T> extends Partial<Observer<T>> {
  /** Runs after completion, once the source has been torn down. */
  afterComplete?(): void;
}

/** A sink made of callbacks. What they throw becomes the destination's error. */
export class Relay<T> extends Sink<T, unknown> {
  #handlers: Handlers<T>;

  constructor(destination: Subscriber<unknown>, handlers: Handlers<T>) {
    super(destination);
    this.#handlers = handlers;
  }

  next(value: T): void {
    if (this.stopped) return;
    if (this.#handlers.next) this.#call(this.#handlers.next, value);
    else this.destination.next(value);
  }

  protected override onError(error: unknown): void {
    if (this.#handlers.error) this.#call(this.#handlers.error, error);
    else super.onError(error);
  }

  protected override onComplete(): void {
    const { complete, afterComplete } = this.#handlers;
    if (afterComplete) this.unsubscribe();
    const handler = afterComplete ?? complete;
    if (handler) this.#call(handler, undefined);
    else super.onComplete();
  }

  #call<A>(handler: (argument: A) => void, argument: A): void {
    try {
      handler(argument);
    } catch (error) {
      this.destination.error(error);
    }
  }
}

/** Subscribes to `source` on behalf of `destination`. */
export function relay<T>(source: Source<T>, destination: Subscriber<unknown>, handlers: Handlers<T>): void {
  attach(source, new Relay(destination, handlers));
}

export function ignore(): void {}
