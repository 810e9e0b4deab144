/** Reads the rules that HTML attributes give a field. */
import { DEV } from "../../../observable/dev.ts";
import type { ValidationErrors } from "./check.ts";
import { Validators } from "./validators.ts";

/** The attributes that `brokenConstraint` depends on. */
export const CONSTRAINTS = "required minlength maxlength min max step pattern type multiple disabled readonly";

/**
 * How `value` breaks the constraints of `field`. The field's own `validity` will not do: it lags behind the model, and
 * checks lengths only after the user has typed.
 */
export function brokenConstraint(field: Element, value: unknown): ValidationErrors | null {
  if (field.hasAttribute("disabled") || field.hasAttribute("readonly")) return null;
  const type = field.getAttribute("type")?.toLowerCase(), isNumber = type === "number" || type === "range";
  const given = (name: string, check: (text: string) => ValidationErrors | null): ValidationErrors | null => {
    const text = field.getAttribute(name);
    return text ? check(text) : null;
  };
  // Half a date, or "1e" for a number, has no value, and would otherwise be dropped without a word.
  if ((value ?? "") === "" && (field as HTMLInputElement).validity?.badInput) return { badInput: true };
  const missing = field.hasAttribute("required") ? Validators.required(value) : null;
  if (missing || (typeof value !== "string" && typeof value !== "number") || value === "") return missing;
  const text = String(value);
  const limit = (written: string): string | number => isNumber || typeof value === "number" ? Number(written) : written;
  const addresses = type !== "email" ? [] : field.hasAttribute("multiple") ? text.split(",") : [text];
  return addresses.map((address) => Validators.email(address.trim())).find(Boolean) ??
    (type === "url" && !URL.canParse(text) ? { url: true } : null) ??
    given("minlength", (length) => Validators.minLength(Number(length))(text)) ??
    given("maxlength", (length) => Validators.maxLength(Number(length))(text)) ??
    given("min", (min) => Validators.min(limit(min))(value)) ??
    given("max", (max) => Validators.max(limit(max))(value)) ??
    given("pattern", (pattern) => matches(text, pattern) ? null : { pattern }) ??
    given("step", (step) => {
      const steps = (Number(value) - Number(field.getAttribute("min"))) / Number(step);
      return isNumber && Math.abs(steps - Math.round(steps)) > 1e-7 ? { step: Number(step) } : null;
    });
}

function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(`^(?:${pattern})$`, "v").test(text);
  } catch (error) {
    // So does the browser. The usual cause is a hyphen in a class, as in [a-z-].
    if (DEV) console.warn(`pattern="${pattern}" is ignored. In a class, escape ( ) [ { } / - and |. ${error}`);
    return true;
  }
}
