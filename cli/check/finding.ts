import { describePlace, type Place, UserError } from "../user_error.ts";

/** Something that is valid, and probably not meant. It fails only a check with `--strict`. */
export class Warning extends UserError {
  constructor(reason: string, place: Place) {
    super(`Warning: ${reason}`, place);
  }
}

/** A mistake in a template. One about a whole expression knows where that ends. */
export class TemplateProblem extends UserError {
  constructor(message: string, place: Place, readonly end?: Place) {
    super(message, place);
  }
}

/** What a check has found, and how much it has looked at. */
export interface Findings {
  /** In the order of their places. */
  problems: UserError[];
  /** Warnings, and what could not be checked. */
  notes: UserError[];
  modules: number;
  templates: number;
}

/** Sorts findings, and keeps the first for each place: a template that several classes share is checked for each. */
export function inOrder(findings: UserError[]): UserError[] {
  const byPlace = Map.groupBy(findings, ({ place, message }) => place.line ? describePlace(place) : message);
  return [...byPlace].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })).map(([, [first]]) => first);
}

/** The offset of a place in the text of its file. */
export function offsetOfPlace(text: string, { line = 1, column = 1 }: Place): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = text.indexOf("\n", start) + 1 || text.length;
  return start + column - 1;
}
