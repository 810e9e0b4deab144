import assert from "node:assert/strict";
import { compileSheet, SheetError } from "../../core/styles/compile.ts";

/** In the expected text, § is the mark of the component's own elements. Without one, nothing changes. */
function check(rows, options?) {
  for (const [source, expected = source] of rows) {
    const { css } = compileSheet(source, { scope: "_s", ...options });
    assert.equal(css.replaceAll(":where([_s])", "§"), expected);
  }
}

const selectors = (rows) => check(rows.map((row) => row.map((selector) => selector + "{}")));

Deno.test("every compound is marked, before any pseudo-element", () =>
  selectors([
    ["a, b>c + .d~*  #e[f='],{']", "a§, b§>c§ + .d§~*§  #e[f='],{']§"],
    [
      "a:hover::before, p:AFTER, ::selection, x::part(y):focus",
      "a:hover§::before, p§:AFTER, §::selection, x§::part(y):focus",
    ],
    [String.raw`.a\:b.w-\(1\,2\),.\31 0 i,.é\ x`, String.raw`.a\:b.w-\(1\,2\)§,.\31 0§ i§,.é\ x§`],
    ["a/* , */.b /**/ c", "a.b§  c§"],
    [":root, &", ":root§, &§"],
  ]));

Deno.test("selectors inside pseudo-classes are scoped evenly", () =>
  selectors([
    [":is(a, b c) d", ":is(a, b§ c)§ d§"],
    ["a:not(.b,.c>.d )", "a:not(.b,.c§>.d )§"],
    ["a:has(> b, c d)", "a:has(> b§, c§ d§)§"],
    ["a:nth-child(2n + 1):nth-child(2 of b c):lang(de, en)", "a:nth-child(2n + 1):nth-child(2 of b§ c):lang(de, en)§"],
  ]));

Deno.test(":host, :deep() and :global() reach further", () =>
  selectors([
    [":host, :host(.a) > b, :host:not(.c)::after", "[_s-host], [_s-host]:is(.a) > b§, [_s-host]:not(.c)::after"],
    [":host-context(.dark) a", "[_s-host]:is(:is(.dark),:is(.dark) *) a§"],
    [":is(:host, a) b", ":is([_s-host], a§) b§"],
    ["a :deep(b c) d, a:deep(b):hover, a > :deep(b, c)", "a§ b c d, a§ b:hover, a§ > :is(b, c)"],
    [":deep(> a), a:has(:deep(b))", ":where([_s-host]) > a, a:has(b)§"],
    [":global(body.dark) a, :global(a):hover, a:global(.b)", "body.dark a§, a:hover, a:is(.b)§"],
  ]));

Deno.test("nested rules and rules inside at-rules are scoped", () =>
  check([
    ["a{color:red;b:hover{top:0}&.c,.d &,>e{top:0}left:0}", "a§{color:red;b:hover§{top:0}&.c,.d§ &,>e§{top:0}left:0}"],
    [":host{&:hover{}:deep(a){b{}& c{}d &{}}}", "[_s-host]{&:hover{}a{b{}& c{}d§ &{}}}"],
    [
      "@layer x,y;@layer x{@media(width>1px){a{@container (width>0){top:0;b{}}}}}",
      "@layer x,y;@layer x{@media(width>1px){a§{@container (width>0){top:0;b§{}}}}}",
    ],
    ["@supports selector(a b){@starting-style{a{}}}", "@supports selector(a b){@starting-style{a§{}}}"],
    ["@scope (.a) to (:scope > .b){:scope{}c{}}", "@scope (.a§) to (:scope > .b§){:scope{}c§{}}"],
    ["@font-face{font-family:a;src:local(b)}@property --x{syntax:'<length>';inherits:false}@page :first{@top-left{top:0}}"],
  ]));

Deno.test("rules for the page's view transitions stay as they are, and those for an element's are scoped", () =>
  selectors([
    ["::view-transition, ::view-transition-group(a), *::view-transition-image-pair(*.b), ::VIEW-TRANSITION-NEW(c):only-child"],
    ["html::view-transition-old(a), :root.back::view-transition-new(a), html[dir=rtl]::view-transition"],
    [
      ":active-view-transition a, html:active-view-transition-type(b) a",
      ":active-view-transition a§, html:active-view-transition-type(b) a§",
    ],
    [".a::view-transition-old(b)", ".a§::view-transition-old(b)"],
  ]));

Deno.test("at-rules without selectors stay as they are, and @scope without a root starts at the host", () =>
  check([
    ["@view-transition{navigation:auto}@position-try --a{top:0}@counter-style b{system:cyclic;symbols:'x'}"],
    ["@font-feature-values A{@styleset{b:1}}@font-palette-values --c{font-family:A}@function --d(--e){result:1}"],
    ["@scope{a{}:scope{}}", "@scope ([_s-host]){a§{}:scope{}}"],
    ["@scope to (b){a{}}", "@scope ([_s-host]) to (b§){a§{}}"],
  ]));

Deno.test("a rule for :root, html or body gets a warning that names :global()", () => {
  const warnings = [];
  const sheet =
    ":root{}\nHTML.dark a, :is(body) b{}\n:global(body) a, :host-context(body.dark), .body, html::view-transition{}";
  compileSheet(sheet, {
    warn: ({ line, column, reason }) => warnings.push([line, column, /:global\(.*?\)/.exec(reason)[0]]),
  });
  assert.deepEqual(warnings, [[1, 1, ":global(:root)"], [2, 1, ":global(HTML.dark)"], [2, 18, ":global(body)"]]);
});

Deno.test("strings, comments, addresses and custom properties are left alone", () => {
  const body = String.raw`{content:"}\";{" '/*';/* a{'} */top:url(data:a;b{/*,);--x:{a{b:c}};--y : a{}}`;
  check([["/* b{} */a" + body, "/* b{} */a§" + body]]);
});

Deno.test("keyframes get the scope, and so do the sheet's uses of them", () =>
  check([
    [
      "a{animation:1s pulse,fade 2s}@keyframes pulse{from{top:0}50.5%{top:1px}}",
      "a§{animation:1s pulse_s,fade 2s}@keyframes pulse_s{from{top:0}50.5%{top:1px}}",
    ],
    [
      `@-webkit-keyframes "a b"{}a{-webkit-animation-name:'a b',a\\ b}`,
      `@-webkit-keyframes "a b_s"{}a§{-webkit-animation-name:'a b_s',a\\ b_s}`,
    ],
    [
      "@keyframes ease{}a{animation:ease 1s ease;animation-name:ease;transition:ease}",
      "@keyframes ease_s{}a§{animation:ease 1s ease_s;animation-name:ease_s;transition:ease}",
    ],
    [
      "@keyframes p{}a{--a:var(--b);--b:p;--c:p;animation:var(--a,p) P}",
      "@keyframes p_s{}a§{--a:var(--b);--b:p_s;--c:p;animation:var(--a,p_s) P}",
    ],
  ]));

Deno.test("relative addresses are rewritten, wherever a value holds one", () =>
  check([
    [String.raw`a{b:URL( x\ y.png ),url('z')}`, `a§{b:url("/in/x y.png"),url("/in/z")}`],
    [
      `a{b:image-set("x" 1x type("image/png"),url(y) 2x);content:"z"}`,
      `a§{b:image-set("/in/x" 1x type("image/png"),url("/in/y") 2x);content:"z"}`,
    ],
    [`@font-face{src:url('a"b') format("woff")}`, String.raw`@font-face{src:url("/in/a\22 b") format("woff")}`],
    ["@keyframes k{to{b:url(x)}}", `@keyframes k_s{to{b:url("/in/x")}}`],
    ["@namespace s url(x);@font-face{src:url(#a),url(data:b),url(https://example.com/c),url()}"],
  ], { rewriteUrl: (url) => "/in/" + url }));

Deno.test("the scope depends on the text, but not on line ends or a byte-order mark", () => {
  const clean = compileSheet("a {\n}\n");
  assert.match(clean.scope, /^_[a-z\d]{7}$/);
  assert.deepEqual(compileSheet("\uFEFFa {\r\n}\r\n"), clean);
  assert.notEqual(compileSheet("b {\n}\n").scope, clean.scope);
});

Deno.test("a mistake gives its line, column and remedy", () => {
  for (
    const [source, line, column, message] of [
      ["a {}\r\n  @import 'b.css';", 2, 3, /page's own sheet/],
      ["a {\n  b {}", 1, 3, /Add \}/],
      ["a { top: calc(1px }", 1, 10, /Add \)/],
      ["a {}}", 1, 5, /closes nothing/],
      ["a { content: 'b\n' }", 1, 14, /Close it with '/],
      ["\n/* a", 2, 1, /\*\//],
      ["a { b: url(c d) }", 1, 8, /in quotes/],
      ["a ::ng-deep b {}", 1, 3, /:deep\(/],
      [":global .a {}", 1, 2, /:global\(\.name\)/],
      [":deep( ) {}", 1, 2, /:deep\(\.name\)/],
      [":deep(a{} b) {}", 1, 8, /Close the bracket/],
      ["a{".repeat(100_000), 1, 130, /64 deep/],
    ]
  ) assert.throws(() => compileSheet(source), { constructor: SheetError, line, column, message }, source.slice(0, 40));
});

Deno.test("a sheet with a large embedded file or many rules compiles", () => {
  const data = "A".repeat(20_000_000);
  assert.ok(compileSheet(`a{b:url(data:${data});c:"${data}"}`).css.length > 2 * data.length);
  assert.equal(compileSheet("a,b{}".repeat(20_000)).css.split(":where").length, 40_001);
});

Deno.test("a pseudo-class whose name ends in an escaped bracket is no function", () => {
  for (const name of ["not", "is", "has", "host", "deep", "nth-child"]) {
    assert.equal(compileSheet(`a:${name}\\(.c{}`, { scope: "_s" }).css, `a:${name}\\(.c:where([_s]){}`);
  }
});
