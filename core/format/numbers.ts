/** Writes a finite, non-negative number in one of Python's float styles: `e`, `f`, `g`, or none. */
export function writeFloat(value: number, style: string, precision: number | undefined, keepPoint: boolean): string {
  let [digits, exponent] = split(value.toExponential());
  let scientific = style === "e";
  if (style === "f") {
    const places = precision ?? 6;
    digits = round(value, places).padStart(places + 1, "0");
    exponent = digits.length - places - 1;
  } else if (style || precision !== undefined) {
    const count = scientific ? (precision ?? 6) + 1 : (precision ?? 6) || 1;
    // The shortest form can overstate the exponent: 1e23 is really 9.99…e22.
    exponent = split(value.toExponential(30))[1];
    digits = round(value, count - 1 - exponent).padEnd(count, "0");
    if (digits.length > count) exponent++;
    digits = digits.slice(0, count);
    if (!scientific && !keepPoint) digits = digits.slice(0, digits.split("").findLastIndex((d) => d !== "0") + 1);
    scientific ||= exponent < -4 || exponent >= (style ? count : count - 1);
  } else {
    scientific = exponent < -4 || exponent >= 16;
  }

  const point = scientific ? 1 : exponent + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  let fraction = point > 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  if (!style && !scientific) fraction ||= "0";
  const suffix = scientific ? (exponent < 0 ? "e-" : "e+") + String(Math.abs(exponent)).padStart(2, "0") : "";
  return whole + (fraction || keepPoint ? "." : "") + fraction + suffix;
}

/** Puts `separator` between groups of `size` digits, after adding zeros until the result is `width` long. */
export function group(digits: string, separator: string, size: number, width: number): string {
  digits = digits.padStart(width - Math.floor((width - 1) / (size + 1)), "0");
  let grouped = "";
  for (let end = digits.length; end > 0; end -= size) {
    grouped = (end > size ? separator : "") + digits.slice(Math.max(end - size, 0), end) + grouped;
  }
  return grouped;
}

function split(exponential: string): [digits: string, exponent: number] {
  const [mantissa, exponent] = exponential.split("e");
  return [mantissa.replace(".", ""), Number(exponent)];
}

/** The digits of `value` × 10^`places`, rounded exactly and with ties to even, which `toFixed` does not do. */
function round(value: number, places: number): string {
  let doublings = 0;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  const scale = 10n ** BigInt(Math.abs(places));
  const numerator = BigInt(value) * (places > 0 ? scale : 1n);
  const denominator = (places > 0 ? 1n : scale) << BigInt(doublings);
  const quotient = numerator / denominator;
  const roundsUp = numerator % denominator * 2n + quotient % 2n > denominator;
  return String(roundsUp ? quotient + 1n : quotient);
}
