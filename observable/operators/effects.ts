/** Operators that leave the source's values as they are. */
import { expectFunction, expectObserver } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { reportRejection } from "../owner.ts";
import { Source } from "../source.ts";
import { attach, type Observer, thisOf } from "../subscriber.ts";
import { relay } from "./sink.ts";

export function doAction<T>(source: Source<T>, action: Partial<Observer<T>> | ((value: T) => void)): Source<T> {
  if (DEV) expectObserver(action ?? {}, "doAction");
  const observer = typeof action === "function" ? { next: action } : action;
  return new Source((subscriber) => {
    const notify = (name: keyof Observer<T>, ...args: unknown[]): void => {
      const callback = observer[name], self = observer === action ? thisOf(observer, name) : undefined;
      if (callback) reportRejection(Reflect.apply(callback, self, args), subscriber.errorOwner);
    };
    relay(source, subscriber, {
      next(value) {
        notify("next", value);
        subscriber.next(value);
      },
      error(error) {
        notify("error", error);
        subscriber.error(error);
      },
      complete() {
        notify("complete");
        subscriber.complete();
      },
    });
  });
}

export function finalize<T>(source: Source<T>, action: () => void): Source<T> {
  if (DEV) expectFunction(action, "finalize");
  return new Source((subscriber) => {
    attach(source, subscriber);
    // Wrapped, so that the same function given twice in a chain also runs twice.
    return () => action();
  });
}

export function nop<T>(source: Source<T>): Source<T> {
  return new Source((subscriber) => attach(source, subscriber));
}

export function defval<T, D>(source: Source<T>, fallback: D): Source<T | D> {
  return new Source((subscriber) => {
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
