/** The formats that a message may name, as in `{n, number, percent}` and `{d, date, short}`. */

/** Options of `Intl.NumberFormat` for a number, and of `Intl.DateTimeFormat` for a date or a time. */
export type FormatOptions = Intl.NumberFormatOptions & Intl.DateTimeFormatOptions;

export const KNOWN_STYLES = "A date or a time takes short, medium, long or full. A number takes integer, percent, " +
  "or after :: any of currency/EUR, compact-short, compact-long and a precision such as .00 or .0#.";

/** The options for that style, or undefined where it is not known. */
export function formatOptions(type: string, style: string): FormatOptions | undefined {
  if (type !== "number") {
    return /^(short|medium|long|full|)$/.test(style) ? { [`${type}Style`]: style || "medium" } : undefined;
  }
  if (!style) return {};
  if (style === "integer") return { maximumFractionDigits: 0 };
  if (style === "percent") return { style };
  const parts = style.startsWith("::") ? style.slice(2).trim().split(/\s+/).map(skeletonOptions) : [undefined];
  return parts.includes(undefined) ? undefined : Object.assign({}, ...parts);
}

function skeletonOptions(word: string): FormatOptions | undefined {
  const [, currency, length, zeros, optional] =
    /^(?:currency\/([A-Z]{3})|compact-(short|long)|\.(0{0,10})(#{0,10}))$/.exec(word) ?? [];
  if (currency) return { style: "currency", currency };
  if (length) return { notation: "compact", compactDisplay: length as "short" | "long" };
  if (zeros === undefined) return;
  return { minimumFractionDigits: zeros.length, maximumFractionDigits: zeros.length + optional.length };
}
