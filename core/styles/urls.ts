import type { Token } from "./tokens.ts";

const TAKES_URLS = /^(url|src|image|(-webkit-)?image-set)\($/;
/** Nothing, a part of the page, or a whole address: none depends on where the sheet is. */
const NOT_RELATIVE = /^($|#|\/\/|[a-z][a-z\d+.-]*:)/i;

/** Passes each relative address in a declaration's value through `rewrite`. */
export function rewriteUrls(tokens: Token[], rewrite: (url: string) => string, stringsAreUrls = false): void {
  for (const token of tokens) {
    if (token.kind === "block") rewriteUrls(token.children, rewrite, TAKES_URLS.test(token.value));
    if (token.kind !== "url" && !(token.kind === "string" && stringsAreUrls)) continue;
    const url = token.value.trim();
    const rewritten = NOT_RELATIVE.test(url) ? url : rewrite(url);
    if (rewritten === url) continue;
    const quoted = `"${
      rewritten.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)
    }"`;
    token.text = token.kind === "url" ? `url(${quoted})` : quoted;
  }
}
