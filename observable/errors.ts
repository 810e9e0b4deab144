/**
 * The error of `first` and `toPromise` when the source completes without a value.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { EmptyError, Observable } from "antylar";
 *
 * await assert.rejects(Observable.empty().toPromise(), EmptyError);
 * ```
 */
export class EmptyError extends Error {
  /** Always `"EmptyError"`. */
  override name = "EmptyError";

  /** Makes the error. */
  constructor() {
    super("The observable completed without a value");
  }
}

/**
 * The error of `timeout` when no value comes in time.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Subject, TimeoutError } from "antylar";
 *
 * await assert.rejects(new Subject().timeout(5).toPromise(), TimeoutError);
 * ```
 */
export class TimeoutError extends Error {
  /** Always `"TimeoutError"`. */
  override name = "TimeoutError";

  /** Makes the error for a wait of `ms` milliseconds. */
  constructor(ms: number) {
    super(`No value came within ${ms} ms`);
  }
}
