import { setImmediate as nextTurn, setTimeout as realDelay } from "node:timers/promises";
import { failingOnReport } from "./reported.ts";

/** Time that passes only when a test says so. */
export interface FakeClock extends Disposable {
  /** Lets `ms` milliseconds pass. Timers fire in order, and promises settle between them, so await it. */
  tick(ms: number): Promise<void>;
  /** Brings real time back, and drops the timers that have not fired. `using` does this by itself. */
  restore(): void;
}

interface Timer {
  due: number;
  period: number | undefined;
  fire(): void;
}

/** More timers than this at one instant are taken for a timer that keeps setting itself. */
const MAX_AT_ONCE = 10_000;
/** Far from the ids of real timers, which may still be cleared while the clock is fake. */
let nextId = 2 ** 30;
let current: FakeClock | undefined;

/**
 * Replaces `setTimeout`, `setInterval`, `Date` and `performance.now` with a clock that stands still at `start`.
 *
 * @example
 * ```ts
 * import { Observable } from "antylar";
 * import { fakeClock } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * using clock = fakeClock();
 * const seen: number[] = [];
 * Observable.interval(1000).subscribe((n) => seen.push(n));
 * await clock.tick(2500);
 * assert.deepEqual(seen, [0, 1]);
 * ```
 */
export function fakeClock(start?: Date | number | string): FakeClock {
  if (current) throw new Error("The clock is fake already. Write `using clock = fakeClock()`, or call restore().");
  const real = { setTimeout, setInterval, clearTimeout, clearInterval, Date };
  const realPerformanceNow = performance.now;
  const timers = new Map<number, Timer>();
  let now = new Date(start ?? Date.now()).getTime();
  if (Number.isNaN(now)) throw new RangeError(`fakeClock cannot start at "${start}". Give it a valid date.`);
  const origin = now - Math.ceil(performance.now());

  const schedule = (repeats: boolean) => (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]) => {
    const wait = Math.max(Number(ms) || 0, repeats ? 1 : 0);
    timers.set(nextId, { due: now + wait, period: repeats ? wait : undefined, fire: () => callback(...args) });
    return nextId++;
  };
  const clear = (id: number) => void (timers.delete(id) || real.clearTimeout(id));
  Object.assign(globalThis, {
    setTimeout: schedule(false),
    setInterval: schedule(true),
    clearTimeout: clear,
    clearInterval: clear,
    Date: new Proxy(Date, {
      construct: (Real, args, Made) => Reflect.construct(Real, args.length ? args : [now], Made),
      apply: (Real) => new Real(now).toString(),
      get: (Real, name) => name === "now" ? () => Math.floor(now) : Reflect.get(Real, name),
    }),
  });
  performance.now = () => now - origin;

  async function tick(ms: number): Promise<void> {
    if (!(ms >= 0 && ms < Infinity)) throw new RangeError(`tick takes a number of milliseconds, not ${ms}.`);
    const end = now + ms;
    for (let atOnce = 0;; atOnce++) {
      await nextTurn();
      const [id, timer] = earliest(timers) ?? [];
      if (!timer || timer.due > end) break;
      if (timer.due > now) atOnce = 0;
      if (atOnce > MAX_AT_ONCE) throw new Error("Timers keep setting timers with no delay. Give one a delay.");
      now = Math.max(now, timer.due);
      if (timer.period) timer.due += timer.period;
      else timers.delete(id!);
      timer.fire();
    }
    now = Math.max(now, end);
  }

  function restore(): void {
    if (current !== clock) return;
    current = undefined;
    timers.clear();
    Object.assign(globalThis, real);
    performance.now = realPerformanceNow;
  }

  const clock: FakeClock = { tick: (ms) => failingOnReport(() => tick(ms)), restore, [Symbol.dispose]: restore };
  return current = clock;
}

/** Lets everything happen that needs no time: promises, and timers without a delay. */
export async function settle(): Promise<void> {
  await (current ? current.tick(0) : nextTurn().then(() => realDelay(0)).then(() => nextTurn()));
}

/**
 * Calls `check` until it stops throwing, and gives its result. After `timeout` real milliseconds its error stands.
 * It is for what takes real time, such as a lazy import or a request to a server.
 *
 * @example
 * ```ts
 * import { waitFor } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * let ready = false;
 * setTimeout(() => ready = true, 20);
 * await waitFor(() => assert.ok(ready));
 * ```
 */
export async function waitFor<T>(check: () => T | Promise<T>, timeout = 2000): Promise<T> {
  const pause = 10;
  for (let waited = 0;; waited += pause) {
    await settle();
    try {
      return await check();
    } catch (error) {
      if (waited >= timeout) throw error;
    }
    await realDelay(pause);
  }
}

function earliest(timers: Map<number, Timer>): [number, Timer] | undefined {
  let first: [number, Timer] | undefined;
  for (const entry of timers) if (!first || entry[1].due < first[1].due) first = entry;
  return first;
}
