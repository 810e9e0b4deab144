import { readCache, writeCache } from "../source/disk_cache.ts";

/** Beyond this, the second minifier takes many seconds. */
const LARGEST = 300_000;

/**
 * The minifier moves `new.target` into other functions, where it is undefined. It knows not to do that with `this`, so
 * it is shown this instead, which has the same length for the source map's sake.
 */
const NEW_TARGET = "this.$new$";

const OPTIONS = {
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
} as const;

/**
 * Minifies the compiler's output once more, which takes about another 4% off its compressed size. Gives the text of each
 * file by its path, source maps included.
 */
export async function compress(outputs: readonly { path: string; text: string }[]): Promise<Map<string, string>> {
  const files = new Map(outputs.map(({ path, text }) => [path, text]));
  for (const { path, text } of outputs) {
    const [code, mapUrl] = text.split(/\n\/\/# sourceMappingURL=(\S+)\n$/);
    if (!path.endsWith(".js") || code.length > LARGEST) continue;
    const content = files.get(`${path}.map`);
    const sourceMap = mapUrl &&
      { content: content ?? "inline", url: content ? mapUrl : "inline", includeSources: true };
    const result = await minify(text.replaceAll("new.target", () => NEW_TARGET), sourceMap || false);
    // Syntax that it does not know yet only costs those bytes.
    if (result.code === undefined) continue;
    files.set(path, result.code.replaceAll(NEW_TARGET, "new.target"));
    if (content) files.set(`${path}.map`, String(result.map));
  }
  return files;
}

// It takes half of a build's time, and most chunks are as they were.
async function minify(text: string, sourceMap: object | false): Promise<{ code?: string; map?: unknown }> {
  const options = { ...structuredClone(OPTIONS), sourceMap };
  const key = JSON.stringify(["terser@5.51.4", options, text]);
  const known = await readCache<{ code?: string }>(key);
  if (known) return known;
  const terser = await import("npm:terser@5.51.4");
  const { code, map } = await terser.minify(text, options).catch(() => ({ code: undefined, map: undefined }));
  await writeCache(key, { code, map });
  return { code, map };
}
