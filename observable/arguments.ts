/** Checks that fail where a chain is built, and not later and far away, where it runs. Call them behind `DEV`. */
import { isPlainObject } from "./plain_object.ts";

/** A value as an error message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value) return Array.isArray(value) ? "an array" : "an object";
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export function expectFunction(value: unknown, method: string): void {
  if (typeof value !== "function") throw new TypeError(`${method}() takes a function, but got ${describe(value)}.`);
}

export function expectNumber(value: unknown, method: string, unit = "a number of milliseconds"): void {
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new TypeError(`${method}() takes ${unit}, but got ${describe(value)}.`);
  }
}

/** AnPyLar passes arguments by keyword, which people translate as an object. */
export function refuseKeywords(args: unknown[], method: string, form: string): void {
  if (args.some(isPlainObject)) throw new TypeError(`${method}() takes no object of keywords. Write ${form}.`);
}

export function expectObserver(observer: unknown, method: string): void {
  if (observer == null || typeof observer === "function") return;
  if (typeof observer === "object" && ["next", "error", "complete"].some((name) => name in observer)) return;
  throw new TypeError(
    `${method}() takes a function or an object with next, error or complete, but got ${describe(observer)} with none.`,
  );
}
