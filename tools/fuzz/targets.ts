import { failIn } from "../../cli/check/syntax/markup.ts";
import { parseTemplate } from "../../cli/check/syntax/parse.ts";
import { fileText } from "../../cli/source/static_text.ts";
import { FormatError } from "../../core/format/fields.ts";
import { format } from "../../core/format/format.ts";
import { compileSheet, SheetError } from "../../core/styles/compile.ts";
import { TemplateError } from "../../core/compiler/error.ts";
import { ExpressionParser } from "../../core/compiler/expression_parser.ts";
import { compileTemplate } from "../../core/compiler/jit.ts";
import { formatAddress, parseAddress, resolveLink } from "../../router/address.ts";
import type { Target } from "./engine.ts";

const words = (text: string): string[] => [...text.trim().split(/\s+/), " ", "\n"];

const EXPRESSION_PIECES = words(
  "( ) [ ] { } , ; : ? ?. ?? . ... => = += == === < > ! + - ++ * ** / | || && ' \" ` ${ \\ \\u \\u{ \\x 1 .5 1e 0x 1n " +
    "a b_ $event this. new typeof in of null true constructor // /*",
);

function isTemplateRefusal(error: unknown, input: string): boolean {
  return error instanceof TemplateError && error.offset >= 0 && error.offset <= input.length;
}

const TEMPLATE: Target = {
  run: (input) => compileTemplate(input, "Fuzzed"),
  isRefusal: isTemplateRefusal,
  samples: [
    `<ul #list><li *_for="row of rows" *_key=row.id [class.on]="row.on" (click.stop)="pick(row)">{row.n:,.2f} &amp; {{</ul>`,
    `<h1 [title] {n}="a">{} {n}</h1><p *_if="a">x<p *_else i18n>y<br></p><!-- z --><slot name=s>f</slot><input *_fmtvalue="a_">`,
    `<table><tr is=a-b [(v)]="w"><td>{a | upper}</table><svg viewBox="0 0 1 1"><g/></svg><textarea>\n{a}</textarea>`,
    `<p i18n="m|d" [a] i18n-title title="t">x {} <b>{n | number}</b><i *_if="a" i18n>y</i></p><a-b><i slot=s /></a-b>`,
    `<template *_switch="a"><b *_case="1" *_raw>{</b><pre *_default *_style.color="a, 'red'">\n</pre></template>`,
  ],
  pieces: [
    ...EXPRESSION_PIECES,
    ...words(
      `< > </ /> <p> </p> <b> </b> <li> <td> <table> <svg> <template> <slot> <style> <!-- --> <![CDATA[ & &# &lt; {a} {} {{`,
    ),
    ...[` a="b"`, ` [a]="b"`, ` (a)="b"`, ` *_if="a"`, " *_else", ` *_for="a of b"`, " #a", `<p *_if="a"></p>`],
    ...[" i18n", " [a]", `<p *_else *_if="a"></p>`, "<b>x</b>", "{a + 1}", "{a | async}", "<textarea>", "a => "],
  ],
};

/** The parsers that the project wrote, by the name that the task takes. */
export const TARGETS: Record<string, Target> = {
  format: {
    run: (input) => format(input, 12, -0.125, "é🔥", 10n ** 20n, [7, null], NaN, { a: { b: 1e300 }, w: 9 }),
    isRefusal: (error, input) => error instanceof FormatError && error.position >= 0 && error.position < input.length,
    samples: ["{} and {:+08,.2f} {!r:*^9}", "{{{a.b:.3e}}} {4[0]:#x} {3:_}", "{0:{w}.{4[0]}g} {2!a} {5:z%}"],
    pieces: words("{ } {{ }} {} {0} {: : ! !r . [ ] a w 0 1 9 99999 < ^ = + z # , _ .2 b c d e f g n s X % __proto__"),
  },
  css: {
    run(input) {
      const { css } = compileSheet(input, { rewriteUrl: (url) => "/" + url });
      try {
        compileSheet(css);
      } catch (error) {
        // Scoping adds up to two levels of brackets, so its result may be past the limit that the sheet kept.
        const { reason } = error as SheetError;
        if (!/nest more|needs a selector|not a selector|cannot hold/.test(reason)) {
          throw new Error(`Broken output: ${reason}`);
        }
      }
    },
    isRefusal: (error, input) =>
      error instanceof SheetError && error.column >= 1 && error.line <= input.split(/\r\n?|[\n\f]/).length,
    samples: [
      `a>b:not(.c,.d e)::before,[f="]"]{content:"}";&:hover{top:0}g{--h:{i:j}}}`,
      ":host(.a) :deep(b,c),:global(.d) e:has(>f):nth-child(2n of g){b:url(x.png),image-set('y' 1x)}",
      "@media (width>1px){@scope (a) to (b){c{animation:1s k,var(--v,k);--v:k}}}/* z */@keyframes k{50%{top:0}}",
    ],
    pieces: words(
      `{ } ( ) [ ] , ; : :: & > + * a .b #c " ' \\ \\31 /* */ url( var( --v --v: k :is( :not( :has( :host :host( :deep( :global( ` +
        ":deep(a) :host-context( of a{ a{} @media @scope @keyframes @import animation: !important",
    ),
  },
  url: {
    run(input) {
      const follow = (link: string) => formatAddress(resolveLink(link, [], parseAddress("/")));
      const written = follow("/" + input);
      if (follow(written) !== written) {
        throw new Error("The address changes when it is read back.");
      }
    },
    // Any text is an address.
    isRefusal: () => false,
    samples: ["/detail/a%20b;pyd=13;x=%3B?q=1+2&r=%26#top", "../é/./🔥;a;=b?&&=#%"],
    pieces: words("/ // ; = ? & # % %2 %2e %2F %ff %E2%82 . .. + a __proto__ \ud800 \\"),
  },
  expression: {
    run: (input) => new ExpressionParser(input, 0, input.length, failIn(input)).statements(),
    isRefusal: isTemplateRefusal,
    samples: [
      "a?.b[0](1, ...c) ?? -(d ** 2) | date('short')",
      "rows.filter((row, i) => !row.done && i < 1e3).length ? `x${{ a: [1], b }.a}\\n` : 'y'; n += 1",
    ],
    pieces: EXPRESSION_PIECES,
  },
  template: TEMPLATE,
  // How the command of this name reads a template: it goes on past mistakes, and looks for other frameworks' syntax.
  check: {
    run: (input) => parseTemplate(fileText("file:///fuzzed.html", input)),
    isRefusal: () => false,
    samples: [
      ...TEMPLATE.samples,
      `<p title="{a}" onclick="b()">{{ a }}</p>`,
      `@if (a) { <b *ngFor="let a of b"></b> }`,
    ],
    pieces: [
      ...TEMPLATE.pieces,
      "{{ a }}",
      "{a +}",
      "@if (",
      "@let a =",
      "{#if",
      ` :a="b"`,
      ` title="{a}"`,
      ` [a]="+"`,
    ],
  },
};
