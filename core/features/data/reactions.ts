/** The few uses that a resource makes of the dependency graph. */
import { Cell, type Computation, Derived, Effect } from "../../../observable/graph.ts";
import { detached, type Owner } from "../../../observable/owner.ts";

/** A computed value that changes only when it is another object. */
export class Choice<T> extends Derived<T> {
  override isNew(value: T): boolean {
    return value !== this.value;
  }
}

/** Runs a function again whenever a cell that it read has changed. */
export class Reaction extends Effect {
  declare readonly execute: () => void;

  constructor(owner: Owner | undefined, execute: () => void) {
    super(owner);
    this.execute = execute;
  }
}

/** The cells that it read in its last run. */
export function sourcesOf({ sources }: Computation): Cell[] {
  const cells = [];
  for (let edge = sources; edge; edge = edge.nextSource) cells.push(edge.source);
  return cells;
}

/** Calls `action` after each change of one of `cells`, until the effect is disposed. */
export function onChange(cells: Cell[], owner: Owner | undefined, action: () => void): Effect {
  let isFirstRun = true;
  const effect = new Reaction(owner, () => {
    for (const cell of cells) {
      cell.refresh();
      // A computed value's own `get` would throw its error.
      Cell.prototype.get.call(cell);
    }
    if (!isFirstRun) detached(action);
    isFirstRun = false;
  });
  effect.run();
  return effect;
}
