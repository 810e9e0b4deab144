/** Finds the mistakes that the compilers of templates and stylesheets refuse. */
import { compile } from "../../../core/compiler/compile.ts";
import { TemplateError } from "../../../core/compiler/error.ts";
import { type Item, readTree } from "../../../core/compiler/tree.ts";
import { compileSheet, SheetError } from "../../../core/styles/compile.ts";
import { placeInText, type StaticText } from "../../source/static_text.ts";
import { UserError } from "../../user_error.ts";
import { Warning } from "../finding.ts";
import { foreignSyntaxIn } from "./foreign_syntax.ts";
import { elementsIn, failIn } from "./markup.ts";
import { type Unevaluated, unevaluatedIn } from "./unevaluated.ts";

/** A template, as far as it could be read. */
export interface ParsedTemplate {
  source: StaticText;
  problems: UserError[];
  /** Without the parts that have mistakes. Undefined where the rest makes no sense without those. */
  tree?: Item[];
  unevaluated?: Map<number, Unevaluated[]>;
}

/** How many are reported for one template. Each costs a pass over its text. */
const MAX_MISTAKES = 50;

/** Attributes that the rest of a template may depend on. */
const DECLARING = /^(#|\{|\[\]|\*(?!_(class|style|attr|display|bind|fmtval|fmtevt|set)))|^i18n/i;

/** The warnings about a stylesheet, and its first mistake. */
export function checkStylesheet(sheet: StaticText): UserError[] {
  const found: UserError[] = [], placeOf = ({ line, column }: SheetError) => placeInText(sheet, line, column);
  try {
    compileSheet(sheet.text, { warn: (warning) => found.push(new Warning(warning.reason, placeOf(warning))) });
  } catch (error) {
    if (!(error instanceof SheetError)) throw error;
    found.push(new UserError(error.reason, placeOf(error)));
  }
  return found;
}

/** Reads a template. The compiler stops at a mistake, so that attribute or field is blanked out and it starts again. */
export function parseTemplate(source: StaticText): ParsedTemplate {
  // Unlike the compiler's own normalizing, this keeps every character at its offset.
  let text = source.text.replace(/^\ufeff|\r(?=\n)/g, " ").replaceAll("\r", "\n");
  const problems = foreignSyntaxIn(text).slice(0, MAX_MISTAKES).map(({ at, message }) =>
    new UserError(message, source.placeAt(at))
  );
  // Without the loops and conditions that were meant, the rest would raise false alarms.
  if (problems.length) return { source, problems };
  for (;;) {
    try {
      compile(text);
      return { source, problems, tree: readTree(text, failIn(text)), unevaluated: unevaluatedIn(text) };
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      problems.push(new UserError(error.reason, source.placeAt(error.offset)));
      const [start, end] = dispensablePart(text, error.offset) ?? [0, 0];
      if (!text.slice(start, end).trim() || problems.length === MAX_MISTAKES) return { source, problems };
      text = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    }
  }
}

function dispensablePart(text: string, offset: number): [start: number, end: number] | undefined {
  for (const { at, name, value, valueAt } of elementsIn(text).flatMap(({ attributes }) => attributes)) {
    const end = value === undefined ? at + name.length : valueAt + value.length + +/["']/.test(text[valueAt - 1]);
    if (offset < at || offset > end) continue;
    return DECLARING.test(name) || (name[0] === "[" && value === undefined) ? undefined : [at, end];
  }
  const start = text.lastIndexOf("{", offset), end = text.indexOf("}", offset) + 1;
  return start >= 0 && /^\{[^{}<]*\}$/.test(text.slice(start, end)) ? [start, end] : undefined;
}
