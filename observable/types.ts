import type { Observable } from "./observable.ts";
import type { Source } from "./source.ts";
import type { Subscribable, Subscription } from "./subscriber.ts";

/** Makes an `Observable` of a source, for the operators that hand one to the user. */
export type Lift = <T>(source: Source<T>) => Observable<T>;

/** Whatever `Observable.from` accepts. */
export type ObservableInput<T = unknown> = Subscribable<T> | PromiseLike<T> | AsyncIterable<T> | Iterable<T>;

/**
 * The type of the values that an {@link ObservableInput} gives.
 *
 * @internal
 */
export type ObservedValue<Input> = Input extends Observable<infer T> ? T
  // Inference looks at the last overload only, and in RxJS that one takes a function.
  : Input extends { subscribe(next: (value: infer T) => void): unknown } ? T
  : Input extends Subscribable<infer T> ? T
  : Input extends PromiseLike<infer T> ? T
  : Input extends AsyncIterable<infer T> ? T
  : Input extends Iterable<infer T> ? T
  : never;

/**
 * What a handler's result gives: the values of a stream or promise, or else the result itself, even an array.
 *
 * @internal
 */
export type Flattened<Result> = Result extends Subscribable<unknown> | PromiseLike<unknown> | AsyncIterable<unknown>
  ? ObservedValue<Result>
  : Result;

/** What `publish` returns: subscribers wait, and share one subscription to the source once it is connected. */
export interface ConnectableObservable<T> extends Observable<T> {
  /** Subscribes to the source, unless that is done. Like any subscription, it ends with the current component. */
  connect(): Subscription;
  /** Connects when the `count`th subscriber comes (by default the first), and stays connected. */
  autoConnect(count?: number): Observable<T>;
  /** Connects for the first subscriber, and disconnects when the last one leaves. */
  refCount(): Observable<T>;
}
