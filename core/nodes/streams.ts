import { cellOf, unwrap } from "../../observable/binding.ts";
import { Cell, Derived } from "../../observable/graph.ts";
import { detached, type Owned, type Owner, report } from "../../observable/owner.ts";
import type { Subscribable } from "../../observable/subscriber.ts";

type Stream = Subscribable<unknown> | PromiseLike<unknown>;

/** Whether `value` gives its values later: an observable, of any library, or a promise. */
export function isStream(value: unknown): value is Stream {
  return typeof value === "object" && value !== null &&
    (typeof (value as Subscribable<unknown>).subscribe === "function" ||
      typeof (value as PromiseLike<unknown>).then === "function");
}

/** Holds the latest value of a stream: undefined until it gives one. */
export class StreamCell extends Cell implements Owned {
  nextOwned: Owned | undefined = undefined;
  readonly source: Stream;
  /** Whether the stream has yet to give its first value. */
  waiting = true;
  #subscription: { unsubscribe(): void } | undefined;
  #ended = false;

  constructor(source: Stream, owner: Owner | undefined) {
    // Holding itself at first, the cell counts any first value as a change, undefined included.
    super(undefined);
    this.value = this;
    this.source = source;
    const next = (value: unknown): void => {
      if (this.#ended) return;
      this.waiting = false;
      this.set(value);
    };
    const error = (reason: unknown): void => {
      if (!this.#ended) report(reason, owner);
    };
    if ("subscribe" in source) this.#subscription = detached(() => source.subscribe({ next, error, complete() {} }));
    else source.then(next, error);
  }

  override get(): unknown {
    const value = super.get();
    return this.waiting ? undefined : value;
  }

  dispose(): void {
    this.#ended = true;
    this.#subscription?.unsubscribe();
  }
}

/** The cell that holds the latest value of an argument, if that is a binding, an observable or a promise. */
export function cellFor(argument: unknown, owner: Owner): Cell | undefined {
  const cell = cellOf(argument);
  if (cell || !isStream(argument)) return cell;
  const stream = new StreamCell(argument, owner);
  owner.own(stream);
  return stream;
}

/** A function that gives the current value of an argument, whether that is plain or changes. */
export function reader(argument: unknown, owner: Owner): () => unknown {
  const cell = cellFor(argument, owner);
  return cell ? () => cell.get() : () => argument;
}

/** A lazy cell for the value of `read`, or for the latest value of the stream that it gives. */
export function latest(read: () => unknown, owner: Owner): Derived {
  // Two cells, so that a value from the stream does not call `read` again, which might make another stream.
  const input = new Derived(() => unwrap(read()));
  let stream: StreamCell | undefined;
  owner.onDispose(() => stream?.dispose());
  return new Derived(() => {
    const value = input.get();
    if (stream?.source !== value) {
      stream?.dispose();
      stream = isStream(value) && !owner.disposed ? new StreamCell(value, owner) : undefined;
    }
    return stream ? stream.get() : value;
  });
}
