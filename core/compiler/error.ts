/** A mistake in a template, with its place. */
export class TemplateError extends Error {
  override name = "TemplateError";
  /** What is wrong and what to do, without the place. */
  readonly reason: string;
  /** The index in the template's text. */
  readonly offset: number;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;

  constructor(reason: string, source: string, offset: number, component?: string) {
    const before = source.slice(0, offset).split("\n");
    const column = before.at(-1)!.length + 1;
    const where = `${component ? `${component}: template` : "Template"} line ${before.length}, column ${column}`;
    super(`${where}: ${reason}\n${excerpt(source, offset, column)}`);
    this.reason = reason;
    this.offset = offset;
    this.line = before.length;
    this.column = column;
  }
}

function excerpt(source: string, offset: number, column: number): string {
  const lead = Math.min(column - 1, 80);
  const text = source.slice(offset - lead, offset + 80).split("\n")[0];
  return `  ${text}\n  ${text.slice(0, lead).replace(/[^\t]/g, " ")}^`;
}
