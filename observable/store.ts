import { describe } from "./arguments.ts";
import { type ReadonlyBinding, readonlyBindingOf } from "./binding.ts";
import { DEV } from "./dev.ts";
import { Cell, Derived } from "./graph.ts";
import { detached } from "./owner.ts";
import { connectDevTools } from "./store_devtools.ts";
import { checkKeys } from "./suggest.ts";

/** Something that happened, as data. */
export interface Action {
  /** What kind of thing it was. */
  type: string;
}

/** Gives the state after an action. It changes neither, and gives the same state for an action that is not its own. */
export type Reducer<State, A = Action> = (state: State, action: A) => State;

/** Sends an action to a store. */
export interface Dispatch<State, A> {
  /** Runs a function that may dispatch later, such as an async one, and gives its result. */
  <Result>(work: (dispatch: Dispatch<State, A>, getState: () => State) => Result): Result;
  /** Passes the action through the middleware to the reducer. When it returns, the page shows the new state. */
  (action: A): void;
}

/** Sees each action on its way to the reducer, and passes it on with `next`, or does not. The shape is Redux's. */
export type Middleware<State = unknown, A = Action> = (
  store: { getState(): State; dispatch: Dispatch<State, A> },
) => (next: (action: A) => void) => (action: A) => void;

/** Unlike other derived values, a selection counts the same object as unchanged: a store never mutates its state. */
class Selection<T> extends Derived<T> {
  readonly #equals: (next: T, previous: T) => boolean;

  constructor(compute: () => T, equals: (next: T, previous: T) => boolean) {
    super(compute);
    this.#equals = equals;
  }

  override isNew(value: T): boolean {
    const equals = this.#equals;
    return !equals(value, this.value);
  }
}

/** Identity, or else the equality that a value object, such as one of Immutable.js, has for itself. */
function isSame(next: unknown, previous: unknown): boolean {
  const value = next as { equals?(other: unknown): boolean; hashCode?: unknown } | undefined;
  return Object.is(next, previous) || typeof value?.hashCode === "function" && !!value.equals?.(previous);
}

/**
 * Holds an app's state, which only actions change.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Store } from "antylar";
 *
 * const store = new Store((state, action) => action.type === "vote" ? { votes: state.votes + 1 } : state, { votes: 0 });
 * const votes = store.select((state) => state.votes);
 * store.dispatch({ type: "vote" });
 * assert.equal(votes.value, 1);
 * ```
 */
export class Store<State, A extends Action = Action & Record<string, unknown>> {
  /** The whole state, as a read-only binding. */
  readonly state_: ReadonlyBinding<State>;
  /** Sends an action, or runs a function that does. It needs no `this`, so it can be passed around. */
  readonly dispatch: Dispatch<State, A>;
  readonly #cell: Cell<State>;

  /**
   * Starts with `initialState`. `devtools` connects to the Redux DevTools extension where that is present: a string
   * names the store there. It is on in development and off in a built app, unless you say otherwise.
   */
  constructor(
    reducer: (state: State, action: A) => State,
    initialState: State,
    options: {
      middleware?: NoInfer<Middleware<State, A> | readonly Middleware<State, A>[]>;
      devtools?: boolean | string;
    } = {},
  ) {
    if (DEV) checkArguments(reducer, initialState, options);
    const { middleware = [], devtools = DEV } = options;
    const cell = this.#cell = new Cell(initialState, "state");
    const getState = (): State => cell.value;
    const setState = (state: State): void => {
      if (state !== cell.value) cell.set(state);
    };
    const record = devtools ? connectDevTools(devtools, getState, setState) : undefined;

    let reducing = false;
    const reduce = (action: A): void => {
      if (DEV && typeof action?.type !== "string") {
        throw new TypeError(`An action is an object with a text "type", but dispatch() got ${describe(action)}.`);
      }
      let state: State;
      reducing = true;
      try {
        state = reducer(cell.value, action);
      } finally {
        reducing = false;
      }
      checkReduced(state, action, "The reducer");
      // Recorded first, since a subscriber may dispatch the next action.
      record?.(action, state);
      setState(state);
    };

    let pass = reduce;
    const dispatch = this.dispatch = ((action: A | ((dispatch: unknown, getState: unknown) => unknown)) => {
      if (reducing) throw new Error(`A reducer may not dispatch${DEV ? ". Do that in middleware or a function." : ""}`);
      if (DEV && typeof action === "function" && "type" in action) {
        throw new TypeError(`dispatch() got the creator of "${action.type}". Call it, and dispatch its result.`);
      }
      // What an action sets off belongs to the store, and not to the component that happened to send it.
      return detached(() => typeof action === "function" ? action(dispatch, getState) : pass(action));
    }) as Dispatch<State, A>;
    this.state_ = this.select((state) => state, Object.is);
    pass = ([middleware].flat() as Middleware<State, A>[])
      .map((layer) => layer({ getState, dispatch }))
      .reduceRight((next, layer) => layer(next), reduce);
  }

  /** The current state. Reading it in a template or `computed` follows every change, where `select` follows a part. */
  get state(): State {
    return this.#cell.get();
  }

  /**
   * Gives a read-only binding to what `pick` makes of the state. It fires only when that is no longer the same: the
   * same object or primitive, an equal Immutable.js value, or whatever `equals` accepts.
   */
  select<T>(pick: (state: State) => T, equals: (next: T, previous: T) => boolean = isSame): ReadonlyBinding<T> {
    if (DEV && typeof pick !== "function") throw new TypeError("select() takes a function: select((state) => …).");
    return readonlyBindingOf(new Selection(() => pick(this.state), equals));
  }
}

/** Stops a forgotten `return`, or an async reducer, from replacing the state. */
export function checkReduced(state: unknown, action: Action, who: string): void {
  if (state !== undefined && !(state instanceof Promise)) return;
  const remedy = state ? "Dispatch an async function instead." : "Return the state itself for other actions.";
  throw new TypeError(`${who} gave ${state ? "a promise" : state} for "${action.type}". ${DEV ? remedy : ""}`);
}

function checkArguments(reducer: unknown, initialState: unknown, options: object): void {
  if (typeof reducer !== "function" || initialState === undefined) {
    throw new TypeError("A store takes a reducer function and the initial state: new Store(reducer, initialState).");
  }
  checkKeys(options, ["middleware", "devtools"], "new Store()");
}
