import assert from "node:assert/strict";
import { parseFormat } from "../../core/format/fields.ts";
import { format } from "../../core/format/format.ts";
import cases from "./cases.json" with { type: "json" };

function check(rows) {
  for (const [template, ...rest] of rows) assert.equal(format(template, ...rest.slice(0, -1)), rest.at(-1), template);
}

Deno.test("format gives Python's result for every recorded case", () => {
  assert.equal(cases.length, 400);
  check(cases);
});

Deno.test("rounding is exact, and ties go to the even digit", () =>
  check([
    ["{:.2f} {:.2f} {:.2f}", 0.125, 0.375, 2.675, "0.12 0.38 2.67"],
    ["{:.0f} {:.0f} {:.0e}", 0.5, 1.5, 25, "0 2 2e+01"],
    ["{:.15e}", 1e23, "9.999999999999999e+22"],
    ["{:.3g} {:.1e}", 999.5, 9.96, "1e+03 1.0e+01"],
    ["{:.20f}", 0.1, "0.10000000000000000555"],
    ["{:e}", 5e-324, "4.940656e-324"],
  ]));

Deno.test("a whole number is an int unless the spec asks for a float", () =>
  check([
    ["{} {:.1f} {:.3} {:g} {:n}", 5, 5, 5, 1e6, 1e6, "5 5.0 5.0 1e+06 1000000"],
    ["{:,} {:#x} {:.1f}", 10n ** 21n, -255n, 3n, "1,000,000,000,000,000,000,000 -0xff 3.0"],
    ["{} {}", 1e21, 0.00001, "1000000000000000000000 1e-05"],
    ["{:c} {:08,} {:#010_b}", 0x1f525, 1234, 5, "🔥 0,001,234 0b000_0101"],
  ]));

Deno.test("zeros, infinities and NaN are written as Python writes them", () =>
  check([
    ["{} {:.1f} {:z.1f} {:g} {:e}", -0, -0, -0.04, 0, 0, "0 -0.0 0.0 0 0.000000e+00"],
    ["{} {:+F} {:06,.1%}", NaN, Infinity, -Infinity, "nan +INF -0inf%"],
  ]));

Deno.test("null shows as nothing, and booleans as JavaScript writes them", () =>
  check([
    ["[{}{:.2f}{!r}{:03}]", null, undefined, null, null, "[   ]"],
    ["{} {:>6} {:d}", true, false, true, "true  false 1"],
  ]));

Deno.test("fields are found by order, number, name, attribute and index", () =>
  check([
    ["{1}{0}{1} {{{0}}}", "a", "b", "bab {a}"],
    ["{} {name}", 1, { name: "{x}" }, "1 {x}"],
    ["{0.name} {0[name]} {1[1]} {1.length}", { name: "n" }, ["a", "b"], "n n b 2"],
    ["{0.user.name}|{0[a:b]}", { user: null, "a:b": 1 }, "|1"],
    ["{:{}.{}f}|{:{fill}^5}", 1.25, 6, 1, "x", { fill: "*" }, "   1.2|**x**"],
  ]));

Deno.test("conversions come before the spec", () =>
  check([
    ["{!r} {!r} {!r}", "a\n\\", "it's", `'"`, String.raw`'a\n\\' "it's" '\'"'`],
    ["{!a} {!r}", "é日🔥", "é\u00a0", String.raw`'\xe9\u65e5\U0001f525' 'é\xa0'`],
    ["{!s:4}|{!r:>7}", 12, [1, 2], "12  |  [1,2]"],
  ]));

Deno.test("automatic numbers are settled when parsing", () => {
  assert.deepEqual(parseFormat("a{:{}}{x}{}").map((part) => part.name ?? part), ["a", 0, "x", 2]);
});

Deno.test("a mistake gives its position and the remedy", () => {
  for (
    const [template, value, position, message] of [
      ["ab {", 1, 3, /Write \{\{/],
      ["ab }", 1, 3, /Write \}\}/],
      ["{0!x}", 1, 0, /A field is/],
      ["{} {0}", 1, 3, /Number all the fields/],
      ["{} {}", 1, 3, /Pass 2 or more/],
      [" {name}", 1, 1, /Pass \{ name/],
      ["{toString}", {}, 0, /Pass \{ toString/],
      ["{:{:{}}}", 1, 4, /nest one deep/],
      ["{:q}", 1, 0, /A spec is/],
      ["{:.2f}", "1.5", 0, /Number\(\)/],
      ["{:d}", 1.5, 0, /whole number/],
      ["{:,x}", 1, 0, /cannot be grouped/],
      ["{0.constructor}", {}, 0, /out of reach/],
      ["{0[__proto__]}", {}, 0, /out of reach/],
      ["{:1000000000}", 1, 0, /within 10000/],
      ["{0:.{0}f}", 1e9, 0, /within 10000/],
    ]
  ) assert.throws(() => format(template, value), { position, message }, template);
});
