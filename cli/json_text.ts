import { placeAt, UserError } from "./user_error.ts";

/** Parses the JSON in one of the user's files. A mistake is a `UserError` with its place. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const offset = lengthOfValidStart(text);
    const found = offset < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(offset)!)) : "the end";
    const remedy = "JSON needs double quotes, and allows no comments and no comma before a closing bracket.";
    throw new UserError(`This is not JSON: ${found} comes unexpectedly. ${remedy}`, placeAt(file, text, offset));
  }
}

/** The engine gives a position for some mistakes only, so this looks for the longest start that is merely cut short. */
export function lengthOfValidStart(text: string): number {
  let valid = 0, invalid = text.length + 1;
  while (invalid - valid > 1) {
    const length = (valid + invalid) >>> 1;
    if (couldGoOn(text.slice(0, length))) valid = length;
    else invalid = length;
  }
  return valid;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as Error;
    return message.startsWith("Unexpected end") || Number(/JSON at position (\d+)/.exec(message)?.[1]) >= start.length;
  }
}
