import { expectFunction } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Source } from "../source.ts";
import { attach, type Subscriber } from "../subscriber.ts";
import { Sink } from "./sink.ts";

export type Accumulator<T, A> = (total: A, value: T, index: number) => A;

/** Folds the values, and gives either each total on the way or only the last. */
class FoldSink<T, A> extends Sink<T, A> {
  // Declared and then assigned, so that the engine sees a number in this field from the start.
  declare private total: A;
  #hasTotal: boolean;
  #index = 0;
  readonly #accumulate: Accumulator<T, A>;
  readonly #givesEach: boolean;

  constructor(destination: Subscriber<A>, accumulate: Accumulator<T, A>, seed: [A?], givesEach: boolean) {
    super(destination);
    this.total = seed[0]!;
    this.#hasTotal = seed.length > 0;
    this.#accumulate = accumulate;
    this.#givesEach = givesEach;
  }

  next(value: T): void {
    if (this.stopped) return;
    const accumulate = this.#accumulate, index = this.#index++;
    try {
      this.total = this.#hasTotal ? accumulate(this.total, value, index) : value as unknown as A;
    } catch (error) {
      return this.destination.error(error);
    }
    this.#hasTotal = true;
    if (this.#givesEach) this.destination.next(this.total);
  }

  protected override onComplete(): void {
    if (this.#hasTotal && !this.#givesEach) this.destination.next(this.total);
    super.onComplete();
  }
}

/** `seed` is a list because a seed of undefined differs from no seed. */
export function scan<T, A>(source: Source<T>, accumulate: Accumulator<T, A>, seed: [A?]): Source<A> {
  if (DEV) expectFunction(accumulate, "scan");
  return new Source((subscriber) => attach(source, new FoldSink(subscriber, accumulate, seed, true)));
}

export function reduce<T, A>(source: Source<T>, accumulate: Accumulator<T, A>, seed: [A?]): Source<A> {
  if (DEV) expectFunction(accumulate, "reduce");
  return new Source((subscriber) => attach(source, new FoldSink(subscriber, accumulate, seed, false)));
}

export function toArray<T>(source: Source<T>): Source<T[]> {
  return new Source((subscriber) => attach(reduce<T, T[]>(source, append, [[]]), subscriber));
}

function append<T>(list: T[], value: T): T[] {
  list.push(value);
  return list;
}
