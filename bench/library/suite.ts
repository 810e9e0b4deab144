import { printTable, takeTurns } from "../support/statistics.ts";

type Side = "Antylar" | "peer";

/** By name: for each side what prepares the work and gives the function to time, and what that must return. */
export type Workloads = Record<string, Record<Side, () => () => number> & { expected: number }>;

export interface Request {
  module: string;
  name: string;
  side: Side;
}

const WARM_UPS = 10;

/** Compares Antylar with a peer on the workloads of a module of this folder. The peer runs twice, as a control. */
export async function compare(file: string, peer: string, samples: number): Promise<void> {
  const module = import.meta.resolve(file);
  const sides = (["Antylar", "peer", "peer"] as const).map((side) => ({
    side,
    worker: new Worker(import.meta.resolve("./runner.ts"), { type: "module" }),
  }));
  const table: (string | number)[][] = [["", "Antylar, ms", `${peer}, ms`, "Ratio", "Control"]];
  for (const name of Object.keys((await import(module)).workloads)) {
    const measure = ({ side, worker }: typeof sides[number]): Promise<number> =>
      new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage({ module, name, side } satisfies Request);
      });
    await takeTurns(sides, WARM_UPS, measure);
    const [ours, theirs, again] = await takeTurns(sides, samples, measure);
    table.push([name, ours, theirs, ours / theirs, again / theirs]);
  }
  for (const { worker } of sides) worker.terminate();
  printTable(`Against ${peer}`, table);
}
