/** Links a program as chunks whose modules run in the language's order. */
import { labelOfPath } from "../source/esbuild.ts";
import { fileOf } from "../source/paths.ts";
import { toLiteral } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { ChunkOrder, evaluationOrder } from "./module_order.ts";
import { ENTRY_LABEL, type LinkResult, type Program } from "./program.ts";

export interface Chunks {
  /** Code and source maps. Each path is a name with a slash before it. */
  files: { path: string; text: string }[];
  /** The name of the page's chunk, then those of the chunks that it imports. */
  eager: string[];
}

export async function linkChunks(program: Program): Promise<Chunks> {
  const { linker, site } = program;
  const names = "[name]-[hash]";
  const options = { splitting: true, sourcemap: site.options.sourcemap, entryNames: names, chunkNames: names };
  /** The URL of each cut, by its code. */
  const cuts = new Map<string, string>();
  while (true) {
    const result = await program.link(options, [...cuts.values()]), { outputs } = result.metafile;
    const isCut = (chunk: string) => linker.urlOf(outputs[chunk].entryPoint ?? "")?.startsWith("cut:") ?? false;
    const entries = Object.keys(outputs).filter((chunk) => outputs[chunk].entryPoint && !isCut(chunk));
    const main = entries.find((chunk) => outputs[chunk].entryPoint === ENTRY_LABEL)!;
    const order = new ChunkOrder(result.metafile, [...new Set([main, ...entries])], (name) => program.hasEffects(name));
    const before = cuts.size;
    for (const run of order.misplaced ? order.runs() : []) {
      const code = run.map((name) => `import ${toLiteral(linker.urlOf(name))};`).join("");
      if (!cuts.has(code)) linker.generated.set(cuts.set(code, `cut:cut-${cuts.size}`).get(code)!, code);
    }
    if (cuts.size > before) continue;
    if (order.misplaced) {
      const message =
        "This module and others import each other in a circle that several chunks share, so they may run " +
        "in another order than when they are served. Break the circle, or build without --split.";
      site.warn(new UserError(message, { file: fileOf(linker.urlOf(order.misplaced)!) }));
    }
    const files = withImports(result, order.imports).filter(({ path }) => !isCut(path.slice(1).replace(/\.map$/, "")));
    return { files, eager: [...new Set([main, ...evaluationOrder(outputs, main)])] };
  }
}

/** The output, with a first line in each entry that imports its chunks in their order. */
function withImports({ outputFiles }: LinkResult, imports: ReadonlyMap<string, string[]>): Chunks["files"] {
  return outputFiles.map((file) => {
    const path = labelOfPath(file.path), first = imports.get(path.slice(1).replace(/\.map$/, ""));
    if (!first) return { path, text: file.text };
    if (path.endsWith(".map")) return { path, text: file.text.replace(/"mappings": ?"/, "$&;") };
    return { path, text: `${first.map((chunk) => `import${toLiteral(`./${chunk}`)};`).join("")}\n${file.text}` };
  });
}
