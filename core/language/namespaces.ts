/** The rules by which the HTML parser gives namespaces. Undefined stands for HTML. */

export type Foreign = "svg" | "math";

/** The namespace of what an element of SVG or MathML holds. `encoding` is its attribute of that name. */
export function namespaceBelow(namespace: Foreign, tag: string, encoding?: string | null): Foreign | undefined {
  const holdsHtml = namespace === "svg" ? /^(foreignObject|desc|title)$/i.test(tag) : /^m([inos]|text)$/.test(tag) ||
    (tag === "annotation-xml" && /^(text\/html|application\/xhtml\+xml)$/i.test(encoding!));
  return holdsHtml ? undefined : namespace;
}

/** Whether `tag` is HTML wherever it stands. The parser ends the open elements of SVG and MathML at it. */
export function isAlwaysHtml(tag: string): boolean {
  return /^(b|big|blockquote|br|center|code|d[dlt]|div|em|embed|h[1-6r]|i|img|li|listing|menu|meta|nobr|[ou]l|p|pre|ruby|s|small|span|strike|strong|su[bp]|table|tt|u|var)$/
    .test(tag);
}

/** Whether only MathML has an element of that name. */
export function isMathTag(tag: string): boolean {
  return /^(m(ath|[inos]|text|row|frac|sqrt|root|su[bp]|subsup|under|over|underover|table|t[dr]|space|style|padded|phantom|error|(multi|pre)scripts|enclose|action|glyph|alignmark)|semantics|annotation(-xml)?)$/
    .test(tag);
}
