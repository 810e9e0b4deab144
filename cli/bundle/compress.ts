import type { Esbuild } from "../source/esbuild.ts";

/** Beyond this, the second minifier takes many seconds. */
const LARGEST = 300_000;

/**
 * Minifies the compiler's output once more, which takes about another 4% off its compressed size. Gives the text of each
 * file by its path, source maps included.
 */
export async function compress(outputs: readonly Esbuild.OutputFile[]): Promise<Map<string, string>> {
  const { minify } = await import("npm:terser@5.51.4");
  const files = new Map(outputs.map(({ path, text }) => [path, text]));
  for (const { path, text } of outputs) {
    const [code, mapUrl] = text.split(/\n\/\/# sourceMappingURL=(\S+)\n$/);
    if (!path.endsWith(".js") || code.length > LARGEST) continue;
    const content = files.get(`${path}.map`);
    const result = await minify(text, {
      module: true,
      ecma: 2020,
      compress: {
        passes: 3,
        // Reading a binding has an effect: a `computed` then follows it.
        pure_getters: false,
        // Turning comparisons round makes the code compress worse.
        lhs_constants: false,
        // So does inlining a function that has parameters.
        inline: 1,
      },
      sourceMap: mapUrl
        ? { content: content ?? "inline", url: content ? mapUrl : "inline", includeSources: true }
        : false,
    }).catch(() => undefined);
    // Syntax that it does not know yet only costs those bytes.
    if (result?.code === undefined) continue;
    files.set(path, result.code);
    if (content) files.set(`${path}.map`, String(result.map));
  }
  return files;
}
