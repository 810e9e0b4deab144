/** Runs validators on one value, and gathers the answers that come later. */
import { DEV } from "../../../observable/dev.ts";
import { Cell } from "../../../observable/graph.ts";
import { detached, type Owner, report } from "../../../observable/owner.ts";
import type { Subscribable } from "../../../observable/subscriber.ts";

/** What is wrong with a value: for each broken rule, its name and whatever a message needs. */
export interface ValidationErrors {
  /** There is no value. */
  readonly required?: boolean;
  /** The text is no e-mail address. */
  readonly email?: boolean;
  /** The text of a `type="url"` field is no address. */
  readonly url?: boolean;
  /** The least length allowed. */
  readonly minLength?: number;
  /** The greatest length allowed. */
  readonly maxLength?: number;
  /** The least value allowed. */
  readonly min?: number | string;
  /** The greatest value allowed. */
  readonly max?: number | string;
  /** The `step` of the field, which the number is no multiple of. */
  readonly step?: number;
  /** What the text has to match. */
  readonly pattern?: RegExp | string;
  /** A number or a date is only half typed. */
  readonly badInput?: boolean;
  /** The messages of a schema about this value. */
  readonly schema?: readonly string[];
  /** What a validator threw, or was rejected with. */
  readonly failed?: unknown;
  /** What a validator of your own has found. */
  readonly [name: string]: unknown;
}

/** Gives null for a good value and else its errors: at once, by a promise, or as an observable's first value. */
export type Validator<T> = (
  value: T,
) => ValidationErrors | null | PromiseLike<ValidationErrors | null> | Subscribable<ValidationErrors | null>;

type Later = PromiseLike<unknown> | Subscribable<unknown>;

/** Each value has a check of its own, so an answer for an older value lands where nobody looks. */
export class Check {
  /** Undefined until the answers are in. */
  readonly outcome: Cell<ValidationErrors | null | undefined> = new Cell(undefined);
  readonly #owner: Owner | undefined;
  readonly #subscriptions: { unsubscribe(): void }[] = [];
  #awaited = 0;
  #isOver = false;

  /** Calls the validators in order, up to the first that refuses at once. The error of one that fails goes to `owner`. */
  constructor(validators: readonly Validator<never>[], value: unknown, owner: Owner | undefined) {
    this.#owner = owner;
    const later: Later[] = [];
    let errors: ValidationErrors | null = null;
    for (const validator of validators) {
      try {
        const answer = validator(value as never);
        if (isLater(answer)) later.push(answer);
        else errors = errorsIn(answer);
      } catch (error) {
        errors = this.#failure(error);
      }
      if (errors) break;
    }
    this.#awaited = later.length;
    if (errors || !later.length) {
      this.#isOver = true;
      this.outcome.value = errors;
    }
    detached(() => later.forEach((answer) => this.#await(answer)));
  }

  /** Ends the requests that are still under way, and ignores what may still come. */
  cancel(): void {
    this.#isOver = true;
    for (const subscription of this.#subscriptions.splice(0)) subscription.unsubscribe();
  }

  #await(answer: Later): void {
    let isAnswered = false;
    const settle = (read: () => ValidationErrors | null): void => {
      if (isAnswered || this.#isOver) return;
      isAnswered = true;
      let errors;
      try {
        errors = read();
      } catch (error) {
        errors = this.#failure(error);
      }
      if (!errors && --this.#awaited) return;
      this.cancel();
      this.outcome.set(errors);
    };
    const take = (result: unknown): void => settle(() => errorsIn(result));
    const fail = (error: unknown): void => settle(() => this.#failure(error));
    if (!("subscribe" in answer)) answer.then(take, fail);
    else if (!this.#isOver) {
      this.#subscriptions.push(answer.subscribe({ next: take, error: fail, complete: () => take(null) }));
      if (this.#isOver) this.cancel();
    }
  }

  #failure(error: unknown): ValidationErrors {
    // A check runs inside a computed value, where an `onError` could not read the form's state.
    queueMicrotask(() => report(error, this.#owner));
    return { failed: error || true };
  }
}

function isLater(answer: unknown): answer is Later {
  const { then, subscribe } = Object(answer);
  return typeof then === "function" || typeof subscribe === "function";
}

function errorsIn(answer: unknown): ValidationErrors | null {
  if (answer == null) return null;
  if (typeof answer === "object") return Object.keys(answer).length ? answer as ValidationErrors : null;
  const remedy = DEV ? " Give null for a good value, and else an object such as { taken: true }." : "";
  throw new TypeError(`A validator gave a ${typeof answer}.${remedy}`);
}
