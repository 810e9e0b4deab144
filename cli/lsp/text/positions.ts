/** Converts between offsets in templates, places in files, and the protocol's positions, which count UTF-16 units too. */
import { cached } from "../../check/program/cached.ts";
import { fileOf } from "../../source/paths.ts";
import type { StaticText } from "../../source/static_text.ts";
import type { Place } from "../../user_error.ts";
import type { lsp } from "../protocol.ts";

/** A range in a file. */
export interface FileRange {
  path: string;
  range: lsp.Range;
}

/** A replacement in a file. */
export interface FileEdit extends FileRange {
  newText: string;
}

/** The protocol's form of a place. */
export function positionOf({ line = 1, column = 1 }: Place): lsp.Position {
  return { line: line - 1, character: column - 1 };
}

/** Negative if `a` comes first, and zero if they are the same. */
export function comparePositions(a: lsp.Position, b: lsp.Position): number {
  return a.line - b.line || a.character - b.character;
}

/** For each template, the place of each line that has no escape, by the offset at which the line starts. */
const plainLines = new WeakMap<StaticText, Map<number, Place | undefined>>();

/** The same as `source.placeAt`, which is too slow to ask for each token. */
function placeIn(source: StaticText, offset: number): Place {
  const { text } = source, start = offset && text.lastIndexOf("\n", offset - 1) + 1;
  const line = cached(cached(plainLines, source, () => new Map()), start, () => {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const first = source.placeAt(start), last = source.placeAt(end);
    return first.line === last.line && last.column! - first.column! === end - start ? first : undefined;
  });
  return line ? { ...line, column: line.column! + offset - start } : source.placeAt(offset);
}

/** Where a stretch of a template lies in its file. */
export function rangeIn(source: StaticText, at: number, end: number): FileRange {
  const start = placeIn(source, at);
  return { path: start.file!, range: { start: positionOf(start), end: positionOf(placeIn(source, end)) } };
}

/** The offset in a template of a position in its file, if the template is there. */
export function offsetIn(source: StaticText, position: lsp.Position): number | undefined {
  const distance = (offset: number): number => comparePositions(positionOf(placeIn(source, offset)), position);
  let low = 0;
  for (let high = source.text.length; low < high;) {
    const middle = (low + high) >> 1;
    if (distance(middle) < 0) low = middle + 1;
    else high = middle;
  }
  return distance(low) === 0 && placeIn(source, low).file === fileOf(source.url) ? low : undefined;
}
