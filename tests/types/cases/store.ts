import { type ActionOf, combineReducers, createAction, type ReadonlyBinding, Store } from "../../../mod.ts";
import { typeOf } from "../support.ts";

const actions = { added: createAction("added", (title: string) => ({ title })), counted: createAction("counted") };
type TodoAction = ActionOf<typeof actions>;

const store = new Store(
  combineReducers({
    titles: (titles: string[], action: TodoAction) => action.type === "added" ? [...titles, action.title] : titles,
    count: (count: number, action: TodoAction) => actions.counted.match(action) ? count + 1 : count,
  }),
  { titles: [], count: 0 },
);
const titles = store.select((state) => state.titles);

typeOf(store.state.count).is<number>();
typeOf(titles).is<ReadonlyBinding<string[]>>();
typeOf(store.dispatch((_dispatch, getState) => Promise.resolve(getState().count))).is<Promise<number>>();
store.dispatch(actions.added("a"));
// @ts-expect-error: no creator makes this action
store.dispatch({ type: "unknown" });
// @ts-expect-error: a selection is read-only
titles.value = [];
