import { describe, expectFunction, expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { detached, reportRejection } from "../owner.ts";
import { Source } from "../source.ts";
import { attach, type Subscribable, type Subscriber } from "../subscriber.ts";
import type { ObservableInput } from "../types.ts";

export function fromArray<T>(values: readonly T[]): Source<T> {
  return new Source((subscriber) => {
    for (let index = 0; index < values.length && !subscriber.closed; index++) subscriber.next(values[index]);
    subscriber.complete();
  });
}

export function range(start: number, count: number, step = 1): Source<number> {
  if (DEV) [start, count, step].forEach((value) => expectNumber(value, "range", "numbers"));
  return new Source((subscriber) => {
    for (let index = 0; index < count && !subscriber.closed; index++) subscriber.next(start + index * step);
    subscriber.complete();
  });
}

export function empty(): Source<never> {
  return new Source((subscriber) => subscriber.complete());
}

/** A function stands for the error that it returns, as in RxJS. */
export function toError(error: unknown): unknown {
  return typeof error === "function" ? error() : error;
}

export function fail(error: unknown): Source<never> {
  return new Source((subscriber) => subscriber.error(toError(error)));
}

export function defer<T>(makeSource: () => ObservableInput<T>): Source<T> {
  if (DEV) expectFunction(makeSource, "defer");
  return new Source((subscriber) => attach(from(makeSource()), subscriber));
}

export function fromEvent<E>(
  target: EventTarget,
  name: string,
  options?: boolean | AddEventListenerOptions,
): Source<E> {
  if (DEV && !target?.addEventListener) {
    throw new TypeError(`fromEvent() takes an element or other event target, but got ${describe(target)}.`);
  }
  return new Source((subscriber) => {
    // Code that dispatches an event, as focus() does, must not come to follow what the chain reads.
    const listener = (event: Event): void => detached(() => subscriber.next(event as E));
    target.addEventListener(name, listener, options);
    return () => target.removeEventListener(name, listener, options);
  });
}

export function from<T>(input: ObservableInput<T>): Source<T> {
  const stream = fromAsync<T>(input);
  if (stream) return stream;
  if (Array.isArray(input)) return fromArray(input);
  if (!(Symbol.iterator in Object(input))) {
    const remedy = DEV ? `, but got ${describe(input)}. For a single value, use Observable.of(value).` : "";
    throw new TypeError(`Expected an observable, a promise or an iterable${remedy}`);
  }
  return new Source((subscriber) => {
    for (const value of input as Iterable<T>) {
      subscriber.next(value);
      if (subscriber.closed) return;
    }
    subscriber.complete();
  });
}

/** What a handler returned, as a stream. Unlike in `from`, an array or a string is one value. */
export function fromResult<T>(result: unknown): Source<T> {
  return fromAsync<T>(result) ?? fromArray([result as T]);
}

/** `input` as an observable, if it is something that gives values over time. */
export function fromAsync<T>(input: unknown): Source<T> | undefined {
  if (input instanceof Source) return input;
  const source = input as Subscribable<T> & PromiseLike<T> & AsyncIterable<T>;
  if (typeof source?.subscribe === "function") return new Source((subscriber) => source.subscribe(subscriber));
  if (typeof source?.then === "function") {
    return new Source((subscriber) => {
      source.then((value) => {
        subscriber.next(value);
        subscriber.complete();
      }, (error) => subscriber.error(error));
    });
  }
  if (typeof source?.[Symbol.asyncIterator] === "function") {
    return new Source((subscriber) => {
      pump(source[Symbol.asyncIterator](), subscriber).catch((error) => subscriber.error(error));
    });
  }
}

// `for await` would close the iterator only at its next value, which may never come.
async function pump<T>(iterator: AsyncIterator<T>, subscriber: Subscriber<T>): Promise<void> {
  const close = (): void => reportRejection(iterator.return?.(), subscriber.errorOwner);
  subscriber.add(close);
  try {
    while (!subscriber.closed) {
      const { done, value } = await iterator.next();
      if (done) break;
      subscriber.next(value);
    }
  } finally {
    subscriber.remove(close);
  }
  subscriber.complete();
}
