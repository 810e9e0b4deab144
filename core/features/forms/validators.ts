import type { ValidationErrors, Validator } from "./check.ts";
import { HAS_SCHEMA, schemaValidator, type StandardSchema } from "./schema.ts";

/**
 * A validator that answers at once.
 *
 * @internal
 */
type Rule<T> = (value: T | null | undefined) => ValidationErrors | null;

/**
 * The validators that come with the framework. All but `required` and `schema` let an empty value pass.
 *
 * @internal
 */
export interface StandardValidators {
  /** Refuses null, blank text, an empty list or set, and false, with `{ required: true }`. */
  readonly required: Rule<unknown>;
  /** Refuses what is no e-mail address by the rule of HTML, with `{ email: true }`. */
  readonly email: Rule<string>;
  /** Refuses a shorter text or list, with `{ minLength: length }`. */
  minLength(length: number): Rule<string | readonly unknown[]>;
  /** Refuses a longer text or list, with `{ maxLength: length }`. */
  maxLength(length: number): Rule<string | readonly unknown[]>;
  /** Refuses a smaller value, with `{ min: limit }`. Text, such as an ISO date, is compared as text. */
  min<T extends number | string>(limit: T): Rule<T extends number ? number : string>;
  /** Refuses a greater value, with `{ max: limit }`. Text, such as an ISO date, is compared as text. */
  max<T extends number | string>(limit: T): Rule<T extends number ? number : string>;
  /** Refuses text that does not match, with `{ pattern }`. A pattern given as text must match all of it. */
  pattern(pattern: RegExp | string): Rule<string>;
  /**
   * Refuses what a Standard Schema refuses, with `{ schema: messages }`. On a group or an array, each issue goes to the
   * control at its path.
   *
   * @example
   * ```ts
   * import { FormControl, FormGroup, Validators } from "antylar";
   * import assert from "node:assert/strict";
   * import { z } from "npm:zod@4.6.7";
   *
   * const person = z.object({ name: z.string().min(1, "Enter a name.") });
   * const form = new FormGroup({ name: new FormControl("") }, Validators.schema(person));
   * assert.deepEqual(form.controls.name.errors, { schema: ["Enter a name."] });
   * ```
   */
  schema(schema: StandardSchema): Validator<unknown>;
}

function rule<T>(errors: ValidationErrors, passes: (value: T) => boolean): Rule<T> {
  return (value) => value == null || value === "" || passes(value) ? null : errors;
}

function isMissing(value: unknown): boolean {
  if (typeof value === "string") return !value.trim();
  return value == null || value === false || ((Array.isArray(value) || value instanceof Set) && ![...value].length);
}

function isEmail(text: string): boolean {
  const [name, host, ...more] = text.split("@");
  const isLabel = (label: string): boolean => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label);
  return host !== undefined && !more.length && /^[\w.!#$%&'*+/=?^`{|}~-]+$/.test(name) &&
    host.split(".").every(isLabel);
}

/**
 * The common validators. The error of each has the validator's name, and holds its limit.
 *
 * @example
 * ```ts
 * import { FormControl, Validators } from "antylar";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(new FormControl(12, Validators.min(18)).errors, { min: 18 });
 * ```
 */
export const Validators: StandardValidators = {
  required: (value) => isMissing(value) ? { required: true } : null,
  email: (value) => rule({ email: true }, isEmail)(value),
  minLength: (minLength) => rule({ minLength }, (value) => value.length >= minLength),
  maxLength: (maxLength) => rule({ maxLength }, (value) => value.length <= maxLength),
  min: (min) => rule<number | string>({ min }, (value) => value >= min),
  max: (max) => rule<number | string>({ max }, (value) => value <= max),
  pattern(pattern): Rule<string> {
    const expression = typeof pattern === "string" ? new RegExp(`^(?:${pattern})$`, "u") : pattern;
    // Unlike test(), search() does not go on from where a global expression last matched.
    return rule({ pattern }, (value) => String(value).search(expression) >= 0);
  },
  schema: (schema) => HAS_SCHEMA ? schemaValidator(schema) : undefined as never,
};
