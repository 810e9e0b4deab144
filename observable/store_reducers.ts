import { describe } from "./arguments.ts";
import { DEV } from "./dev.ts";
import { type Action, checkReduced, type Reducer } from "./store.ts";

/** Makes actions of one type. */
export interface ActionCreator<Type extends string, Args extends unknown[], Fields> {
  /** Makes an action. */
  (...args: Args): Fields & { type: Type };
  /** The type of its actions. */
  readonly type: Type;
  /** Whether `action` is one of its own. */
  match(action: Action): action is Fields & { type: Type };
}

/** The actions that a creator makes, or that any in an object of creators does: `ActionOf<typeof actions>`. */
export type ActionOf<Creators> = Creators extends (...args: never) => infer A ? A
  : { [Name in keyof Creators]: Creators[Name] extends (...args: never) => infer A ? A : never }[keyof Creators];

/**
 * Gives a function that makes actions of the given type, with the fields that `makeFields` makes of its arguments.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createAction } from "antylar";
 *
 * const renamed = createAction("renamed", (id: number, name: string) => ({ id, name }));
 * assert.deepEqual(renamed(1, "Ada"), { type: "renamed", id: 1, name: "Ada" });
 * ```
 */
export function createAction<Type extends string, Args extends unknown[] = [], Fields extends object = object>(
  type: Type,
  makeFields?: (...args: Args) => Fields & { type?: never },
): ActionCreator<Type, Args, Fields> {
  const create = (...args: Args) => {
    const fields = makeFields ? makeFields(...args) : {};
    if (DEV && (describe(fields) !== "an object" || "type" in fields)) {
      throw new TypeError(`The fields of "${type}" must be an object with no "type", such as (id) => ({ id }).`);
    }
    return { type, ...fields };
  };
  const match = (action: Action): boolean => action.type === type;
  return Object.assign(create, { type, match }) as ActionCreator<Type, Args, Fields>;
}

/**
 * Makes one reducer of several, each of which looks after the member of the state that has its name. Every one sees
 * every action. If none changes its part, the state stays the same object.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { type Action, combineReducers, Store } from "antylar";
 *
 * const reducer = combineReducers({
 *   clicks: (count: number, action: Action) => action.type === "click" ? count + 1 : count,
 *   last: (_: string, action: Action) => action.type,
 * });
 * const store = new Store(reducer, { clicks: 0, last: "" });
 * store.dispatch({ type: "click" });
 * assert.deepEqual(store.state, { clicks: 1, last: "click" });
 * ```
 */
export function combineReducers<Parts extends Record<string, (state: never, action: never) => unknown>>(
  reducers: Parts,
): Reducer<
  { [Name in keyof Parts]: ReturnType<Parts[Name]> },
  Extract<{ [Name in keyof Parts]: Parameters<Parts[Name]>[1] }[keyof Parts], Action>
> {
  const parts = Object.entries(reducers) as [string, Reducer<unknown>][];
  for (const [name, reducer] of DEV ? parts : []) {
    if (typeof reducer !== "function") {
      throw new TypeError(`combineReducers() takes functions, but "${name}" is ${describe(reducer)}.`);
    }
  }
  return (state, action) => {
    let next = state;
    for (const [name, reducer] of parts) {
      const part = reducer(state[name], action);
      checkReduced(part, action, `The reducer of "${name}"`);
      if (!Object.is(part, state[name])) next = { ...next, [name]: part };
    }
    return next;
  };
}
