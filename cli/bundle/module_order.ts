/**
 * Keeps a split build's modules in the language's order. The compiler groups modules into chunks by who needs them, and
 * a chunk runs before whatever imports it, so a shared module would overtake its elders:
 *
 *     main.ts imports      setup.ts, api.ts       and a lazy module imports api.ts
 *     the chunks run as    [api] [setup main]
 *     with a cut           [setup] [api] [main]
 *
 * A cut is one more entry point, which imports a run of modules and so gives them a chunk. Each real entry then imports
 * its chunks in the right order.
 */
import type { Esbuild } from "../source/esbuild.ts";

type Graph = Record<string, { imports: { path: string; kind: string }[] }>;

/** The modules, or the chunks, that `entry` leads to, in the order in which they run. `done` have run already. */
export function evaluationOrder(graph: Graph, entry: string, done: readonly string[] = []): string[] {
  const seen = new Set(done), order: string[] = [];
  const visit = (name: string): void => {
    if (seen.has(name) || !graph[name]) return;
    seen.add(name);
    for (const { path, kind } of graph[name].imports) if (kind === "import-statement") visit(path);
    order.push(name);
  };
  visit(entry);
  return order;
}

/** The order of one build. All names are the compiler's. */
export class ChunkOrder {
  /** For each entry's chunk, the chunks that it has to import first. */
  readonly imports = new Map<string, string[]>();
  /** The first module that then still runs out of its turn, if any does. */
  readonly misplaced: string | undefined;
  /** For each entry, the modules whose turn matters, in the language's order. */
  readonly #wanted = new Map<string, string[]>();
  /** For each chunk, those of them that it has. */
  readonly #held = new Map<string, string[]>();

  /** `entries` are the chunks of the page and of its lazy modules, the page's first. */
  constructor({ inputs, outputs }: Esbuild.Metafile, entries: readonly string[], matters: (module: string) => boolean) {
    const chunkOf = new Map<string, string>();
    for (const [chunk, output] of Object.entries(outputs)) {
      const held = Object.keys(output.inputs).filter((name) => output.inputs[name].bytesInOutput && matters(name));
      this.#held.set(chunk, held);
      for (const name of held) chunkOf.set(name, chunk);
    }
    let eager: string[] = [], eagerChunks: string[] = [];
    for (const entry of entries) {
      const modules = evaluationOrder(inputs, outputs[entry].entryPoint!, eager);
      const wanted = modules.filter((name) => chunkOf.has(name));
      const first = [...new Set(wanted.map((name) => chunkOf.get(name)!))].filter((chunk) => chunk !== entry);
      const imports = [...first.map((path) => ({ path, kind: "import-statement" })), ...outputs[entry].imports];
      const chunks = evaluationOrder({ ...outputs, [entry]: { imports } }, entry, eagerChunks);
      const actual = chunks.flatMap((chunk) => this.#held.get(chunk)!).filter((name) => wanted.includes(name));
      this.misplaced ??= wanted.find((name, index) => name !== actual[index]);
      this.#wanted.set(entry, wanted);
      if (first.length > 1) this.imports.set(entry, first);
      if (entry === entries[0]) [eager, eagerChunks] = [modules, chunks];
    }
  }

  /** The runs of modules that lie together in a chunk, and in the order of each entry that has them. */
  runs(): string[][] {
    const orders = [...this.#wanted.values()];
    const follows = (name: string, previous: string) =>
      orders.every((order) =>
        order.includes(name) ? order[order.indexOf(name) - 1] === previous : !order.includes(previous)
      );
    return [...this.#held].flatMap(([chunk, held]) => {
      const runs: string[][] = [];
      held.forEach((name, index) =>
        index && follows(name, held[index - 1]) ? runs.at(-1)!.push(name) : runs.push([name])
      );
      // An entry's own chunk runs last, which is right for the modules that come last.
      return runs.filter((run) => run.at(-1) !== this.#wanted.get(chunk)?.at(-1));
    });
  }
}
