/** Operators that choose which values pass, and when the stream ends. */
import { expectFunction, expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { EmptyError } from "../errors.ts";
import { Source } from "../source.ts";
import { empty, from } from "../sources/create.ts";
import { attach, type Subscriber } from "../subscriber.ts";
import type { ObservableInput } from "../types.ts";
import { filter, type Predicate } from "./map_filter.ts";
import { ignore, relay } from "./sink.ts";

export function take<T>(source: Source<T>, count: number): Source<T> {
  if (DEV) expectNumber(count, "take", "a count");
  if (count <= 0) return empty();
  return new Source((subscriber) => {
    let taken = 0;
    relay(source, subscriber, {
      next(value) {
        // Giving a value can make the source give the next one before this call returns.
        if (++taken > count) return;
        subscriber.next(value);
        if (taken >= count) subscriber.complete();
      },
    });
  });
}

export function takeWhile<T>(source: Source<T>, predicate: Predicate<T>, inclusive?: boolean): Source<T> {
  if (DEV) expectFunction(predicate, "takeWhile");
  return new Source((subscriber) => {
    let index = 0;
    relay(source, subscriber, {
      next(value) {
        const goesOn = predicate(value, index++);
        if (goesOn || inclusive) subscriber.next(value);
        if (!goesOn) subscriber.complete();
      },
    });
  });
}

export function takeUntil<T>(source: Source<T>, notifier: ObservableInput): Source<T> {
  const signal = from(notifier);
  return new Source((subscriber) => {
    relay(signal, subscriber, { next: () => subscriber.complete(), complete: ignore });
    if (!subscriber.closed) attach(source, subscriber);
  });
}

export function skip<T>(source: Source<T>, count: number): Source<T> {
  if (DEV) expectNumber(count, "skip", "a count");
  return filter(source, (_, index) => index >= count);
}

export function first<T>(source: Source<T>, predicate?: Predicate<T> | null): Source<T> {
  return firstOr(source, predicate, () => {
    throw new EmptyError();
  });
}

/** Gives the first match, or else what `otherwise` returns. */
export function firstOr<T, D>(
  source: Source<T>,
  predicate: Predicate<T> | null | undefined,
  otherwise: () => D,
): Source<T | D> {
  const match = take(predicate == null ? source : filter(source, predicate), 1);
  return new Source((subscriber) => {
    let found = false;
    relay(match, subscriber, {
      next(value) {
        found = true;
        subscriber.next(value);
      },
      complete: () => found ? subscriber.complete() : endWith(subscriber, otherwise()),
    });
  });
}

export function all<T>(source: Source<T>, predicate: Predicate<T>): Source<boolean> {
  if (DEV) expectFunction(predicate, "all");
  return new Source((subscriber) => {
    let index = 0;
    relay(source, subscriber, {
      next: (value) => predicate(value, index++) || endWith(subscriber, false),
      complete: () => endWith(subscriber, true),
    });
  });
}

function endWith<T>(subscriber: Subscriber<T>, value: T): void {
  subscriber.next(value);
  subscriber.complete();
}

export type KeyOf<T> = (value: T) => unknown;

export function distinct<T>(source: Source<T>, keyOf?: KeyOf<T>): Source<T> {
  if (DEV) expectKeyOf(keyOf, "distinct");
  return new Source((subscriber) => {
    const seen = new Set();
    attach(filter(source, (value) => seen.size < seen.add(keyOf ? keyOf(value) : value).size), subscriber);
  });
}

export function distinctUntilChanged<T>(source: Source<T>, keyOf?: KeyOf<T>): Source<T> {
  if (DEV) expectKeyOf(keyOf, "distinctUntilChanged");
  return new Source((subscriber) => {
    let lastKey: unknown;
    const hasChanged = (value: T, index: number): boolean => {
      const before = lastKey;
      lastKey = keyOf ? keyOf(value) : value;
      return index === 0 || lastKey !== before;
    };
    attach(filter(source, hasChanged), subscriber);
  });
}

function expectKeyOf<T>(keyOf: KeyOf<T> | undefined, method: string): void {
  if (keyOf == null) return;
  expectFunction(keyOf, method);
  if (keyOf.length > 1) {
    throw new TypeError(`${method}() takes a function that picks a key, such as (row) => row.id, not a comparison.`);
  }
}
