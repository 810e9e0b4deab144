/** Decides when stale effects run: before the write that made them stale returns, unless a batch is open. */
import { DEV } from "./dev.ts";
import type { Derived, Edge, Effect } from "./graph.ts";
import { active, guarded, type Owner, report } from "./owner.ts";

/** Rounds of changes caused by changes, after which an effect that keeps running counts as endless feedback. */
const MAX_ROUNDS = 100;
/** Past this depth of writes inside subscribers, changes wait their turn instead of growing the stack. */
const MAX_DEPTH = 50;

// Slots are cleared rather than the array cut, which would free and regrow its storage on every write.
const queue: (Effect | undefined)[] = [];
let queued = 0;
/** Entries below this index belong to a flush that is already under way. */
let claimed = 0;
let batches = 0;
let depth = 0;
/** Set while effects run, so that all the inputs of a component change before it reacts to any. */
let holding = false;
let rounds = 0;
let repeats: Map<Effect, number> | undefined;
let feedbackReported = false;

let jobs: (() => void)[] = [];
let unfinishedRenders = 0;

export function enqueue(effect: Effect): void {
  queue[queued++] = effect;
}

/** Runs the effects that have been queued since the enclosing flush, if any, last looked. */
export function flush(): void {
  if (batches > 0 || holding) return;
  const start = claimed, { frame } = active;
  // Effects must not run in the frame of the code that made the change.
  active.frame = undefined;
  holding = true;
  depth++;
  try {
    for (let next = start, roundEnd = queued; next < queued; next++) {
      if (next === roundEnd) {
        roundEnd = queued;
        rounds++;
      }
      const effect = queue[next]!;
      queue[next] = undefined;
      claimed = queued;
      if (rounds > MAX_ROUNDS && isEndless(effect)) effect.skip();
      else effect.update();
    }
  } finally {
    queued = claimed = start;
    holding = false;
    active.frame = frame;
    depth--;
  }
  if (depth > 0) return;
  rounds = 0;
  repeats = undefined;
  feedbackReported = false;
  if (jobs.length > 0 && unfinishedRenders === 0) runJobs();
}

/** Calls a user's subscriber, whose own writes take effect before they return, as they do anywhere else. */
export function deliver<T>(subscriber: { next(value: T): void }, value: T): void {
  const wasHolding = holding;
  holding = depth >= MAX_DEPTH;
  // Subscribers catch what their callbacks throw.
  subscriber.next(value);
  holding = wasHolding;
}

/**
 * Holds back the changes that `action` makes until it ends. Reads inside it already see the new values.
 *
 * @example
 * ```ts
 * import { batch, binding, computed } from "antylar";
 * import assert from "node:assert/strict";
 *
 * const width = binding(1), height = binding(1);
 * const areas: number[] = [];
 * computed(() => width.value * height.value).subscribe((area) => areas.push(area));
 * batch(() => {
 *   width(2);
 *   height(3);
 * });
 * assert.deepEqual(areas, [1, 6]);
 * ```
 */
export function batch<T>(action: () => T): T {
  batches++;
  try {
    return action();
  } finally {
    batches--;
    flush();
  }
}

/** Runs `render`, and keeps what waits in `whenSettled` waiting until its nodes are in place. */
export function rendering<T>(render: () => T): T {
  unfinishedRenders++;
  try {
    return render();
  } finally {
    if (--unfinishedRenders === 0) flush();
  }
}

/** Calls `job` once the present render or change is complete, unless `owner` has ended by then. */
export function whenSettled(owner: Owner | undefined, job: () => void): void {
  jobs.push(() => owner?.disposed || guarded(owner, job));
  if (unfinishedRenders === 0 && depth === 0) flush();
}

/** Like `whenSettled`, but never before the calling code has returned. With no render under way, it takes a microtask. */
export function afterSettling(owner: Owner, job: () => void): void {
  if (unfinishedRenders > 0) whenSettled(owner, job);
  else queueMicrotask(() => whenSettled(owner, job));
}

function runJobs(): void {
  unfinishedRenders++;
  for (let round = 0; jobs.length > 0; round++) {
    const due = jobs;
    jobs = [];
    if (round < MAX_ROUNDS * MAX_ROUNDS) due.forEach((job) => job());
    else report(new Error(DEV ? "Endless feedback: loaded() keeps causing new renders. Add a condition." : "Endless"));
  }
  unfinishedRenders--;
}

function isEndless(effect: Effect): boolean {
  repeats ??= new Map();
  const count = (repeats.get(effect) ?? 0) + 1;
  repeats.set(effect, count);
  if (count > MAX_ROUNDS && !feedbackReported) {
    feedbackReported = true;
    const name = nameOfChanged(effect.sources);
    const remedy = DEV ? ": what reacts to it keeps setting it again. Set it only when the value must change." : "";
    report(new Error(`Endless feedback on ${name ? `the binding "${name}"` : "a binding"}${remedy}`), effect.owner);
  }
  return count > MAX_ROUNDS;
}

function nameOfChanged(edge: Edge | undefined): string | undefined {
  for (; edge; edge = edge.nextSource) {
    const name = edge.version === edge.source.version
      ? nameOfChanged((edge.source as Derived).sources)
      : edge.source.name;
    if (name) return name;
  }
}
