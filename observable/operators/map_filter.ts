import { expectFunction } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Source } from "../source.ts";
import { attach, type Subscriber } from "../subscriber.ts";
import { Sink } from "./sink.ts";

export type Predicate<T> = (value: T, index: number) => unknown;
type Project<T, R> = (value: T, index: number) => R;

/** A filter, a map, or a filter and then a map, as a single step with a single `try`. */
class FilterMapSink<T, R> extends Sink<T, R> {
  #tested = 0;
  #passed = 0;
  readonly #predicate: Predicate<T> | undefined;
  readonly #project: Project<T, R> | undefined;

  constructor(destination: Subscriber<R>, predicate?: Predicate<T>, project?: Project<T, R>) {
    super(destination);
    this.#predicate = predicate;
    this.#project = project;
  }

  next(value: T): void {
    if (this.stopped) return;
    const predicate = this.#predicate, project = this.#project;
    try {
      if (predicate !== undefined && (!predicate(value, this.#tested++) || this.stopped)) return;
      this.destination.next(project === undefined ? value as unknown as R : project(value, this.#passed++));
    } catch (error) {
      this.destination.error(error);
    }
  }
}

/** The source and predicate of each `filter`, by its producer, so that a `map` right after it can fuse with it. */
const filters = /* @__PURE__ */ new WeakMap<object, unknown>();

function filterMap<T, R>(source: Source<T>, predicate?: Predicate<T>, project?: Project<T, R>): Source<R> {
  return new Source((subscriber) => attach(source, new FilterMapSink(subscriber, predicate, project)));
}

export function filter<T>(source: Source<T>, predicate: Predicate<T>): Source<T> {
  if (DEV) expectFunction(predicate, "filter");
  const filtered = filterMap<T, T>(source, predicate);
  filters.set(filtered["producer"]!, [source, predicate]);
  return filtered;
}

export function map<T, R>(source: Source<T>, project: Project<T, R>): Source<R> {
  if (DEV) expectFunction(project, "map");
  const [origin, predicate] = (filters.get(source["producer"]!) ?? [source]) as [Source<T>, Predicate<T>?];
  return filterMap(origin, predicate, project);
}
