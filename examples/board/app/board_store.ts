import { type ActionOf, createAction, type Middleware, Store } from "antylar";
import { type Board, type Card, type Column, placeOf, sampleBoard } from "./board.ts";
import { loadBoard, saveBoard } from "./storage.ts";

export const actions = {
  saved: createAction("saved", (card: Card, column: Column) => ({ card, column })),
  moved: createAction("moved", (id: string, column: Column, index: number) => ({ id, column, index })),
  removed: createAction("removed", (id: string) => ({ id })),
  undone: createAction("undone"),
  redone: createAction("redone"),
  loaded: createAction("loaded", (board: Board) => ({ board })),
  storageFailed: createAction("storageFailed", (trouble: "unreadable" | "unsaved") => ({ trouble })),
};
type Action = ActionOf<typeof actions>;

interface State {
  board: Board;
  past: Board[];
  future: Board[];
  trouble?: "unreadable" | "unsaved";
}

const UNDO_STEPS = 100;

function without(board: Board, id: string): Board {
  const place = placeOf(board, id);
  return place ? { ...board, [place.column]: board[place.column].toSpliced(place.index, 1) } : board;
}

function put(board: Board, card: Card, column: Column, index: number): Board {
  const rest = without(board, card.id);
  return { ...rest, [column]: rest[column].toSpliced(index, 0, card) };
}

function edit(board: Board, action: Action): Board {
  switch (action.type) {
    case "saved": {
      const place = placeOf(board, action.card.id);
      return put(board, action.card, action.column, place?.column === action.column ? place.index : Infinity);
    }
    case "moved": {
      const place = placeOf(board, action.id);
      const stays = !place || (place.column === action.column && place.index === action.index);
      return stays ? board : put(board, place.card, action.column, action.index);
    }
    case "removed":
      return without(board, action.id);
    default:
      return board;
  }
}

/** Since no board is ever changed, undo only has to keep the old ones. */
function reducer(state: State, action: Action): State {
  const { board, past, future } = state;
  switch (action.type) {
    case "undone":
      return past.length ? { board: past[0], past: past.slice(1), future: [board, ...future] } : state;
    case "redone":
      return future.length ? { board: future[0], past: [board, ...past], future: future.slice(1) } : state;
    case "loaded":
      return { board: action.board, past: [], future: [] };
    case "storageFailed":
      return { ...state, trouble: action.trouble };
    default: {
      const next = edit(board, action);
      return next === board ? state : { board: next, past: [board, ...past].slice(0, UNDO_STEPS), future: [] };
    }
  }
}

const persist: Middleware<State, Action> = ({ getState, dispatch }) => (next) => (action) => {
  const before = getState().board;
  next(action);
  if (getState().board === before || actions.loaded.match(action)) return;
  try {
    saveBoard(getState().board);
  } catch {
    dispatch(actions.storageFailed("unsaved"));
  }
};

export class BoardStore extends Store<State, Action> {
  board = this.select((state) => state.board);
  canUndo = this.select((state) => state.past.length > 0);
  canRedo = this.select((state) => state.future.length > 0);
  trouble = this.select((state) => state.trouble);

  constructor() {
    super(reducer, { board: sampleBoard(), past: [], future: [] }, { middleware: [persist] });
    this.load();
  }

  /** Takes over what is stored, by an earlier visit or by another tab. */
  load(): void {
    try {
      const board = loadBoard();
      if (board) this.dispatch(actions.loaded(board));
    } catch {
      this.dispatch(actions.storageFailed("unreadable"));
    }
  }
}
