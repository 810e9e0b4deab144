/** Runs validators on one value, and gathers the answers that come later. */
import { DEV } from "../../observable/dev.ts";
import { Cell } from "../../observable/graph.ts";
import { detached } from "../../observable/owner.ts";
import type { Subscribable } from "../../observable/subscriber.ts";

/** What is wrong with a value: for each broken rule, its name and whatever a message needs. */
export type ValidationErrors = Readonly<Record<string, unknown>>;

/** Gives null for a good value and else its errors: at once, by a promise, or as an observable's first value. */
export type Validator<T> = (
  value: T,
) => ValidationErrors | null | PromiseLike<ValidationErrors | null> | Subscribable<ValidationErrors | null>;

type Answer = ReturnType<Validator<unknown>>;
type Later = Exclude<Answer, ValidationErrors | null> | PromiseLike<unknown> | Subscribable<unknown>;

/** Each value has a check of its own, so an answer for an older value lands where nobody looks. */
export class Check {
  /** Undefined until the answers are in. */
  readonly outcome: Cell<ValidationErrors | null | undefined> = new Cell(undefined);
  #subscriptions: { unsubscribe(): void }[] = [];
  #awaited = 0;

  /** Calls the validators in order, up to the first that refuses at once. */
  constructor(validators: readonly Validator<never>[], value: unknown) {
    const later: Later[] = [];
    for (const validator of validators) {
      const answer = validator(value as never);
      if (isLater(answer)) later.push(answer);
      else if ((this.outcome.value = errorsIn(answer) ?? undefined)) break;
    }
    this.#awaited = later.length;
    if (!later.length) this.outcome.value ??= null;
    detached(() => later.forEach((answer) => this.#await(answer)));
  }

  /** Ends the requests that are still under way. */
  cancel(): void {
    for (const subscription of this.#subscriptions.splice(0)) subscription.unsubscribe();
  }

  #await(answer: Later): void {
    let isAnswered = false;
    const take = (result: unknown): void => {
      if (isAnswered || this.outcome.value !== undefined) return;
      isAnswered = true;
      try {
        const errors = errorsIn(result);
        if (!errors && --this.#awaited) return;
        result = errors;
      } catch (failed) {
        result = { failed };
      }
      this.cancel();
      this.outcome.set(result as ValidationErrors | null);
    };
    const fail = (error: unknown): void => take({ failed: error ?? true });
    if (!("subscribe" in answer)) answer.then(take, fail);
    else if (this.outcome.value === undefined) {
      this.#subscriptions.push(answer.subscribe({ next: take, error: fail, complete: () => take(null) }));
      if (this.outcome.value !== undefined) this.cancel();
    }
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
