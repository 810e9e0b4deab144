import { Observable } from "../observable.ts";
import { combineLatest } from "../sources/combine.ts";
import { map } from "./map_filter.ts";

/** Tests each value against `other`, or against the latest value of `other` if that is an observable. */
export function compare<T>(
  source: Observable<T>,
  other: T | Observable<T>,
  test: (left: T, right: T) => boolean,
): Observable<boolean> {
  if (!(other instanceof Observable)) return map(source, (value) => test(value, other));
  return map(combineLatest<[T, T]>([source, other]), ([left, right]) => test(left, right));
}
