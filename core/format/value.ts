import { DEV } from "../../observable/dev.ts";
import { group, writeFloat } from "./numbers.ts";

/** The greatest width or precision. */
const MAX_SIZE = 10_000;
const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([bcdeEfFgGnosxX%]?)$/su;
const RADIXES: Record<string, number> = { b: 2, o: 8, x: 16 };

/** Writes one value by a spec of Python's format mini-language, after the conversion `r`, `s` or `a`, if any. */
export function formatValue(value: unknown, spec: string, conversion?: string): string {
  if (conversion && value != null) value = conversion === "s" ? formatValue(value, "") : represent(value, conversion);
  if (!spec && (typeof value !== "number" || Number.isSafeInteger(value))) return String(value ?? "");

  function refuse(remedy: string | false): never {
    throw new RangeError(`Cannot format with "${spec}". ${remedy || ""}`);
  }

  const [, givenFill, givenAlign, sign, noMinusZero, alternate, zero, widthText, separator, precisionText, type] =
    SPEC.exec(spec) ??
      refuse(DEV && "A spec is [[fill]align][sign][z][#][0][width][,|_][.precision][type], as in >10,.2f.");
  const width = Number(widthText);
  const precision = precisionText ? Number(precisionText) : undefined;
  if (width > MAX_SIZE || precision! > MAX_SIZE) refuse(DEV && `Keep width and precision within ${MAX_SIZE}.`);
  const fill = givenFill ?? zero ?? " ";
  if (value == null) return (givenFill ?? " ").repeat(width);
  if (typeof value === "boolean" && type && type !== "s") value = Number(value);

  if (typeof value !== "number" && typeof value !== "bigint") {
    if ((type && type !== "s") || sign || noMinusZero || alternate || separator || givenAlign === "=") {
      refuse(DEV && `That spec is for numbers, and the value is of type ${typeof value}. Convert it with Number().`);
    }
    return pad("", [...String(value)].slice(0, precision).join(""), fill, givenAlign ?? "<", width);
  }

  const style = type.toLowerCase();
  const isWhole = typeof value === "bigint" || Number.isInteger(value);
  const asInteger = /[bcdox]/.test(style) || (isWhole && !/[efg%]/.test(style) && !precisionText && !noMinusZero);
  const radix = RADIXES[style];
  const align = givenAlign ?? (zero ? "=" : ">");
  if (style === "s") refuse(DEV && "That spec is for text. Leave out the s, or convert with !s.");
  if (asInteger && (!isWhole || precisionText || noMinusZero)) {
    refuse(DEV && `Type ${type} takes a whole number, and no precision or z. Use f, as in .0f.`);
  }
  if (separator && (/[cn]/.test(style) || (radix && separator === ","))) {
    refuse(DEV && `Type ${type} cannot be grouped with "${separator}".`);
  }

  let negative = value < 0;
  let digits = "";
  let rest = "";
  if (style === "c") {
    if (sign || alternate || negative || value > 0x10ffff) {
      refuse(DEV && "Type c takes a code point, and no sign or #.");
    }
    rest = String.fromCodePoint(Number(value));
  } else if (asInteger) {
    digits = BigInt(negative ? -value : value).toString(radix);
  } else {
    const size = Math.abs(Number(value)) * (style === "%" ? 100 : 1);
    const floatStyle = style === "%" ? "f" : style === "n" ? "g" : style;
    const text = isFinite(size) ? writeFloat(size, floatStyle, precision, !!alternate) : size ? "inf" : "nan";
    negative = (negative || Object.is(value, -0)) && !(noMinusZero && parseFloat(text) === 0);
    digits = /\d*/.exec(text)![0];
    rest = text.slice(digits.length) + (style === "%" ? "%" : "");
  }

  const cased = (text: string) => type === style ? text : text.toUpperCase();
  const prefix = (negative ? "-" : sign === "-" ? "" : sign ?? "") + (alternate && radix ? "0" + type : "");
  if (separator && digits) {
    const zeroPadded = fill === "0" && align === "=";
    digits = group(digits, separator, radix ? 4 : 3, zeroPadded ? width - prefix.length - rest.length : 0);
  }
  return pad(prefix, cased(digits + rest), fill, align, width);
}

function pad(prefix: string, text: string, fill: string, align: string, width: number): string {
  const room = width && Math.max(width - [...prefix + text].length, 0);
  if (align === "=") return prefix + fill.repeat(room) + text;
  const left = align === "<" ? 0 : align === "^" ? room >> 1 : room;
  return fill.repeat(left) + prefix + text + fill.repeat(room - left);
}

/** `!r` and `!a`: text in quotes as Python writes it, and objects as JSON. */
function represent(value: unknown, conversion: string): string {
  let text: string;
  if (typeof value === "string") {
    const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
    text = quote + value.replace(/\\|(?! )[\p{C}\p{Z}]/gu, escape).replaceAll(quote, "\\" + quote) + quote;
  } else {
    text = typeof value === "object" ? JSON.stringify(value) : formatValue(value, "");
  }
  return conversion === "a" ? text.replace(/[^ -~]/gu, escape) : text;
}

function escape(character: string): string {
  const code = character.codePointAt(0)!;
  const [letter, length] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return "\\" + ("\\ntr"["\\\n\t\r".indexOf(character)] ?? letter + code.toString(16).padStart(length, "0"));
}
