import { expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { TimeoutError } from "../errors.ts";
import { Source } from "../source.ts";
import { after } from "../sources/timer.ts";
import { attach } from "../subscriber.ts";
import { checkKeys } from "../suggest.ts";
import { Relay, relay } from "./sink.ts";

type Cancel = (() => void) | undefined;

export function debounce<T>(source: Source<T>, ms: number): Source<T> {
  if (DEV) expectNumber(ms, "debounce");
  return new Source((subscriber) => {
    let latest: T, cancel: Cancel;
    /** When the latest value is due, if it came after the timer was set. So a burst of values costs few timers. */
    let postponedTo = 0;
    const wait = (span: number): void => {
      postponedTo = 0;
      cancel = after(span, subscriber, () => {
        // Capped, in case the system's clock has been set back.
        const left = Math.min(postponedTo - Date.now(), ms);
        if (postponedTo && left > 0) wait(left);
        else flush();
      });
    };
    const flush = (): void => {
      if (!cancel) return;
      cancel();
      cancel = undefined;
      subscriber.next(latest);
    };
    relay(source, subscriber, {
      next(value) {
        latest = value;
        if (cancel) postponedTo = Date.now() + ms;
        else wait(ms);
      },
      complete() {
        flush();
        subscriber.complete();
      },
    });
  });
}

export function delay<T>(source: Source<T>, ms: number): Source<T> {
  if (DEV) expectNumber(ms, "delay");
  return new Source((subscriber) => {
    // Counts the source as well as each value on its way.
    let unfinished = 1;
    const finishOne = (): void => {
      if (--unfinished === 0) subscriber.complete();
    };
    relay(source, subscriber, {
      next(value) {
        unfinished++;
        after(ms, subscriber, () => {
          subscriber.next(value);
          finishOne();
        });
      },
      complete: finishOne,
    });
  });
}

export function throttle<T>(
  source: Source<T>,
  ms: number,
  edges: { leading?: boolean; trailing?: boolean } = {},
): Source<T> {
  if (DEV) expectNumber(ms, "throttle");
  if (DEV) checkKeys(edges, ["leading", "trailing"], "throttle()");
  const { leading = true, trailing = false } = edges;
  return new Source((subscriber) => {
    let held: [T] | undefined;
    let silent = false, sourceDone = false;

    const give = (value: T): void => {
      held = undefined;
      silent = true;
      subscriber.next(value);
      after(ms, subscriber, endSilence);
    };
    const endSilence = (): void => {
      silent = false;
      if (held) give(held[0]);
      if (sourceDone) subscriber.complete();
    };

    relay(source, subscriber, {
      next(value) {
        if (!silent && leading) return give(value);
        if (trailing) held = [value];
        if (!silent) after(ms, subscriber, endSilence);
        silent = true;
      },
      complete() {
        sourceDone = true;
        if (!held) subscriber.complete();
      },
    });
  });
}

export function timeout<T>(source: Source<T>, ms: number): Source<T> {
  if (DEV) expectNumber(ms, "timeout");
  return new Source((subscriber) => {
    let cancel: Cancel;
    const startClock = (): void => {
      cancel?.();
      cancel = after(ms, watcher, () => {
        watcher.unsubscribe();
        subscriber.error(new TimeoutError(ms));
      });
    };
    const watcher = new Relay<T>(subscriber, {
      next(value) {
        subscriber.next(value);
        startClock();
      },
    });
    attach(source, watcher);
    if (!cancel) startClock();
  });
}
