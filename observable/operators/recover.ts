/** Operators that go on after an error. */
import { expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import type { Observable } from "../observable.ts";
import { type Producer, Source } from "../source.ts";
import { from } from "../sources/create.ts";
import { timer } from "../sources/timer.ts";
import { attach, type Subscriber } from "../subscriber.ts";
import { checkKeys } from "../suggest.ts";
import type { Lift, ObservableInput } from "../types.ts";
import { type Handler, streamMaker } from "./flatten.ts";
import { Relay } from "./sink.ts";

export function catchException<T, R>(
  source: Source<T>,
  handler: Handler<unknown, Observable<T>>,
  lift: Lift,
): Observable<T | R> {
  const fallbackFor = streamMaker<unknown, Observable<T>, R>(handler, "catchException");
  const produce: Producer<T | R> = (subscriber) => {
    let fallback: Source<R> | undefined;
    let subscribing = true;
    const attempt = new Relay<T>(subscriber, {
      error(error) {
        fallback = fallbackFor(error, caught as Observable<T>);
        // A source that fails while it starts has not yet handed over its teardown, which must run first.
        if (subscribing) return;
        attempt.unsubscribe();
        attach<T | R>(fallback, subscriber);
      },
    });
    attach(source, attempt);
    subscribing = false;
    if (fallback) attach<T | R>(fallback, subscriber);
  };
  const caught = lift(new Source(produce));
  return caught;
}

export interface RetryOptions {
  count?: number;
  delay?: number | ((error: unknown, attempt: number) => ObservableInput);
  resetOnSuccess?: boolean;
}

export function retry<T>(source: Source<T>, options: number | RetryOptions = {}): Source<T> {
  const settings = typeof options === "object" ? options : { count: options };
  const { count = Infinity, delay, resetOnSuccess } = settings;
  if (DEV) checkKeys(settings, ["count", "delay", "resetOnSuccess"], "retry()");
  if (DEV) expectNumber(count, "retry", "a count");
  if (count <= 0) return source;
  return new Source((subscriber) => {
    let failures = 0, subscribing = false, due = false;
    let attempt: Relay<T> | undefined;

    const next = (value: T): void => {
      if (resetOnSuccess) failures = 0;
      subscriber.next(value);
    };
    const error = (error: unknown): void => {
      if (++failures > count) subscriber.error(error);
      else if (delay == null) start();
      else onFirstValue(typeof delay === "function" ? from(delay(error, failures)) : timer(delay), subscriber, start);
    };
    // A loop, not recursion: a source that fails while it starts only marks the next attempt as due.
    const start = (): void => {
      due = true;
      if (subscribing) return;
      subscribing = true;
      do {
        due = false;
        attempt?.unsubscribe();
        attach(source, attempt = new Relay(subscriber, { next, error }));
      } while (due && !subscriber.closed);
      subscribing = false;
    };
    start();
  });
}

/** Calls `action` at the first value of `signal`. If there is none, `subscriber` ends as `signal` does. */
function onFirstValue(signal: Source<unknown>, subscriber: Subscriber<unknown>, action: () => void): void {
  const waiting = new Relay(subscriber, {
    next() {
      waiting.unsubscribe();
      action();
    },
  });
  attach(signal, waiting);
}
