import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { displayPath } from "../user_error.ts";

const MOST_OTHER_FILES = 10;

/** A line for each file of a build with its size, and for the page, scripts and styles also their sizes compressed. */
export function describeSizes(dist: string, files: ReadonlyMap<string, Uint8Array>): string {
  const isCode = ([name]: [string, Uint8Array]) => /^index\.html$|^assets\/.*\.(js|css)$/.test(name);
  const byName = [...files].sort(([a], [b]) => a < b ? -1 : 1);
  const others = byName.filter((file) => !isCode(file));
  const rows = byName.filter(isCode).map(([name, content]) => [
    displayPath(join(dist, name)),
    kilobytes(content.length),
    `gzip ${kilobytes(gzipSync(content, { level: 9 }).length)}`,
    `brotli ${kilobytes(brotliCompressSync(content).length)}`,
  ]);
  if (others.length > MOST_OTHER_FILES) {
    rows.push([`${others.length} other files`, kilobytes(others.reduce((sum, [, { length }]) => sum + length, 0))]);
  } else rows.push(...others.map(([name, { length }]) => [displayPath(join(dist, name)), kilobytes(length)]));

  const width = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number) =>
    column === 1 ? cell.padStart(width(column)) : cell.padEnd(width(column));
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(2)} kB`;
}
