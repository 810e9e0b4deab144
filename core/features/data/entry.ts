import { Cell } from "../../../observable/graph.ts";
import { active, Owner, withOwner } from "../../../observable/owner.ts";
import { batch } from "../../../observable/scheduler.ts";
import { observeResult, toError } from "./results.ts";

export type Load = (context: { signal: AbortSignal }) => unknown;

/** Tells "no answer yet" from an answer that is undefined. */
export const NO_ANSWER: unique symbol = /* @__PURE__ */ Symbol();

/** The answer for one input, and the run that fetches it. Resources with equal keys share one. */
export class Entry {
  readonly answer: Cell = new Cell<unknown>(NO_ANSWER);
  readonly error: Cell<Error | undefined> = new Cell<Error | undefined>(undefined);
  /** While it is `"due"`, the first resource that uses it starts a run. */
  readonly status: Cell<"due" | "loading" | "idle"> = new Cell<"due" | "loading" | "idle">("due");
  /** How many resources use it now. A parked one does not. */
  users = 0;
  #answeredAt = -Infinity;
  /** Lasts as long as the run: for an observable, past its first value. */
  #run: Owner | undefined;
  declare readonly key: string | undefined;

  constructor(key?: string) {
    this.key = key;
  }

  /** Calls `load`. The running observer follows the bindings that it reads. */
  start(load: Load, owner: Owner | undefined): void {
    this.abort();
    const run = this.#run = new Owner(owner), controller = new AbortController(), outer = active.owner;
    let isComplete = false;
    const complete = (): void => {
      isComplete = true;
      this.abort();
    };
    const fail = (error: unknown): void => {
      if (run.disposed) return;
      complete();
      this.fail(error);
    };
    run.onDispose(() => isComplete || controller.abort());
    batch(() => {
      this.error.set(undefined);
      this.status.set("loading");
    });
    active.owner = run;
    try {
      const result = load({ signal: controller.signal });
      withOwner(run, () =>
        observeResult(result, {
          next: (value) => this.#accept(value),
          error: fail,
          complete: () => {
            complete();
            this.status.set("idle");
          },
        }));
    } catch (error) {
      fail(error);
    } finally {
      active.owner = outer;
    }
  }

  /** Ends the run, and tells nobody. */
  abort(): void {
    const run = this.#run;
    this.#run = undefined;
    run?.dispose();
  }

  /** Takes an answer from the app. One that is still on its way is older, so it must not come after it. */
  set(value: unknown): void {
    if (this.status.value === "loading") this.abort();
    this.#accept(value);
  }

  fail(error: unknown): void {
    this.#answeredAt = -Infinity;
    batch(() => {
      this.error.set(toError(error));
      this.status.set("idle");
    });
  }

  /** Asks for a new run. The answer stays until that has one. */
  invalidate(): void {
    this.abort();
    this.status.set("due");
  }

  /** Forgets the answer, and asks for a new run. */
  reset(): void {
    batch(() => {
      this.answer.set(NO_ANSWER);
      this.error.set(undefined);
      this.invalidate();
    });
  }

  /** Counts one more user, who wants an answer younger than `staleAfter` milliseconds. */
  acquire(staleAfter: number | undefined): void {
    this.users++;
    if (staleAfter !== undefined && !this.#run && Date.now() - this.#answeredAt >= staleAfter) this.invalidate();
  }

  /** Counts one user less. A run that nobody waits for is stopped, and is due again for the next user. */
  release(): void {
    if (!--this.users && this.#run) this.invalidate();
  }

  #accept(value: unknown): void {
    this.#answeredAt = Date.now();
    batch(() => {
      this.answer.set(value);
      this.error.set(undefined);
      this.status.set("idle");
    });
  }
}
