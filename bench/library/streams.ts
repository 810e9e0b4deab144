/** `filter`, `map` and `reduce` over a million values. */
import * as rx from "npm:rxjs@7.8.2";
import { Observable } from "../../mod.ts";
import type { Workloads } from "./suite.ts";

const values = Array.from({ length: 1_000_000 }, (_, index) => index);
const isEven = (value: number): boolean => value % 2 === 0;
const addOne = (value: number): number => value + 1;
const sum = (total: number, value: number): number => total + value;

function resultOf(source: { subscribe(next: (value: number) => void): unknown }): number {
  let result = 0;
  source.subscribe((value) => result = value);
  return result;
}

export const workloads: Workloads = {
  "filter, map, reduce": {
    expected: 250_000_000_000,
    Antylar: () => () => resultOf(Observable.from(values).filter(isEven).map(addOne).reduce(sum, 0)),
    peer: () => () => resultOf(rx.from(values).pipe(rx.filter(isEven), rx.map(addOne), rx.reduce(sum, 0))),
  },
};
