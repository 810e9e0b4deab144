import { expectFunction, expectObserver, refuseKeywords } from "./arguments.ts";
import { DEV } from "./dev.ts";
import { reduce, scan, toArray } from "./operators/accumulate.ts";
import { compare } from "./operators/compare.ts";
import { interop, iterate, toPromise } from "./operators/consume.ts";
import { defval, doAction, finalize, nop } from "./operators/effects.ts";
import { exhaustMap, flatMap, switchMap } from "./operators/flatten.ts";
import { filter, map } from "./operators/map_filter.ts";
import { catchException, retry } from "./operators/recover.ts";
import {
  all,
  distinct,
  distinctUntilChanged,
  first,
  firstOr,
  skip,
  take,
  takeUntil,
  takeWhile,
} from "./operators/select.ts";
import { publish, share, shareReplay } from "./operators/share.ts";
import { debounce, delay, throttle, timeout } from "./operators/time.ts";
import { Source } from "./source.ts";
import { combineLatest, forkJoin, merge, withLatestFrom, zip } from "./sources/combine.ts";
import { defer, empty, fail, from, fromArray, fromEvent, range, toError } from "./sources/create.ts";
import { interval, timer } from "./sources/timer.ts";
import {
  type Observer,
  type Subscribable,
  subscribe,
  type Subscriber,
  type Subscription,
  type Teardown,
} from "./subscriber.ts";
import type { ConnectableObservable, Flattened, ObservableInput, ObservedValue } from "./types.ts";

export type { Observer, Subscribable, Subscription, Teardown } from "./subscriber.ts";

/** Where other libraries look for an observable: under `Symbol.observable` if something has defined that. */
const INTEROP: "@@observable" = /* @__PURE__ */ (() => Object(Symbol).observable ?? "@@observable")();

// A bundle drops the methods that an app never names. So each one only delegates, and none calls another.

/**
 * Values over time. Nothing happens until somebody subscribes, and then it happens anew for each subscriber.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Observable } from "antylar";
 *
 * const greetings = new Observable<string>((subscriber) => {
 *   const id = setTimeout(() => subscriber.next("hello"), 1);
 *   return () => clearTimeout(id);
 * });
 * assert.equal(await greetings.map((text) => text.length).toPromise(), 5);
 * ```
 */
export class Observable<T> extends Source<T> {
  /** Makes an observable that calls `producer` for each subscriber, and what that returns when the subscriber ends. */
  constructor(producer?: (subscriber: Subscriber<T>) => Teardown) {
    if (DEV && new.target === Observable) expectFunction(producer, "new Observable");
    super(producer);
  }

  /**
   * Starts the stream, for one function or one `{ next, error, complete }`. A subscription that a component makes
   * ends with it. What a callback throws, and an error that has no callback, is reported like an uncaught error.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const seen: unknown[] = [];
   * Observable.of(1, 2).subscribe({ next: (n) => seen.push(n), complete: () => seen.push("done") });
   * assert.deepEqual(seen, [1, 2, "done"]);
   * ```
   */
  subscribe(observer?: Partial<Observer<T>> | ((value: T) => void)): Subscription {
    if (arguments.length > 1) {
      const remedy = DEV ? ". For more callbacks, pass one object: subscribe({ next, error, complete })." : "";
      throw new TypeError(`subscribe() takes one argument${remedy}`);
    }
    if (DEV) expectObserver(observer, "subscribe");
    return subscribe(this, observer);
  }

  /**
   * Gives each argument, then completes.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, [2, 3]);
   * assert.deepEqual(await Array.fromAsync(result), [1, [2, 3]]);
   * ```
   */
  static of<Values extends unknown[]>(...values: Values): Observable<Values[number]> {
    return lift(fromArray(values));
  }

  /**
   * Gives the values of an iterable, an async iterable, a promise or anything that has `subscribe`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * assert.equal(await Observable.from(Promise.resolve(7)).toPromise(), 7);
   * const result = Observable.from(new Set([1, 2]));
   * assert.deepEqual(await Array.fromAsync(result), [1, 2]);
   * ```
   */
  static from<Input extends ObservableInput>(input: Input): Observable<ObservedValue<Input>> {
    return lift(from(input as ObservableInput<ObservedValue<Input>>));
  }

  /**
   * Gives `count` numbers from `start` on, `step` apart. A single argument is the count, from 0 on.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.range(10, 3, 5);
   * assert.deepEqual(await Array.fromAsync(result), [10, 15, 20]);
   * ```
   */
  static range(start: number, count?: number, step?: number): Observable<number> {
    if (DEV) refuseKeywords([start, count, step], "range", "range(start, count, step), such as range(1, 5, 2)");
    return lift(count === undefined ? range(0, start, step) : range(start, count, step));
  }

  /**
   * Fails at once with `error`, or with what it returns if it is a function.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * await assert.rejects(Observable.throw(new Error("sold out")).toPromise(), /sold out/);
   * ```
   */
  static throw(error: unknown): Observable<never> {
    return lift(fail(error));
  }

  /**
   * Completes at once.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.empty();
   * assert.deepEqual(await Array.fromAsync(result), []);
   * ```
   */
  static empty(): Observable<never> {
    return lift(empty());
  }

  /**
   * Calls `makeSource` for each subscriber, and gives the values of its result.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * let calls = 0;
   * const count = Observable.defer(() => Observable.of(++calls));
   * assert.deepEqual([await count.toPromise(), await count.toPromise()], [1, 2]);
   * ```
   */
  static defer<Input extends ObservableInput>(makeSource: () => Input): Observable<ObservedValue<Input>> {
    return lift(defer(makeSource as () => ObservableInput<ObservedValue<Input>>));
  }

  /**
   * Gives 0 after `due` milliseconds, or at that date. Then it completes, or counts on every `period` milliseconds.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.timer(5, 1).take(3);
   * assert.deepEqual(await Array.fromAsync(result), [0, 1, 2]);
   * ```
   */
  static timer(due?: number | Date, period?: number): Observable<number> {
    return lift(timer(due, period));
  }

  /**
   * Counts from 0, giving a number every `period` milliseconds.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.interval(1).take(3);
   * assert.deepEqual(await Array.fromAsync(result), [0, 1, 2]);
   * ```
   */
  static interval(period?: number): Observable<number> {
    return lift(interval(period));
  }

  /**
   * Gives the events called `name`, typed by that name. Unsubscribing removes the listener.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const target = new EventTarget();
   * const clicked = Observable.fromEvent(target, "click").toPromise();
   * target.dispatchEvent(new Event("click"));
   * assert.equal((await clicked).type, "click");
   * ```
   */
  static fromEvent<Name extends keyof WindowEventMap>(
    target: EventTarget,
    name: Name,
    options?: boolean | AddEventListenerOptions,
  ): Observable<WindowEventMap[Name]>;
  /** Gives the events of any other name. */
  static fromEvent<E extends Event = Event>(
    target: EventTarget,
    name: string,
    options?: boolean | AddEventListenerOptions,
  ): Observable<E>;
  static fromEvent(target: EventTarget, name: string, options?: boolean | AddEventListenerOptions): Observable<Event> {
    return lift(fromEvent(target, name, options));
  }

  /**
   * Gives the values of all sources as they come, and completes when all have.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.merge(Observable.of("slow").delay(1), Observable.of("quick"));
   * assert.deepEqual(await Array.fromAsync(result), ["quick", "slow"]);
   * ```
   */
  static merge<Inputs extends ObservableInput[]>(...sources: Inputs): Observable<ObservedValue<Inputs[number]>> {
    return lift(merge(sources));
  }

  /**
   * Gives the values of each source in turn, subscribing to one when the one before has completed.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.concat(Observable.of("slow").delay(1), Observable.of("quick"));
   * assert.deepEqual(await Array.fromAsync(result), ["slow", "quick"]);
   * ```
   */
  static concat<Inputs extends ObservableInput[]>(...sources: Inputs): Observable<ObservedValue<Inputs[number]>> {
    return lift(merge(sources, 1));
  }

  /**
   * Once every source of an array or object has a value, gives the latest of each whenever one changes.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.combineLatest([Observable.of("a"), Observable.of(1, 2)]);
   * assert.deepEqual(await Array.fromAsync(result), [["a", 1], ["a", 2]]);
   * ```
   */
  static combineLatest<Inputs extends readonly ObservableInput[] | [] | Record<string, ObservableInput>>(
    sources: Inputs,
  ): Observable<{ -readonly [K in keyof Inputs]: ObservedValue<Inputs[K]> }>;
  /** The same, with the sources as arguments. */
  static combineLatest<Inputs extends ObservableInput[]>(
    ...sources: Inputs
  ): Observable<{ [K in keyof Inputs]: ObservedValue<Inputs[K]> }>;
  static combineLatest(...sources: unknown[]): Observable<unknown> {
    return lift(combineLatest(sources));
  }

  /**
   * Gives the first value of every source together, then the second, until one source runs out.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.zip(Observable.of("a", "b"), Observable.range(1, 5));
   * assert.deepEqual(await Array.fromAsync(result), [["a", 1], ["b", 2]]);
   * ```
   */
  static zip<Inputs extends readonly ObservableInput[] | [] | Record<string, ObservableInput>>(
    sources: Inputs,
  ): Observable<{ -readonly [K in keyof Inputs]: ObservedValue<Inputs[K]> }>;
  /** The same, with the sources as arguments. */
  static zip<Inputs extends ObservableInput[]>(
    ...sources: Inputs
  ): Observable<{ [K in keyof Inputs]: ObservedValue<Inputs[K]> }>;
  static zip(...sources: unknown[]): Observable<unknown> {
    return lift(zip(sources));
  }

  /**
   * Gives the last value of every source, once all have completed. If one has no value, it gives nothing.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const page = Observable.forkJoin({ user: Promise.resolve("Ada"), unread: Observable.of(1, 2) });
   * assert.deepEqual(await page.toPromise(), { user: "Ada", unread: 2 });
   * ```
   */
  static forkJoin<Inputs extends readonly ObservableInput[] | [] | Record<string, ObservableInput>>(
    sources: Inputs,
  ): Observable<{ -readonly [K in keyof Inputs]: ObservedValue<Inputs[K]> }>;
  /** The same, with the sources as arguments. */
  static forkJoin<Inputs extends ObservableInput[]>(
    ...sources: Inputs
  ): Observable<{ [K in keyof Inputs]: ObservedValue<Inputs[K]> }>;
  static forkJoin(...sources: unknown[]): Observable<unknown> {
    return lift(forkJoin(sources));
  }

  /**
   * Gives what `project` makes of each value.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2).map((n) => n * 10);
   * assert.deepEqual(await Array.fromAsync(result), [10, 20]);
   * ```
   */
  map<R>(project: (value: T, index: number) => R): Observable<R> {
    return lift(map(this, project));
  }

  /**
   * Gives the values that `predicate` accepts. A type guard narrows their type.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, null, 2).filter((n) => n !== null).map((n) => n + 1);
   * assert.deepEqual(await Array.fromAsync(result), [2, 3]);
   * ```
   */
  filter<S extends T>(predicate: (value: T, index: number) => value is S): Observable<S>;
  /** Gives the values for which `predicate` returns something truthy. */
  filter(predicate: (value: T, index: number) => unknown): Observable<T>;
  filter(predicate: (value: T, index: number) => unknown): Observable<T> {
    return lift(filter(this, predicate));
  }

  /**
   * Gives the running total after each value.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).scan((sum, n) => sum + n, 10);
   * assert.deepEqual(await Array.fromAsync(result), [11, 13, 16]);
   * ```
   */
  scan<A>(accumulate: (total: A, value: T, index: number) => A, seed: A): Observable<A>;
  /** Without a seed, the first value is the first total. */
  scan(accumulate: (total: T, value: T, index: number) => T): Observable<T>;
  scan<A>(accumulate: (total: A, value: T, index: number) => A, ...seed: [A?]): Observable<A> {
    return lift(scan(this, accumulate, seed));
  }

  /**
   * Gives the final total when the source completes.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).reduce((sum, n) => sum + n, 10);
   * assert.deepEqual(await Array.fromAsync(result), [16]);
   * ```
   */
  reduce<A>(accumulate: (total: A, value: T, index: number) => A, seed: A): Observable<A>;
  /** Without a seed, the first value is the first total. */
  reduce(accumulate: (total: T, value: T, index: number) => T): Observable<T>;
  reduce<A>(accumulate: (total: A, value: T, index: number) => A, ...seed: [A?]): Observable<A> {
    return lift(reduce(this, accumulate, seed));
  }

  /**
   * Gives all the values as one array when the source completes.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * assert.deepEqual(await Observable.range(1, 3).toArray().toPromise(), [1, 2, 3]);
   * ```
   */
  toArray(): Observable<T[]> {
    return lift(toArray(this));
  }

  /**
   * Gives false at the first value that `predicate` rejects, or else true when the source completes.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(2, 4, 5).all((n) => n % 2 === 0);
   * assert.deepEqual(await Array.fromAsync(result), [false]);
   * ```
   */
  all(predicate: (value: T, index: number) => unknown): Observable<boolean> {
    return lift(all(this, predicate));
  }

  /**
   * Gives the first value, or the first that `predicate` accepts. With none, it fails with an `EmptyError`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).first((n) => n > 1);
   * assert.deepEqual(await Array.fromAsync(result), [2]);
   * ```
   */
  first<S extends T>(predicate: (value: T, index: number) => value is S): Observable<S>;
  /** Gives the first value, or the first for which `predicate` returns something truthy. */
  first(predicate?: ((value: T, index: number) => unknown) | null): Observable<T>;
  first(predicate?: ((value: T, index: number) => unknown) | null): Observable<T> {
    return lift(first(this, predicate));
  }

  /**
   * Like `first`, but gives `fallback` where that would fail.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2).firstOrDefault((n) => n > 5, 0);
   * assert.deepEqual(await Array.fromAsync(result), [0]);
   * ```
   */
  firstOrDefault<D = undefined>(
    predicate?: ((value: T, index: number) => unknown) | null,
    fallback?: D,
  ): Observable<T | D> {
    return lift(firstOr(this, predicate, () => fallback as D));
  }

  /**
   * Gives the first `count` values, then completes and stops the source.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.range(0, Infinity).take(2);
   * assert.deepEqual(await Array.fromAsync(result), [0, 1]);
   * ```
   */
  take(count: number): Observable<T> {
    return lift(take(this, count));
  }

  /**
   * Gives values until `predicate` rejects one, and that one too if `inclusive`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 9, 3).takeWhile((n) => n < 5);
   * assert.deepEqual(await Array.fromAsync(result), [1, 2]);
   * ```
   */
  takeWhile(predicate: (value: T, index: number) => unknown, inclusive?: boolean): Observable<T> {
    return lift(takeWhile(this, predicate, inclusive));
  }

  /**
   * Gives values until `notifier` gives one.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.interval(60_000).startWith(-1).takeUntil(Observable.timer(1));
   * assert.deepEqual(await Array.fromAsync(result), [-1]);
   * ```
   */
  takeUntil(notifier: ObservableInput): Observable<T> {
    return lift(takeUntil(this, notifier));
  }

  /**
   * Leaves out the first `count` values.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).skip(2);
   * assert.deepEqual(await Array.fromAsync(result), [3]);
   * ```
   */
  skip(count: number): Observable<T> {
    return lift(skip(this, count));
  }

  /**
   * Leaves out values, or values with a key, that came before. It remembers them all while it runs.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of("a", "b", "A").distinct((text) => text.toLowerCase());
   * assert.deepEqual(await Array.fromAsync(result), ["a", "b"]);
   * ```
   */
  distinct(keyOf?: (value: T) => unknown): Observable<T> {
    return lift(distinct(this, keyOf));
  }

  /**
   * Leaves out a value if it, or its key, is the same as that of the value before.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 1, 2, 1).distinctUntilChanged();
   * assert.deepEqual(await Array.fromAsync(result), [1, 2, 1]);
   * ```
   */
  distinctUntilChanged(keyOf?: (value: T) => unknown): Observable<T> {
    return lift(distinctUntilChanged(this, keyOf));
  }

  /**
   * Gives `values` first.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(3).startWith(1, 2);
   * assert.deepEqual(await Array.fromAsync(result), [1, 2, 3]);
   * ```
   */
  startWith<Values extends unknown[]>(...values: Values): Observable<T | Values[number]> {
    return lift(merge([values, this], 1));
  }

  /**
   * Gives `fallback` first if the source gives nothing during `subscribe`: something to show while waiting.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of("Ada").delay(1).defval("loading");
   * assert.deepEqual(await Array.fromAsync(result), ["loading", "Ada"]);
   * ```
   */
  defval<D>(fallback: D): Observable<T | D> {
    return lift(defval(this, fallback));
  }

  /**
   * Pairs each value with the latest of the `others`. Values are dropped until all of those have one.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2).withLatestFrom(Observable.of("a", "b"));
   * assert.deepEqual(await Array.fromAsync(result), [[1, "b"], [2, "b"]]);
   * ```
   */
  withLatestFrom<Inputs extends ObservableInput[]>(
    ...others: Inputs
  ): Observable<[T, ...{ [K in keyof Inputs]: ObservedValue<Inputs[K]> }]> {
    return lift(withLatestFrom(this, others));
  }

  /**
   * Follows the stream that `handler` gives for the latest value, and leaves the one before. The handler may give
   * an observable, a promise, an async iterable or a plain value. An array is a plain value.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of("a", "b").switchMap((term) => Observable.of(`found ${term}`).delay(1));
   * assert.deepEqual(await Array.fromAsync(result), ["found b"]);
   * ```
   */
  switchMap<R>(handler: Observable<R>): Observable<R>;
  /** Follows what `handler` gives for a value. */
  switchMap<R>(handler: (value: T, index: number) => R): Observable<Flattened<R>>;
  switchMap(handler: Observable<unknown> | ((value: T, index: number) => unknown)): Observable<unknown> {
    return lift(switchMap(this, handler));
  }

  /**
   * Follows the streams of all values at once, or at most `limit` of them. `handler` is as in `switchMap`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2).flatMap((n) => Observable.of(n, -n));
   * assert.deepEqual(await Array.fromAsync(result), [1, -1, 2, -2]);
   * ```
   */
  flatMap<R>(handler: Observable<R>, limit?: number): Observable<R>;
  /** Follows what `handler` gives for each value. */
  flatMap<R>(handler: (value: T, index: number) => R, limit?: number): Observable<Flattened<R>>;
  flatMap(handler: Observable<unknown> | ((value: T, index: number) => unknown), limit?: number): Observable<unknown> {
    return lift(flatMap(this, handler, limit));
  }

  /**
   * Follows the stream of each value in turn, while later values wait. `handler` is as in `switchMap`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(5, 1).concatMap((ms) => Observable.of(ms).delay(ms));
   * assert.deepEqual(await Array.fromAsync(result), [5, 1]);
   * ```
   */
  concatMap<R>(handler: Observable<R>): Observable<R>;
  /** Follows what `handler` gives for a value. */
  concatMap<R>(handler: (value: T, index: number) => R): Observable<Flattened<R>>;
  concatMap(handler: Observable<unknown> | ((value: T, index: number) => unknown)): Observable<unknown> {
    return lift(flatMap(this, handler, 1));
  }

  /**
   * Follows the stream of one value, and drops those that come meanwhile. `handler` is as in `switchMap`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of("click", "double click").exhaustMap((name) => Promise.resolve(name));
   * assert.deepEqual(await Array.fromAsync(result), ["click"]);
   * ```
   */
  exhaustMap<R>(handler: Observable<R>): Observable<R>;
  /** Follows what `handler` gives for a value. */
  exhaustMap<R>(handler: (value: T, index: number) => R): Observable<Flattened<R>>;
  exhaustMap(handler: Observable<unknown> | ((value: T, index: number) => unknown)): Observable<unknown> {
    return lift(exhaustMap(this, handler));
  }

  /**
   * After an error, goes on with `handler`, or with what it gives: a stream, a promise or a plain value.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.throw(new Error("offline")).catchException(() => []);
   * assert.deepEqual(await Array.fromAsync(result), [[]]);
   * ```
   */
  catchException<R>(handler: Observable<R>): Observable<T | R>;
  /** Goes on with what `handler` gives. Returning `caught` starts the source again. */
  catchException<R>(handler: (error: unknown, caught: Observable<T>) => R): Observable<T | Flattened<R>>;
  catchException(
    handler: Observable<unknown> | ((error: unknown, caught: Observable<T>) => unknown),
  ): Observable<unknown> {
    return catchException(this, handler, lift);
  }

  /**
   * After an error, subscribes again, `count` times or for ever. `delay` is the pause in milliseconds, or a function
   * whose stream ends the pause with its first value. With `resetOnSuccess`, each value restarts the count.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * let attempts = 0;
   * const flaky = Observable.defer(() => ++attempts < 3 ? Observable.throw("busy") : Observable.of("ok"));
   * assert.equal(await flaky.retry({ count: 2, delay: 1 }).toPromise(), "ok");
   * ```
   */
  retry(
    options?: number | {
      count?: number;
      delay?: number | ((error: unknown, attempt: number) => ObservableInput);
      resetOnSuccess?: boolean;
    },
  ): Observable<T> {
    return lift(retry(this, options));
  }

  /**
   * Fails at the first value, with `error`, or with what it returns if it is a function.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * await assert.rejects(Observable.timer(1).throw(new Error("too late")).toPromise(), /too late/);
   * ```
   */
  throw(error: unknown): Observable<never> {
    return lift(map(this, () => {
      throw toError(error);
    }));
  }

  /**
   * Gives a value once `ms` milliseconds have passed without a newer one, or when the source completes.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of("p", "py", "pyro").debounce(300);
   * assert.deepEqual(await Array.fromAsync(result), ["pyro"]);
   * ```
   */
  debounce(ms: number): Observable<T> {
    return lift(debounce(this, ms));
  }

  /**
   * Gives a value, then drops others for `ms` milliseconds. With `trailing`, the last of those comes afterwards.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).throttle(5, { trailing: true });
   * assert.deepEqual(await Array.fromAsync(result), [1, 3]);
   * ```
   */
  throttle(ms: number, edges?: { leading?: boolean; trailing?: boolean }): Observable<T> {
    return lift(throttle(this, ms, edges));
  }

  /**
   * Gives each value `ms` milliseconds later. An error is not delayed.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.merge(Observable.of("later").delay(1), ["now"]);
   * assert.deepEqual(await Array.fromAsync(result), ["now", "later"]);
   * ```
   */
  delay(ms: number): Observable<T> {
    return lift(delay(this, ms));
  }

  /**
   * Fails with a `TimeoutError` if `ms` milliseconds pass without a value.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * await assert.rejects(Observable.timer(60_000).timeout(1).toPromise(), { name: "TimeoutError" });
   * ```
   */
  timeout(ms: number): Observable<T> {
    return lift(timeout(this, ms));
  }

  /**
   * Shows each value to a function, or everything to a `{ next, error, complete }`, and passes it on.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const log: number[] = [];
   * Observable.of(1, 2).doAction((n) => log.push(n)).subscribe();
   * assert.deepEqual(log, [1, 2]);
   * ```
   */
  doAction(action: Partial<Observer<T>> | ((value: T) => void)): Observable<T> {
    return lift(doAction(this, action));
  }

  /**
   * Calls `action` when the subscription ends, by completion, an error or `unsubscribe`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * let busy = true;
   * Observable.interval(1000).finalize(() => busy = false).subscribe().unsubscribe();
   * assert.equal(busy, false);
   * ```
   */
  finalize(action: () => void): Observable<T> {
    return lift(finalize(this, action));
  }

  /**
   * Passes everything on unchanged.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2).nop();
   * assert.deepEqual(await Array.fromAsync(result), [1, 2]);
   * ```
   */
  nop(): Observable<T> {
    return lift(nop(this));
  }

  /**
   * Holds subscribers until `connect`, `autoConnect` or `refCount` starts one subscription for them all.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const numbers = Observable.of(1, 2).publish();
   * const seen: number[] = [];
   * numbers.subscribe((n) => seen.push(n));
   * numbers.subscribe((n) => seen.push(-n));
   * numbers.connect();
   * assert.deepEqual(seen, [1, -1, 2, -2]);
   * ```
   */
  publish(): ConnectableObservable<T> {
    return publish(this, lift);
  }

  /**
   * Lets subscribers share one subscription. It starts with the first, and ends when the last one leaves.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * let requests = 0;
   * const answer = Observable.defer(() => Promise.resolve(++requests)).share();
   * assert.deepEqual(await Promise.all([answer.toPromise(), answer.toPromise()]), [1, 1]);
   * ```
   */
  share(): Observable<T> {
    return lift(share(this));
  }

  /**
   * Like `share`, and gives late subscribers the last `bufferSize` values, also after completion. The source runs on
   * when all have left, unless `refCount` is set. After an error the next subscriber starts it again.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * let requests = 0;
   * const cached = Observable.defer(() => Promise.resolve(++requests)).shareReplay(1);
   * assert.deepEqual([await cached.toPromise(), await cached.toPromise()], [1, 1]);
   * ```
   */
  shareReplay(options?: number | { bufferSize?: number; refCount?: boolean }): Observable<T> {
    return lift(shareReplay(this, options));
  }

  /**
   * Tells whether each value `===` `other`. In all the comparisons, `other` may be an observable.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).eq(2);
   * assert.deepEqual(await Array.fromAsync(result), [false, true, false]);
   * ```
   */
  eq(other: T | null | undefined | Observable<T | null | undefined>): Observable<boolean> {
    return lift(compare<T | null | undefined>(this, other, (left, right) => left === right));
  }

  /**
   * Tells whether each value `!==` `other`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).ne(2);
   * assert.deepEqual(await Array.fromAsync(result), [true, false, true]);
   * ```
   */
  ne(other: T | null | undefined | Observable<T | null | undefined>): Observable<boolean> {
    return lift(compare<T | null | undefined>(this, other, (left, right) => left !== right));
  }

  /**
   * Tells whether each value is greater than `other`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).gt(2);
   * assert.deepEqual(await Array.fromAsync(result), [false, false, true]);
   * ```
   */
  gt(other: T | Observable<T>): Observable<boolean> {
    return lift(compare<T>(this, other, (left, right) => left > right));
  }

  /**
   * Tells whether each value is greater than or equal to `other`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).ge(2);
   * assert.deepEqual(await Array.fromAsync(result), [false, true, true]);
   * ```
   */
  ge(other: T | Observable<T>): Observable<boolean> {
    return lift(compare<T>(this, other, (left, right) => left >= right));
  }

  /**
   * Tells whether each value is less than `other`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).lt(2);
   * assert.deepEqual(await Array.fromAsync(result), [true, false, false]);
   * ```
   */
  lt(other: T | Observable<T>): Observable<boolean> {
    return lift(compare<T>(this, other, (left, right) => left < right));
  }

  /**
   * Tells whether each value is less than or equal to `other`.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of(1, 2, 3).le(2);
   * assert.deepEqual(await Array.fromAsync(result), [true, true, false]);
   * ```
   */
  le(other: T | Observable<T>): Observable<boolean> {
    return lift(compare<T>(this, other, (left, right) => left <= right));
  }

  /**
   * Tells whether each value is falsy.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const result = Observable.of("", "text").not();
   * assert.deepEqual(await Array.fromAsync(result), [true, false]);
   * ```
   */
  not(): Observable<boolean> {
    return lift(map(this, (value) => !value));
  }

  /**
   * Hands this observable to a function, and its result to the next: the way to use operators of your own.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * const doubled = (source: Observable<number>) => source.map((n) => n * 2);
   * const result = Observable.of(1, 2).pipe(doubled, doubled);
   * assert.deepEqual(await Array.fromAsync(result), [4, 8]);
   * ```
   */
  pipe<A>(a: (source: Observable<T>) => A): A;
  /** The same, with two steps. */
  pipe<A, B>(a: (source: Observable<T>) => A, b: (source: A) => B): B;
  /** The same, with three steps. */
  pipe<A, B, C>(a: (source: Observable<T>) => A, b: (source: A) => B, c: (source: B) => C): C;
  /** The same, with four steps. */
  pipe<A, B, C, D>(a: (source: Observable<T>) => A, b: (source: A) => B, c: (source: B) => C, d: (source: C) => D): D;
  /** The same, with five steps. */
  pipe<A, B, C, D, E>(
    a: (source: Observable<T>) => A,
    b: (source: A) => B,
    c: (source: B) => C,
    d: (source: C) => D,
    e: (source: D) => E,
  ): E;
  /** The same, with six steps. For more, call `pipe` again. */
  pipe<A, B, C, D, E, F>(
    a: (source: Observable<T>) => A,
    b: (source: A) => B,
    c: (source: B) => C,
    d: (source: C) => D,
    e: (source: D) => E,
    f: (source: E) => F,
  ): F;
  pipe(...steps: ((source: never) => unknown)[]): unknown {
    return steps.reduce<unknown>((source, step) => step(source as never), this);
  }

  /**
   * Gives a promise of the first value, and then unsubscribes. It rejects with the source's error, or with an
   * `EmptyError` if there is no value. It does not end with the current component, so that an `await` can finish.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * assert.equal(await Observable.of(1, 2).toPromise(), 1);
   * ```
   */
  toPromise(): Promise<T> {
    return toPromise(this);
  }

  /**
   * Serves `for await`. Values wait while the loop is busy. Leaving the loop unsubscribes, and the loop ends with the
   * component that began it.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Observable } from "antylar";
   *
   * let sum = 0;
   * for await (const n of Observable.interval(1).take(4)) sum += n;
   * assert.equal(sum, 6);
   * ```
   */
  [Symbol.asyncIterator](): AsyncIterator<T, undefined> {
    return iterate(this);
  }

  /** Lets RxJS's `from()`, and other libraries that know this protocol, subscribe. */
  [INTEROP](): Subscribable<T> {
    return interop(this);
  }
}

/** Gives the methods to what an operator has made. */
export function lift<T>(source: Source<T>): Observable<T> {
  return source instanceof Observable ? source : new Observable(source["producer"]);
}
