/** Ways to make one stream of several. */
import { flatMap } from "../operators/flatten.ts";
import { ignore, relay } from "../operators/sink.ts";
import { isPlainObject } from "../plain_object.ts";
import { Queue } from "../queue.ts";
import { Source } from "../source.ts";
import type { Subscriber } from "../subscriber.ts";
import type { ObservableInput } from "../types.ts";
import { from, fromArray } from "./create.ts";

export function merge<T>(inputs: readonly ObservableInput[], limit?: number): Source<T> {
  return flatMap(fromArray(inputs.map(from)), (source) => source, limit);
}

/** Gives the values of a round, one for each source, in the shape in which the sources were given. */
type Give = (values: unknown[]) => void;

/** `args` are the sources themselves, one array of them, or one plain object of them. */
function combine<R>(
  args: readonly unknown[],
  produce: (sources: Source<unknown>[], subscriber: Subscriber<R>, give: Give) => void,
): Source<R> {
  const only = args.length === 1 ? args[0] : undefined;
  const keys = isPlainObject(only) ? Object.keys(only) : undefined;
  const inputs = keys || Array.isArray(only) ? Object.values(only as object) : args;
  const sources = (inputs as ObservableInput[]).map(from);
  return new Source((subscriber) => {
    const give: Give = (values) =>
      subscriber.next((keys ? Object.fromEntries(keys.map((key, index) => [key, values[index]])) : [...values]) as R);
    if (sources.length) produce(sources, subscriber, give);
    else subscriber.complete();
  });
}

/** The latest value of each of several sources. */
class Latest {
  readonly values: unknown[] = [];
  /** How many sources have not given a value yet. */
  missing: number;

  constructor(count: number) {
    this.missing = count;
  }

  set(index: number, value: unknown): void {
    if (!(index in this.values)) this.missing--;
    this.values[index] = value;
  }
}

export function combineLatest<R>(args: readonly unknown[]): Source<R> {
  return combine(args, (sources, subscriber, give) => {
    const latest = new Latest(sources.length);
    let running = sources.length;
    sources.forEach((source, index) =>
      relay(source, subscriber, {
        next(value) {
          latest.set(index, value);
          if (!latest.missing) give(latest.values);
        },
        complete() {
          if (--running === 0) subscriber.complete();
        },
      })
    );
  });
}

export function forkJoin<R>(args: readonly unknown[]): Source<R> {
  return combine(args, (sources, subscriber, give) => {
    const latest = new Latest(sources.length);
    let running = sources.length;
    sources.forEach((source, index) =>
      relay(source, subscriber, {
        next: (value) => latest.set(index, value),
        afterComplete() {
          const wasEmpty = !(index in latest.values);
          if (!wasEmpty && --running === 0) give(latest.values);
          if (wasEmpty || running === 0) subscriber.complete();
        },
      })
    );
  });
}

export function zip<R>(args: readonly unknown[]): Source<R> {
  return combine(args, (sources, subscriber, give) => {
    const inputs = sources.map((source) => ({ source, waiting: new Queue(), done: false }));
    const completeIfExhausted = (): void => {
      if (inputs.some(({ waiting, done }) => done && !waiting.length)) subscriber.complete();
    };
    for (const input of inputs) {
      if (subscriber.closed) return;
      relay(input.source, subscriber, {
        next(value) {
          input.waiting.push(value);
          if (inputs.some(({ waiting }) => !waiting.length)) return;
          give(inputs.map(({ waiting }) => waiting.shift()));
          completeIfExhausted();
        },
        complete() {
          input.done = true;
          completeIfExhausted();
        },
      });
    }
  });
}

export function withLatestFrom<R>(source: Source<unknown>, inputs: readonly ObservableInput[]): Source<R> {
  const others = inputs.map(from);
  return new Source((subscriber) => {
    const latest = new Latest(others.length);
    others.forEach((other, index) =>
      relay(other, subscriber, { next: (value) => latest.set(index, value), complete: ignore })
    );
    relay(source, subscriber, {
      next(value) {
        if (!latest.missing) subscriber.next([value, ...latest.values] as R);
      },
    });
  });
}
