/** Operators that leave the source's values as they are. */
import { expectFunction, expectObserver } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Observable } from "../observable.ts";
import { attach, type Observer } from "../subscriber.ts";
import { relay } from "./sink.ts";

export function doAction<T>(source: Observable<T>, action: Partial<Observer<T>> | ((value: T) => void)): Observable<T> {
  if (DEV) expectObserver(action ?? {}, "doAction");
  const spy: Partial<Observer<T>> = typeof action === "function" ? { next: action } : action;
  return new Observable((subscriber) =>
    relay(source, subscriber, {
      next(value) {
        spy.next?.(value);
        subscriber.next(value);
      },
      error(error) {
        spy.error?.(error);
        subscriber.error(error);
      },
      complete() {
        spy.complete?.();
        subscriber.complete();
      },
    })
  );
}

export function finalize<T>(source: Observable<T>, action: () => void): Observable<T> {
  if (DEV) expectFunction(action, "finalize");
  return new Observable((subscriber) => {
    attach(source, subscriber);
    // Wrapped, so that the same function given twice in a chain also runs twice.
    return () => action();
  });
}

export function nop<T>(source: Observable<T>): Observable<T> {
  return new Observable((subscriber) => attach(source, subscriber));
}

export function defval<T, D>(source: Observable<T>, fallback: D): Observable<T | D> {
  return new Observable((subscriber) => {
    let given = false;
    const give = (value: T | D): void => {
      given = true;
      subscriber.next(value);
    };
    const giveFallback = (): void => {
      if (!given) give(fallback);
    };
    relay(source, subscriber, {
      next: give,
      error(error) {
        giveFallback();
        subscriber.error(error);
      },
      complete() {
        giveFallback();
        subscriber.complete();
      },
    });
    giveFallback();
  });
}
