import type { Observable } from "../../observable/observable.ts";

/** The values that `source` has given so far. The list grows as more come. */
export function collect<T>(source: Observable<T>): T[] {
  const values: T[] = [];
  source.subscribe((value) => values.push(value));
  return values;
}
