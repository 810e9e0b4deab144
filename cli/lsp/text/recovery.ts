/** Reads a template that is being typed. What cannot be compiled is blanked out, so the rest keeps its offsets. */
import { compile } from "../../../core/compiler/compile.ts";
import { TemplateError } from "../../../core/compiler/error.ts";
import { readTree } from "../../../core/compiler/tree.ts";
import { failIn } from "../../check/syntax/markup.ts";
import type { ParsedTemplate } from "../../check/syntax/parse.ts";
import type { StaticText } from "../../source/static_text.ts";
import { type Piece, scanMarkup } from "./markup_scanner.ts";

/** Each costs a pass over the text. */
const MAX_MISTAKES = 50;

type Extent = { at: number; end: number };

/** The template without its broken parts. It has no tree if there are too many. */
export function recoverTemplate(source: StaticText): ParsedTemplate {
  let { text } = source;
  for (let mistakes = 0; mistakes < MAX_MISTAKES; mistakes++) {
    try {
      compile(text);
      return { source, problems: [], tree: readTree(text, failIn(text)) };
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const part = brokenPart(scanMarkup(text), error.offset);
      if (!part) break;
      text = text.slice(0, part.at) + " ".repeat(part.end - part.at) + text.slice(part.end);
    }
  }
  return { source, problems: [] };
}

/** The compiler may notice an open quote or brace only further on, so one before the offset is the cause. */
function brokenPart(pieces: Piece[], offset: number): Extent | undefined {
  const parts = pieces.flatMap((piece) => [...piece.kind === "start" ? piece.attributes : [], piece]);
  return parts.find(({ at, isClosed }) => !isClosed && at <= offset) ??
    parts.find(({ at, end }) => at <= offset && offset < end) ?? pieces.findLast(({ at }) => at <= offset);
}
