import { isAbsolute, relative, sep } from "node:path";

/** Where in the user's files a mistake lies. Lines and columns count from 1. */
export interface Place {
  /** A path, or the URL of a remote module. */
  file?: string;
  line?: number;
  column?: number;
  /** The text of that line. */
  sourceLine?: string;
}

/** A mistake that the user can mend. The command prints it without a stack and exits with a non-zero status. */
export class UserError extends Error {
  override name = "UserError";

  /** `message` says what is wrong and what to do about it. */
  constructor(message: string, readonly place: Place = {}) {
    super(message);
  }

  /** The whole message, as a terminal shows it. */
  describe(): string {
    const where = describePlace(this.place);
    return [where ? `${where}: ${this.message}` : this.message, ...excerpt(this.place)].join("\n");
  }
}

/** The place of the character at `offset` in the text of a file. */
export function placeAt(file: string, text: string, offset: number): Place {
  const before = text.slice(0, offset).split("\n");
  return placeOfLine(file, text, before.length, before[before.length - 1].length + 1);
}

/** The place at a known line and column in the text of a file. */
export function placeOfLine(file: string, text: string, line: number, column: number): Place {
  return { file, line, column, sourceLine: text.split("\n")[line - 1] };
}

/** `file:line:column`, as far as they are known. */
export function describePlace({ file, line, column }: Place): string {
  return file ? [displayPath(file), line, column].filter((part) => part !== undefined).join(":") : "";
}

/** A path for a message: relative where it lies below the current folder. */
export function displayPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const short = relative(Deno.cwd(), path);
  return short.split(sep)[0] === ".." ? path : short || ".";
}

const EXCERPT_WIDTH = 140;

/** The source line with a caret below the column. A long line is cut to what surrounds the column. */
export function excerpt({ line, column = 1, sourceLine }: Place): string[] {
  if (sourceLine === undefined) return [];
  const start = sourceLine.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 2) : 0;
  const shown = sourceLine.slice(start, start + EXCERPT_WIDTH);
  const number = String(line ?? "");
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, " ");
  return [`  ${number} | ${shown}`, `  ${" ".repeat(number.length)} | ${indent}^`];
}
