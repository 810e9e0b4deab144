/** What the function of a resource or a task gives, as values and errors. */
import type { Observable } from "../../../observable/observable.ts";
import { active, type Owner, withOwner } from "../../../observable/owner.ts";
import { fromResult } from "../../../observable/sources/create.ts";
import { type Observer, type Subscribable, subscribe } from "../../../observable/subscriber.ts";

/**
 * The value that comes of a value, a promise, an observable, or a promise of an observable.
 *
 * @internal
 */
export type ValueOf<Result, Given = Awaited<Result>> = Given extends Observable<infer Value> ? Value
  : Given extends Subscribable<infer Value> ? Value
  : Given;

/** Passes on the values of `result`, until the current owner ends. */
export function observeResult(result: unknown, observer: Observer<unknown>): void {
  if (!(result instanceof Promise)) return void subscribe(fromResult(result), observer);
  // A promise may be shared and never settle, so what it holds is cut loose when the owner ends.
  const waiting: Waiting = { observer, owner: active.owner };
  waiting.owner?.onDispose(() => waiting.observer = waiting.owner = undefined);
  awaitResult(result, waiting);
}

interface Waiting {
  observer: Observer<unknown> | undefined;
  owner: Owner | undefined;
}

function awaitResult(promise: Promise<unknown>, waiting: Waiting): void {
  promise.then(
    // An async function that returns a request gives a promise of the observable.
    (value) => withOwner(waiting.owner, () => waiting.observer && observeResult(value, waiting.observer)),
    (error) => waiting.observer?.error(error),
  );
}

/** So that `error` is truthy after any failure, and has a `message`. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  return new Error(String((thrown as Partial<Error> | undefined)?.message ?? thrown), { cause: thrown });
}
