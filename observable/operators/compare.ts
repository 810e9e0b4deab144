import { Source } from "../source.ts";
import { combineLatest } from "../sources/combine.ts";
import { map } from "./map_filter.ts";

/** Tests each value against `other`, or against the latest value of `other` if that is an observable. */
export function compare<T>(
  source: Source<T>,
  other: T | Source<T>,
  test: (left: T, right: T) => boolean,
): Source<boolean> {
  if (!(other instanceof Source)) return map(source, (value) => test(value, other));
  return map(combineLatest<[T, T]>([source, other]), ([left, right]) => test(left, right));
}
