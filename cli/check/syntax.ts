/** Finds the mistakes that the compilers of templates and stylesheets refuse. */
import { compileSheet, SheetError } from "../../core/styles/compile.ts";
import { compile } from "../../core/template/compile.ts";
import { TemplateError } from "../../core/template/error.ts";
import { parseHtml } from "../../core/template/html_parser.ts";
import type { Attribute, Fail, TreeNode } from "../../core/template/syntax.ts";
import { type Item, readTree } from "../../core/template/tree.ts";
import { placeInText, type StaticText } from "../source/static_text.ts";
import { UserError } from "../user_error.ts";

/** A template, as far as it could be read. */
export interface ParsedTemplate {
  source: StaticText;
  problems: UserError[];
  /** Without the parts that have mistakes. Undefined where the rest makes no sense without those. */
  tree?: Item[];
}

/** Attributes that the rest of a template may depend on. */
const DECLARING = /^(#|\{|\[\]|\*(?!_(class|style|attr|display|bind|fmtval|fmtevt|set)))|^i18n/i;

/** The first mistake in a stylesheet, if it has any. */
export function checkStylesheet(sheet: StaticText): UserError[] {
  try {
    compileSheet(sheet.text);
    return [];
  } catch (error) {
    if (!(error instanceof SheetError)) throw error;
    return [new UserError(error.reason, placeInText(sheet, error.line, error.column))];
  }
}

/** Reads a template. The compiler stops at a mistake, so that attribute or field is blanked out and it starts again. */
export function parseTemplate(source: StaticText): ParsedTemplate {
  const problems: UserError[] = [];
  // Unlike the compiler's own normalizing, this keeps every character at its offset.
  let text = source.text.replace(/^\ufeff|\r(?=\n)/g, " ").replaceAll("\r", "\n");
  for (;;) {
    try {
      compile(text);
      return { source, problems, tree: readTree(text, failIn(text)) };
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      problems.push(new UserError(error.reason, source.placeAt(error.offset)));
      const [start, end] = dispensablePart(text, error.offset) ?? [0, 0];
      if (!text.slice(start, end).trim()) return { source, problems };
      text = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    }
  }
}

function failIn(text: string): Fail {
  return (at, reason) => {
    throw new TemplateError(reason, text, at);
  };
}

function dispensablePart(text: string, offset: number): [start: number, end: number] | undefined {
  for (const { at, name, value, valueAt } of attributesIn(text)) {
    const end = value === undefined ? at + name.length : valueAt + value.length + +/["']/.test(text[valueAt - 1]);
    if (offset < at || offset > end) continue;
    return DECLARING.test(name) || (name[0] === "[" && value === undefined) ? undefined : [at, end];
  }
  const start = text.lastIndexOf("{", offset), end = text.indexOf("}", offset) + 1;
  return start >= 0 && /^\{[^{}<]*\}$/.test(text.slice(start, end)) ? [start, end] : undefined;
}

function attributesIn(text: string): Attribute[] {
  const below = (node: TreeNode): Attribute[] =>
    node.type === "element" ? [...node.attributes, ...node.children.flatMap(below)] : [];
  try {
    return parseHtml(text, failIn(text)).flatMap(below);
  } catch (error) {
    if (error instanceof TemplateError) return [];
    throw error;
  }
}
