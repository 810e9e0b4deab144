import assert from "node:assert/strict";
import { List, Map as ImmutableMap } from "npm:immutable@5.2.1";
import { computed } from "../../observable/binding.ts";
import { Observable } from "../../observable/observable.ts";
import { Owner, withOwner } from "../../observable/owner.ts";
import { batch } from "../../observable/scheduler.ts";
import { type Action, type Middleware, Store } from "../../observable/store.ts";
import { type ActionOf, combineReducers, createAction } from "../../observable/store_reducers.ts";
import { Subject } from "../../observable/subject.ts";
import { captureErrors } from "../support/errors.ts";
import { collect } from "../support/collect.ts";

const actions = {
  added: createAction("added", (title: string) => ({ title })),
  counted: createAction("counted"),
};
const { added, counted } = actions;
type TodoAction = ActionOf<typeof actions>;

const reducer = combineReducers({
  titles: (titles: string[], action: TodoAction) => action.type === "added" ? [...titles, action.title] : titles,
  count: (count: number, action: TodoAction) => counted.match(action) ? count + 1 : count,
});
type State = ReturnType<typeof reducer>;
const createStore = (...middleware: Middleware<State, TodoAction>[]) =>
  new Store(reducer, { titles: [], count: 0 }, { middleware });

Deno.test("a selector fires only when its part changes, also if that is an object", () => {
  const store = createStore();
  const titles = collect(store.select((state) => state.titles));
  const counts = collect(store.select((state) => state.count));
  const states = collect(store.state_);
  store.dispatch(counted());
  store.dispatch(added("a"));
  // @ts-expect-error: no creator makes this action
  store.dispatch({ type: "unknown" });
  store.dispatch(counted());
  assert.deepEqual(titles, [[], ["a"]]);
  assert.deepEqual(counts, [0, 1, 2]);
  assert.equal(states.length, 4);
});

Deno.test("a selection is lazy, read-only, and takes its own equality", () => {
  const store = createStore();
  let runs = 0;
  const long = store.select(
    (state) => (runs++, state.titles.filter((title) => title.length > 1)),
    (a, b) => a.length === b.length,
  );
  store.dispatch(added("a"));
  assert.equal(runs, 0);
  const seen = collect(long);
  store.dispatch(added("b"));
  store.dispatch(added("cc"));
  assert.deepEqual(seen, [[], ["cc"]]);
  // @ts-expect-error: it is read-only
  assert.throws(() => long.value = [], /read-only/);
});

Deno.test("computed follows the state, and a batch of actions is one change", () => {
  const store = createStore();
  const seen = collect(computed(() => `${store.state.count} ${store.state.titles}`));
  batch(() => [counted(), added("a")].forEach((action) => store.dispatch(action)));
  assert.deepEqual(seen, ["0 ", "1 a"]);
});

Deno.test("middleware runs in order, and can drop an action or dispatch another", () => {
  const log: string[] = [];
  const logger: Middleware<State, TodoAction> = ({ getState }) => (next) => (action) => {
    log.push(action.type);
    next(action);
    log.push(`count ${getState().count}`);
  };
  const store = createStore(logger, ({ dispatch }) => (next) => (action) => {
    if (added.match(action) && !action.title) dispatch(counted());
    else next(action);
  });
  store.dispatch(added(""));
  assert.deepEqual(log, ["added", "counted", "count 1", "count 1"]);
  assert.deepEqual(store.state, { titles: [], count: 1 });
});

Deno.test("an async action dispatches later, and gives its result or its error to the caller", async () => {
  const { dispatch } = createStore();
  const count: number = await dispatch(async (dispatch, getState) => {
    dispatch(added(await Promise.resolve("late")));
    return getState().titles.length;
  });
  assert.equal(count, 1);
  await assert.rejects(dispatch(() => Promise.reject(new Error("offline"))), /offline/);
});

Deno.test("what an action subscribes to outlives the component that sent it", () => {
  const store = createStore(), owner = new Owner(), answers = new Subject<TodoAction>();
  withOwner(owner, () => store.dispatch((dispatch) => answers.subscribe(dispatch)));
  owner.dispose();
  answers.next(counted());
  assert.equal(store.state.count, 1);
});

Deno.test("a subscriber may dispatch, and one that throws stops nothing", () => {
  const store = createStore();
  const count = store.select((state) => state.count);
  const errors = captureErrors(() => {
    count.subscribe((value) => assert.notEqual(value, 1));
    count.subscribe((value) => value === 1 && store.dispatch(added("first")));
    Observable.of(counted(), counted()).subscribe(store.dispatch);
  });
  assert.equal(errors.length, 1);
  assert.deepEqual(store.state, { titles: ["first"], count: 2 });
});

Deno.test("Immutable.js values work as state, and equal ones are no change", () => {
  const store = new Store(
    (state, action: ActionOf<typeof added>) => state.update("titles", List(), (titles) => titles.push(action.title)),
    ImmutableMap<string, List<string>>(),
  );
  const long = collect(
    store.select((state) => state.get("titles", List<string>()).filter((title) => title.length > 1)),
  );
  for (const title of ["aa", "b", "cc"]) store.dispatch(added(title));
  assert.deepEqual(long.map((titles) => titles.toArray()), [[], ["aa"], ["aa", "cc"]]);
});

Deno.test("a faulty reducer or action gets an explanation, and the state is kept", () => {
  const faults: Record<string, () => unknown> = {
    throws: () => assert.fail("broken"),
    forgets: () => undefined,
    waits: () => Promise.resolve(1),
    dispatches: () => store.dispatch({ type: "works" }),
    works: () => 2,
  };
  const store: Store<{ part: unknown }, Action> = new Store(
    combineReducers({ part: (_: unknown, action: Action) => faults[action.type]() }),
    { part: 1 },
  );
  assert.throws(() => store.dispatch({ type: "throws" }), /broken/);
  assert.throws(() => store.dispatch({ type: "forgets" }), /reducer of "part" gave undefined for "forgets"/);
  assert.throws(() => store.dispatch({ type: "waits" }), /gave a promise/);
  assert.throws(() => store.dispatch({ type: "dispatches" }), /may not dispatch/);
  assert.throws(() => store.dispatch("works" as never), /An action is an object.*"works"/);
  assert.throws(() => store.dispatch(counted), /creator of "counted"/);
  assert.deepEqual(store.state, { part: 1 });
  store.dispatch({ type: "works" });
  assert.deepEqual(store.state, { part: 2 });
  assert.throws(() => new Store(reducer, { titles: [], count: 0 }, { middlewares: [] } as never), /"middleware"/);
  assert.throws(() => createAction("set", ((n: number) => n) as never)(), /must be an object/);
});

Deno.test("the DevTools extension sees each action, and travels in time to the very same states", () => {
  const calls: unknown[][] = [];
  let tell = (_message: object): void => {};
  const connect = ({ name }: { name: string }) => ({
    init: (state: unknown) => calls.push([name, "init", state]),
    send: (action: Action, state: unknown) => calls.push([name, action.type, state]),
    subscribe: (listener: typeof tell) => tell = listener,
  });
  const command = (type: string, state?: unknown, actionId?: number) =>
    tell({ type: "DISPATCH", payload: { type, actionId }, state: JSON.stringify(state) });
  const nextDay = (date: Date) => new Date(+date + 86_400_000);
  Object.assign(globalThis, { __REDUX_DEVTOOLS_EXTENSION__: { connect } });
  try {
    new Store(nextDay, new Date(0), { devtools: false }).dispatch({ type: "unseen" });
    const store = new Store(nextDay, new Date(0), { devtools: "days" });
    const days = collect(store.state_);
    store.dispatch({ type: "slept" });
    store.dispatch({ type: "slept" });
    assert.deepEqual(calls, [["days", "init", days[0]], ["days", "slept", days[1]], ["days", "slept", days[2]]]);
    tell({ type: "START" });
    command("JUMP_TO_ACTION", days[1], 1);
    assert.equal(store.state, days[1]);
    command("JUMP_TO_STATE", days[2], 77);
    assert.equal(store.state, days[2]);
    command("COMMIT");
    store.dispatch({ type: "slept" });
    command("ROLLBACK", days[2]);
    assert.equal(store.state, days[2]);
    command("RESET");
    assert.equal(store.state, days[0]);
  } finally {
    Reflect.deleteProperty(globalThis, "__REDUX_DEVTOOLS_EXTENSION__");
  }
});
