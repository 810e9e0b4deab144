/** Runs one library's workloads on request, in an isolate of its own, so that it shares no compiled code with the other. */
import type { Request, Workloads } from "./suite.ts";

const prepared = new Map<string, () => number>();
const port = self as unknown as Worker;

port.onmessage = async ({ data: { module, name, side } }: MessageEvent<Request>): Promise<void> => {
  const workload = ((await import(module)).workloads as Workloads)[name];
  if (!prepared.has(name)) prepared.set(name, workload[side]());
  const start = performance.now(), result = prepared.get(name)!(), time = performance.now() - start;
  if (result !== workload.expected) throw new Error(`${side} gave ${result} for "${name}", not ${workload.expected}.`);
  port.postMessage(time);
};
