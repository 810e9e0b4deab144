import { brotliCompressSync } from "node:zlib";

/** What a build's page, scripts and styles weigh together, in kilobytes, each compressed with brotli. */
export function brotliSize(files: ReadonlyMap<string, Uint8Array>, names = /\.(html|js|css)$/): number {
  return [...files].reduce(
    (sum, [name, content]) => sum + (names.test(name) ? brotliCompressSync(content).length : 0),
    0,
  ) / 1000;
}
