import { expectFunction, expectNumber } from "../../../observable/arguments.ts";
import { type Binding, bindingOf, type Readable, readonlyBindingOf } from "../../../observable/binding.ts";
import { DEV } from "../../../observable/dev.ts";
import { checkKeys } from "../../../observable/suggest.ts";
import { callingOwner } from "../../component/construct.ts";
import type { Load } from "./entry.ts";
import type { Key } from "./keys.ts";
import { Loader, type LoaderOptions } from "./loader.ts";
import type { ValueOf } from "./results.ts";

/** Data that is fetched, with its state. */
export interface Resource<Value> {
  /** The answer for the current input, else `initial`. Setting it is an optimistic update. */
  value: Value;
  /** The binding of `value`. */
  readonly value_: Binding<Value>;
  /** Why the last run failed. The next run clears it. */
  readonly error: Error | undefined;
  /** The binding of `error`. */
  readonly error_: Readable<Error | undefined>;
  /** Whether an answer is awaited, also while an older one shows. */
  readonly loading: boolean;
  /** The binding of `loading`. */
  readonly loading_: Readable<boolean>;
  /** Fetches it again. The value stays meanwhile. */
  readonly reload: () => void;
}

/** What `resource` takes. */
export interface ResourceOptions {
  /** Names the answer, so that the app's resources share it. It should hold all that `load` reads. */
  key?: () => Key;
  /** Shows the last answer while that for a new input is on its way, as suits the pages of a list. */
  keepPrevious?: boolean;
  /** With `key`: the age in milliseconds from which a kept answer is fetched again. The default is 0. */
  staleAfter?: number;
}

/** A resource whose value is `initial` until the answer comes. */
export function resource<Result>(
  load: (context: { signal: AbortSignal }) => Result,
  options: ResourceOptions & { initial: NoInfer<ValueOf<Result>> },
): Resource<ValueOf<Result>>;
/**
 * Fetches data with `load`, which gives a value, a promise or an observable. It runs again when a binding that it read
 * changes, and the older run is aborted. It rests while its page is parked, and ends with its component or service.
 *
 * @example
 * ```ts
 * import { Component, resource } from "antylar";
 * import { render } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * class City extends Component.with({ bindings: { id: 7 }, htmlsheet: "{city.value?.name}" }) {
 *   city = resource(() => Promise.resolve({ name: `City ${this.id}` }));
 * }
 * using view = await render(City);
 * assert.equal(view.text(), "City 7");
 * ```
 */
export function resource<Result, Initial = undefined>(
  load: (context: { signal: AbortSignal }) => Result,
  options?: ResourceOptions & { initial?: Initial },
): Resource<ValueOf<Result> | NoInfer<Initial>>;
export function resource(load: Load, options: LoaderOptions = {}): Resource<unknown> {
  if (DEV) checkResource(load, options);
  const loader = new Loader(load, options, callingOwner());
  const { value, error, loading } = loader;
  return {
    get value() {
      return value.get();
    },
    set value(next) {
      value.set(next);
    },
    value_: bindingOf(value),
    get error() {
      return error.get();
    },
    error_: readonlyBindingOf(error),
    get loading() {
      return loading.get();
    },
    loading_: readonlyBindingOf(loading),
    reload: () => loader.reload(),
  };
}

function checkResource(load: unknown, options: LoaderOptions): void {
  expectFunction(load, "resource");
  checkKeys(options, ["key", "initial", "keepPrevious", "staleAfter"], "resource()");
  if (options.key !== undefined && typeof options.key !== "function") {
    throw new TypeError(`resource(): key is a function, so that it can follow bindings: key: () => ["article", slug].`);
  }
  expectNumber(options.staleAfter ?? 0, "resource", "staleAfter in milliseconds");
  if (options.staleAfter !== undefined && !options.key) {
    throw new TypeError("resource(): staleAfter needs a key, since only answers with a key are kept.");
  }
}
