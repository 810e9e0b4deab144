import { expectFunction } from "../../../observable/arguments.ts";
import { computed, type Readable } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { Cell } from "../../../observable/graph.ts";
import { detached } from "../../../observable/owner.ts";
import { batch } from "../../../observable/scheduler.ts";
import { checkKeys } from "../../../observable/suggest.ts";
import { callingOwner } from "../../component/construct.ts";
import { cacheOf } from "./cache.ts";
import { type Key, textOfKey } from "./keys.ts";
import { observeResult, toError, type ValueOf } from "./results.ts";

/** Work that the user starts, such as saving, with its state. */
export interface Task<Args extends unknown[], Result> {
  /** Starts it, and gives its result. Gives undefined after a failure, and for a call while another is pending. */
  readonly run: (...args: Args) => Promise<Result | undefined>;
  /** Whether a call is under way. */
  readonly pending: boolean;
  /** The binding of `pending`. */
  readonly pending_: Readable<boolean>;
  /** Why the last call failed. The next call clears it. */
  readonly error: Error | undefined;
  /** The binding of `error`. */
  readonly error_: Readable<Error | undefined>;
}

/** What `task` takes. */
export interface TaskOptions {
  /** Prefixes of the keys whose answers a success outdates: `[["article"], ["tags"]]`. */
  invalidates?: readonly Key[];
}

/**
 * Wraps a function that gives a value, a promise or an observable, of which the last value counts. A call goes on when
 * its component ends, so that leaving a page loses no save.
 *
 * @example
 * ```ts
 * import { task } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const save = task((text: string) => Promise.resolve(text.length));
 * const [first, second] = [save.run("soup"), save.run("soup")];
 * assert.ok(save.pending);
 * assert.deepEqual([await first, await second], [4, undefined]);
 * ```
 */
export function task<Args extends unknown[], Result>(
  run: (...args: Args) => Result,
  options: TaskOptions = {},
): Task<Args, ValueOf<Result>> {
  if (DEV) checkTask(run, options);
  const prefixes = options.invalidates?.map(textOfKey) ?? [];
  const cache = prefixes.length ? cacheOf(callingOwner(), "A task with invalidates") : undefined;
  const pending = new Cell(false), error = new Cell<Error | undefined>(undefined);

  async function call(...args: Args): Promise<ValueOf<Result> | undefined> {
    if (pending.value) return;
    batch(() => {
      pending.set(true);
      error.set(undefined);
    });
    let result: ValueOf<Result> | undefined, failure: Error | undefined;
    try {
      result = await detached(() => lastValueOf(run(...args))) as ValueOf<Result>;
    } catch (thrown) {
      failure = toError(thrown);
    }
    batch(() => {
      if (!failure) prefixes.forEach((prefix) => cache!.invalidate(prefix));
      error.set(failure);
      pending.set(false);
    });
    return result;
  }

  return {
    run: call,
    get pending() {
      return pending.get();
    },
    pending_: computed(() => pending.get()),
    get error() {
      return error.get();
    },
    error_: computed(() => error.get()),
  };
}

function lastValueOf(result: unknown): Promise<unknown> {
  return new Promise((resolve, error) => {
    let last: unknown;
    observeResult(result, { next: (value) => last = value, error, complete: () => resolve(last) });
  });
}

function checkTask(run: unknown, options: TaskOptions): void {
  expectFunction(run, "task");
  checkKeys(options, ["invalidates"], "task()");
  const { invalidates = [] } = options;
  if (!Array.isArray(invalidates) || !invalidates.every(Array.isArray)) {
    throw new TypeError(`task(): invalidates is a list of keys, and each key is an array: [["article"], ["tags"]].`);
  }
}
