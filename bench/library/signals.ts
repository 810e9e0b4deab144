/** Updates through `computed`. Both libraries have `.value` and `subscribe`, so each graph is written once. */
import * as preact from "npm:@preact/signals-core@1.14.5";
import { binding, computed } from "../../mod.ts";
import type { Workloads } from "./suite.ts";

interface Signal {
  readonly value: number;
  subscribe(next: (value: number) => void): unknown;
}
type Derive = (compute: () => number) => Signal;

/** Builds a graph on a source, and gives its ends. */
type Graph = (source: Signal, derive: Derive) => Signal[];

function workload(graph: Graph, writes: number, expected: number): Workloads[string] {
  const prepare = (source: Signal & { value: number }, derive: Derive): () => number => {
    let total = 0;
    for (const end of graph(source, derive)) end.subscribe((value) => total += value);
    return () => {
      total = 0;
      for (let value = 1; value <= writes; value++) source.value = value;
      return total;
    };
  };
  return {
    expected,
    Antylar: () => prepare(binding(0), computed),
    peer: () => prepare(preact.signal(0), preact.computed),
  };
}

const sumTo = (count: number): number => count * (count + 1) / 2;
const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

const diamond: Graph = (source, derive) => {
  const sides = times(5, () => derive(() => source.value + 1));
  return [derive(() => sides.reduce((sum, side) => sum + side.value, 0))];
};

const chain: Graph = (source, derive) => [times(100, () => 0).reduce((last) => derive(() => last.value + 1), source)];

const fanOut: Graph = (source, derive) => times(1000, (index) => derive(() => source.value + index));

export const workloads: Workloads = {
  "diamond, 5 wide": workload(diamond, 50_000, 5 * (sumTo(50_000) + 50_000)),
  "chain, 100 deep": workload(chain, 5000, sumTo(5000) + 100 * 5000),
  "fan-out, 1,000 wide": workload(fanOut, 300, 1000 * sumTo(300) + 300 * sumTo(999)),
};
