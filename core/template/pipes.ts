/** The built-in pipes. Each shows nothing for null and undefined, and follows the locale where that matters. */
import { DEV } from "../../observable/dev.ts";
import { currentLocale } from "../format/locale.ts";

type Amount = number | bigint | string | null | undefined;
/** A number of fraction digits, or any options of `Intl.NumberFormat`. */
type Digits = number | Intl.NumberFormatOptions;

/** The date alone, or with "Time" the time as well, in that length. "time" is the time alone. */
export type DateStyle = `${"short" | "medium" | "long" | "full"}${"" | "Time"}` | "time";

const formats = /* @__PURE__ */ new Map<string, unknown>();

// Making an Intl format takes far longer than using one.
function formatFor<Format, Options>(
  Kind: new (locale?: string, options?: Options) => Format,
  options: Options,
): Format {
  const locale = currentLocale(), key = JSON.stringify([Kind.name, locale, options]);
  if (!formats.has(key)) formats.set(key, new Kind(locale, options));
  return formats.get(key) as Format;
}

function formatNumber(value: Amount, digits: Digits | undefined, style?: Intl.NumberFormatOptions): string {
  if (value == null || value === "") return "";
  const options = typeof digits === "number"
    ? { minimumFractionDigits: digits, maximumFractionDigits: digits }
    : digits;
  return formatFor(Intl.NumberFormat, { ...style, ...options }).format(value as number);
}

export function upper(text: string | null | undefined): string {
  return String(text ?? "").toLocaleUpperCase(currentLocale());
}

export function lower(text: string | null | undefined): string {
  return String(text ?? "").toLocaleLowerCase(currentLocale());
}

export function number(value: Amount, digits?: Digits): string {
  return formatNumber(value, digits);
}

export function currency(value: Amount, code = "USD", digits?: Digits): string {
  return formatNumber(value, digits, { style: "currency", currency: code });
}

export function percent(value: Amount, digits?: Digits): string {
  return formatNumber(value, digits, { style: "percent" });
}

export function date(
  value: Date | number | string | null | undefined,
  style: DateStyle | Intl.DateTimeFormatOptions = "medium",
): string {
  if (value == null || value === "") return "";
  // A date with no time, as a date input gives it, means that day here. JavaScript would take it for UTC.
  const moment = new Date(typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value) ? `${value}T00:00` : value);
  if (isNaN(moment.getTime())) {
    throw new RangeError(`date: "${value}" is no date.${DEV ? " Give a Date, a number or ISO 8601 text." : ""}`);
  }
  return formatFor(Intl.DateTimeFormat, typeof style === "string" ? dateOptions(style) : style).format(moment);
}

function dateOptions(style: string): Intl.DateTimeFormatOptions {
  if (style === "time") return { timeStyle: "short" };
  if (DEV && !/^(short|medium|long|full)(Time)?$/.test(style)) {
    throw new RangeError(
      `date: unknown style "${style}". Use short, medium, long, full, shortTime, time, or Intl options.`,
    );
  }
  const [length, time] = style.split("T");
  return { dateStyle: length as "short", timeStyle: time ? "short" : undefined };
}

export function json(value: unknown, indent = 2): string {
  return JSON.stringify(value, null, indent) ?? "";
}
