// The timer functions and Date are looked up at each use, so that a fake clock can replace them.
import { expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Source } from "../source.ts";
import type { Subscriber } from "../subscriber.ts";

/** About 25 days. Asked to wait longer, the platform's timers fire at once. */
const LONGEST_WAIT = 0x7fffffff;

/** Calls `action` in `ms` milliseconds, unless `subscriber` has ended by then. Gives a function that cancels it. */
export function after(ms: number, subscriber: Subscriber<unknown>, action: () => void): () => void {
  let id: ReturnType<typeof setTimeout>;
  const cancel = (): void => {
    clearTimeout(id);
    subscriber.remove(cancel);
  };
  const wait = (left: number): void => {
    id = setTimeout(() => {
      if (left > LONGEST_WAIT) return wait(left - LONGEST_WAIT);
      subscriber.remove(cancel);
      action();
    }, Math.max(0, Math.min(left, LONGEST_WAIT)));
  };
  wait(ms);
  subscriber.add(cancel);
  return cancel;
}

export function timer(due: number | Date = 0, period?: number): Source<number> {
  if (DEV) expectNumber(due instanceof Date ? +due : due, "timer", "a number of milliseconds or a valid Date");
  if (DEV) expectNumber(period ?? 0, "timer");
  return new Source((subscriber) => {
    let count = 0;
    const tick = (): void => subscriber.next(count++);
    const start = (): void => {
      tick();
      repeat();
    };
    const repeat = (): void => {
      if (period == null || period < 0) subscriber.complete();
      else if (period > LONGEST_WAIT) after(period, subscriber, start);
      else {
        // Unlike a chain of time-outs, an interval does not drift.
        const id = setInterval(tick, period);
        subscriber.add(() => clearInterval(id));
      }
    };
    const wait = Math.max(0, typeof due === "number" ? due : +due - Date.now());
    if (wait === period) repeat();
    else after(wait, subscriber, start);
  });
}

export function interval(period = 0): Source<number> {
  if (DEV) expectNumber(period, "interval");
  return timer(period, Math.max(0, period));
}
