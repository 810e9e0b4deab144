/** Shows a store in the Redux DevTools browser extension, and lets that travel in time. */
import { guarded } from "./owner.ts";

interface Message {
  type: string;
  /** The state to go to, as JSON. */
  state?: string;
  payload?: { type: string; actionId?: number };
}

interface Extension {
  connect(options: object): {
    init(state: unknown): void;
    send(action: unknown, state: unknown): void;
    subscribe(listener: (message: Message) => void): unknown;
  };
}

/** How many actions the extension lists. */
const MAX_AGE = 50;

/** Gives the function that records an action, or undefined where there is no extension. */
export function connectDevTools<State>(
  name: true | string,
  getState: () => State,
  setState: (state: State) => void,
): ((action: unknown, state: State) => void) | undefined {
  const extension = (globalThis as { __REDUX_DEVTOOLS_EXTENSION__?: Extension }).__REDUX_DEVTOOLS_EXTENSION__;
  if (!extension) return undefined;
  const features = { jump: true, pause: true, export: true };
  const monitor = extension.connect({ name: name === true ? undefined : name, maxAge: MAX_AGE, features });
  const initial = getState();
  /** The states themselves, by the number of their action, because JSON loses dates, maps and Immutable.js values. */
  const states = new Map<number, State>();
  let lastId = 0;

  const restart = (state: State): void => {
    states.clear();
    states.set(lastId = 0, state);
    setState(state);
    monitor.init(state);
  };
  // The ids drift while the extension is paused, so a state is matched by its JSON.
  const recall = (json: string, id = 0): State => {
    const parsed = JSON.parse(json), wanted = JSON.stringify(parsed);
    return [states.get(id), ...states.values()].find((state) => JSON.stringify(state) === wanted) ?? parsed;
  };

  restart(initial);
  monitor.subscribe(({ type, state, payload }) => {
    const command = type === "DISPATCH" ? payload!.type : "";
    if (command === "RESET") restart(initial);
    else if (command === "COMMIT") restart(getState());
    else if (command === "ROLLBACK") restart(recall(state!));
    else if (command.startsWith("JUMP_TO_")) setState(recall(state!, payload!.actionId));
  });
  return (action, state) => {
    states.set(++lastId, state);
    states.delete(lastId - MAX_AGE - 1);
    guarded(undefined, () => monitor.send(action, state));
  };
}
