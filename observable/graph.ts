/**
 * The dependency graph under bindings. A write marks everything downstream at once and computes nothing. A read, or a
 * queued effect, then compares versions upstream and recomputes only what really changed.
 *
 *   Cell ──Edge──▶ Derived ──Edge──▶ Effect
 */
import { DEV } from "./dev.ts";
import { active, type Owned, type Owner, report } from "./owner.ts";
import { enqueue, flush } from "./scheduler.ts";

/** Listed by its sources, which notify it of changes. An unwatched Derived is not, and can be collected. */
const WATCHING = 1;
/** A source may have changed. */
const STALE = 2;
const RUNNING = 4;
/** The value of a Derived is the error that its function threw. */
const FAILED = 8;

/** How long a chain of computed values may be. The walks along it recurse, and this keeps them within the stack. */
const MAX_CHAIN = 1200;

/** What reads cells: a Derived or an Effect. */
export interface Computation {
  flags: number;
  sources: Edge | undefined;
  notify(): void;
  /** Called for each new source. */
  onNewSource?(source: Cell): void;
}

/** One edge. It sits in two lists: the sources of its computation, and (doubly linked) the readers of its source. */
export class Edge {
  version = 0;
  /** The one value that the computation compares the source with, if that is all it does. */
  only: unknown = undefined;
  previous: Edge | undefined = undefined;
  next: Edge | undefined = undefined;
  declare readonly source: Cell;
  declare readonly computation: Computation;
  declare nextSource: Edge | undefined;

  constructor(source: Cell, computation: Computation, nextSource: Edge | undefined) {
    this.source = source;
    this.computation = computation;
    this.nextSource = nextSource;
  }
}

/** Counts all writes, so that an unwatched Derived can tell at once that nothing has happened. */
let writes = 0;
let runs = 0;
let currentRun = 0;
let nestedComputes = 0;
/** The last source that the running computation has read in this run. */
let cursor: Edge | undefined;

/** An object may have been changed in place, so it always counts as new. */
export function differs(next: unknown, previous: unknown): boolean {
  // Only NaN is unequal to itself, and two of them are no change.
  return next !== previous ? next === next || previous === previous : typeof next === "object" && next !== null;
}

/** A value that computations can follow. */
export class Cell<T = unknown> {
  version = 0;
  lastReadIn = 0;
  first: Edge | undefined = undefined;
  last: Edge | undefined = undefined;
  /** The public `Binding` of this cell, made on first use. */
  binding: unknown = undefined;
  declare value: T;
  declare readonly name: string | undefined;

  constructor(value: T, name?: string) {
    this.value = value;
    this.name = name;
  }

  get(): T {
    if (active.computation !== undefined) track(this, active.computation);
    return this.value;
  }

  /** Whether the value is `wanted`. The running computation is notified only of changes to or from that value. */
  holds(wanted: unknown): boolean {
    if (active.computation !== undefined && this.lastReadIn !== currentRun) {
      track(this, active.computation);
      cursor!.only = wanted;
      // Another read in this run needs an edge of its own.
      this.lastReadIn = 0;
    }
    return this.value === wanted;
  }

  set(value: T): void {
    const previous = this.value;
    if (!differs(value, previous)) return;
    this.value = value;
    this.version++;
    writes++;
    if (this.first === undefined) return;
    for (let edge: Edge | undefined = this.first; edge !== undefined; edge = edge.next) {
      if (edge.only === undefined || edge.only === value || edge.only === previous) edge.computation.notify();
    }
    flush();
  }

  /** Brings the value and its version up to date. */
  refresh(): void {}

  attach(edge: Edge): void {
    edge.previous = this.last;
    if (this.last) this.last.next = edge;
    else this.first = edge;
    this.last = edge;
  }

  detach(edge: Edge): void {
    const { previous, next } = edge;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    edge.previous = edge.next = undefined;
  }
}

/** A value computed from other cells, when it is asked for. */
export class Derived<T = unknown> extends Cell<T> implements Computation {
  flags = 0;
  sources: Edge | undefined = undefined;
  checkedAt = -1;
  /** The length of the longest chain that has ended here. */
  chain = 1;
  declare readonly compute: () => T;

  constructor(compute: () => T, name?: string) {
    super(undefined as T, name);
    this.compute = compute;
  }

  override get(): T {
    if (this.flags !== WATCHING) {
      if (this.flags & RUNNING) {
        throw new Error(DEV ? "A computed value depends on itself. Break the circle of reads." : "Circular computed");
      }
      this.refresh();
    }
    if (active.computation !== undefined) track(this, active.computation);
    if (this.flags & FAILED) throw this.value;
    return this.value;
  }

  override set(_value: T): void {
    throw new TypeError(DEV ? "A computed value is read-only. Set the bindings that it reads." : "Read-only binding");
  }

  override refresh(): void {
    const { flags } = this;
    if ((flags & (WATCHING | STALE)) === WATCHING || flags & RUNNING) return;
    this.flags = flags & ~STALE;
    if (this.checkedAt === writes) return;
    this.checkedAt = writes;
    this.flags |= RUNNING;
    // The loop of `sourcesChanged`, written out because a chain recurses through it once for each link.
    let edge = this.sources;
    for (; edge !== undefined; edge = edge.nextSource) {
      const { source } = edge;
      source.refresh();
      if (edge.version !== source.version) break;
    }
    if (edge !== undefined || this.version === 0) this.recompute();
    this.flags &= ~RUNNING;
  }

  /** Whether `value` counts as a change. */
  isNew(value: T): boolean {
    return differs(value, this.value);
  }

  recompute(): void {
    const outerComputation = active.computation, outerCursor = cursor, outerRun = currentRun;
    active.computation = this;
    cursor = undefined;
    currentRun = ++runs;
    try {
      if (++nestedComputes > MAX_CHAIN) refuseChain();
      const { compute } = this, value = compute();
      if (this.version === 0 || this.flags & FAILED || this.isNew(value)) {
        this.value = value;
        this.flags &= ~FAILED;
        this.version++;
      }
    } catch (error) {
      this.value = error as T;
      this.flags |= FAILED;
      this.version++;
    }
    nestedComputes--;
    dropUnread(this);
    active.computation = outerComputation;
    cursor = outerCursor;
    currentRun = outerRun;
  }

  notify(): void {
    markStale(this);
  }

  onNewSource(source: Cell): void {
    if (!(source instanceof Derived) || source.chain < this.chain) return;
    this.chain = Math.min(source.chain + 1, MAX_CHAIN);
    if (source.chain === MAX_CHAIN) refuseChain();
  }

  override attach(edge: Edge): void {
    if (!this.first) {
      this.flags |= WATCHING;
      for (let own = this.sources; own; own = own.nextSource) own.source.attach(own);
    }
    super.attach(edge);
  }

  override detach(edge: Edge): void {
    super.detach(edge);
    if (this.first) return;
    this.flags &= ~WATCHING;
    detachAll(this.sources);
  }
}

/** Work that is done again whenever a cell that it read has changed. */
export abstract class Effect implements Computation, Owned {
  flags = WATCHING;
  sources: Edge | undefined = undefined;
  nextOwned: Owned | undefined = undefined;
  /** Where errors go, and whose drivers run first. */
  declare readonly owner: Owner | undefined;

  constructor(owner: Owner | undefined) {
    this.owner = owner;
  }

  abstract execute(): void;

  get disposed(): boolean {
    return !(this.flags & WATCHING);
  }

  /** Runs for the first time, and ends with the owner. */
  start(): void {
    this.owner?.own(this);
    this.run();
  }

  run(): void {
    if (!(this.flags & WATCHING)) return;
    const outerComputation = active.computation, outerOwner = active.owner, outerCursor = cursor, outerRun = currentRun;
    active.computation = this;
    active.owner = cursor = undefined;
    currentRun = ++runs;
    this.flags |= RUNNING;
    try {
      this.execute();
    } catch (error) {
      active.computation = undefined;
      this.fail(error);
    }
    this.flags &= ~RUNNING;
    dropUnread(this);
    active.computation = outerComputation;
    active.owner = outerOwner;
    cursor = outerCursor;
    currentRun = outerRun;
    if (this.flags & STALE) {
      enqueue(this);
      flush();
    }
  }

  fail(error: unknown): void {
    report(error, this.owner);
  }

  notify(): void {
    if (this.flags & STALE) return;
    this.flags |= STALE;
    // A running effect queues itself when it is done, so it is never entered twice.
    if (!(this.flags & RUNNING)) enqueue(this);
  }

  /** Runs if a source has changed. */
  update(): void {
    if ((this.flags & (STALE | RUNNING)) !== STALE) return;
    // A conditional or list above may be about to remove this effect, whose data is then already gone.
    for (let owner = this.owner; owner !== undefined; owner = owner.parent) {
      if (owner.driver !== undefined && (owner.driver.flags & (STALE | RUNNING)) === STALE) {
        owner.driver.update();
        break;
      }
    }
    this.flags &= ~STALE;
    if (sourcesChanged(this)) this.run();
  }

  /** Lets the pending change pass without running, and stays ready for the next. */
  skip(): void {
    this.flags &= ~STALE;
    for (let edge = this.sources; edge; edge = edge.nextSource) edge.source.refresh();
  }

  dispose(): void {
    if (this.flags & WATCHING) detachAll(this.sources);
    this.flags &= ~WATCHING;
    this.sources = undefined;
  }
}

/** An effect with one fixed source, which therefore need not track what it reads. */
export abstract class CellEffect extends Effect {
  declare readonly cell: Cell;

  constructor(cell: Cell) {
    super(undefined);
    this.cell = cell;
  }

  /** Takes the cell's value. It must not throw. */
  abstract receive(value: unknown): void;

  execute(): void {
    this.receive(this.cell.get());
  }

  override update(): void {
    const { cell, sources: edge } = this;
    if (this.flags !== (WATCHING | STALE) || edge === undefined) return super.update();
    cell.refresh();
    if ((cell as Derived).flags & FAILED) return super.update();
    this.flags = WATCHING;
    if (edge.version === cell.version) return;
    edge.version = cell.version;
    this.flags = WATCHING | RUNNING;
    this.receive(cell.value);
    this.flags &= ~RUNNING;
    if (this.flags & STALE) enqueue(this);
  }
}

// The last computation of each cell is reached by the loop, so that a plain chain needs no recursion.
function markStale(cell: Derived): void {
  while (!(cell.flags & STALE)) {
    cell.flags |= STALE;
    let edge = cell.first;
    if (edge === undefined) return;
    for (; edge.next !== undefined; edge = edge.next) edge.computation.notify();
    if (!(edge.computation instanceof Derived)) return edge.computation.notify();
    cell = edge.computation;
  }
}

// Computations mostly read the same sources in the same order, so the edges of the last run are reused as they come.
function track(source: Cell, computation: Computation): void {
  if (source.lastReadIn === currentRun) return;
  source.lastReadIn = currentRun;
  let edge = cursor === undefined ? computation.sources : cursor.nextSource;
  if (edge === undefined || edge.source !== source) {
    computation.onNewSource?.(source);
    edge = new Edge(source, computation, edge);
    if (cursor === undefined) computation.sources = edge;
    else cursor.nextSource = edge;
    if (computation.flags & WATCHING) source.attach(edge);
  }
  edge.version = source.version;
  edge.only = undefined;
  cursor = edge;
}

/** If no source of the running effect but `except` has changed, follows them all again and says so. */
export function keepSources(effect: Effect, except: Cell): boolean {
  for (let edge = effect.sources; edge; edge = edge.nextSource) {
    edge.source.refresh();
    if (edge.source !== except && edge.version !== edge.source.version) return false;
  }
  for (let edge = effect.sources; edge; edge = edge.nextSource) track(edge.source, effect);
  return true;
}

function dropUnread(computation: Computation): void {
  const unread = cursor === undefined ? computation.sources : cursor.nextSource;
  if (unread === undefined) return;
  if (cursor === undefined) computation.sources = undefined;
  else cursor.nextSource = undefined;
  if (computation.flags & WATCHING) detachAll(unread);
}

function refuseChain(): never {
  throw new RangeError(`A chain of computed values is over ${MAX_CHAIN} long.${DEV ? " Compute it in a loop." : ""}`);
}

function detachAll(edge: Edge | undefined): void {
  for (; edge !== undefined; edge = edge.nextSource) edge.source.detach(edge);
}

function sourcesChanged(computation: Computation): boolean {
  for (let edge = computation.sources; edge !== undefined; edge = edge.nextSource) {
    edge.source.refresh();
    if (edge.version !== edge.source.version) return true;
  }
  return false;
}
