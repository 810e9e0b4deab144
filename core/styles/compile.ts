import { type Declaration, scopeAnimations } from "./animations.ts";
import { type Place, scopeSelectors } from "./selectors.ts";
import { is, isBlank, print, type Token, tokenize } from "./tokens.ts";
import { rewriteUrls } from "./urls.ts";

/** A component's sheet, confined to that component. */
export interface CompiledSheet {
  /** The attribute on the elements that the component wrote. Its host has this name followed by `-host`. */
  scope: string;
  css: string;
}

export interface SheetOptions {
  /** Gives the address to use for a relative one. Fragments, `data:` and whole addresses are left as they are. */
  rewriteUrl?: (url: string) => string;
  /** The default is made from the text of the sheet. */
  scope?: string;
  /** Hears of a rule that is valid and cannot match. */
  warn?: (warning: SheetError) => void;
}

/** A mistake in a sheet. Lines and columns count from 1. */
export class SheetError extends Error {
  override name = "SheetError";
  line: number;
  column: number;
  /** What is wrong and what to do, without the place. */
  reason: string;

  constructor(reason: string, line: number, column: number) {
    super(`Style sheet, line ${line}, column ${column}: ${reason}`);
    this.line = line;
    this.column = column;
    this.reason = reason;
  }
}

/** What a walk over the rules gathers, to be rewritten once all of it is known. */
interface Findings {
  keyframes: Token[];
  declarations: Declaration[];
}

/** Each costs a pass over the text. */
const MAX_WARNINGS = 20;
const KEYFRAMES = /^@(-\w+-)?keyframes$/;

/** Rewrites a sheet so that its selectors and keyframes belong to one component. Needs no DOM. */
export function compileSheet(source: string, options: SheetOptions = {}): CompiledSheet {
  const text = source.replace(/^\uFEFF/, "").replace(/\r\n?|\f/g, "\n");
  const scope = options.scope ?? "_" + hash(text);
  let warnings = 0;

  function mistake(offset: number, reason: string): SheetError {
    const lines = text.slice(0, offset).split("\n");
    return new SheetError(reason, lines.length, lines.at(-1)!.length + 1);
  }

  function fail(offset: number, reason: string): never {
    throw mistake(offset, reason);
  }

  function warn(offset: number, reason: string): void {
    if (warnings++ < MAX_WARNINGS) options.warn?.(mistake(offset, reason));
  }

  const tokens = tokenize(text, fail);
  const findings: Findings = { keyframes: [], declarations: [] };
  scopeRules(tokens, { scope, fail, warn, nested: false, deep: false }, findings);
  scopeAnimations(findings.keyframes, findings.declarations, scope);
  if (options.rewriteUrl) { for (const { value } of findings.declarations) rewriteUrls(value, options.rewriteUrl); }
  return { scope, css: print(tokens) };
}

/** Rewrites the rules among `tokens` in place. Inside keyframes there is no `place`: `from` and `50%` select nothing. */
function scopeRules(tokens: Token[], place: Place | undefined, findings: Findings): void {
  for (let start = 0, end = 0; start < tokens.length; start = ++end) {
    const first = tokens[start];
    if (isBlank(first)) continue;
    // A custom property's value may hold braces. Anywhere else they make a rule.
    const isCustomProperty = !!place?.nested && first.value.startsWith("--") && hasColon(tokens, start);
    while (end < tokens.length && !is(tokens[end], ";") && (isCustomProperty || !is(tokens[end], "{"))) end++;
    const head = tokens.slice(start, end);
    const body = is(tokens[end], "{") ? tokens[end].children : undefined;
    let inner = place;

    if (first.kind === "word" && first.value === "@import") {
      place?.fail(first.offset, "A component's sheet cannot use @import. Move it to the page's own sheet.");
    } else if (!body) {
      if (first.kind === "word" && hasColon(tokens, start)) {
        findings.declarations.push({ name: first, value: head.slice(1) });
      }
    } else if (first.text[0] !== "@") {
      if (place) inner = scopeHead(head, place);
    } else if (KEYFRAMES.test(first.value)) {
      const name = head.slice(1).find((token) => !isBlank(token));
      if (name?.kind === "word" || name?.kind === "string") findings.keyframes.push(name);
      inner = undefined;
    } else if (/^@scope\(?$/.test(first.value) && place) {
      // In `@scope (root) to (limit)`, the limit and the rules start from the root.
      const hasRoot = first.kind === "block" || is(head.slice(1).find((token) => !isBlank(token)), "(");
      if (!hasRoot && !place.nested) {
        // The root would be the parent of the <style>, which a constructed sheet does not have.
        first.text += ` ([${place.scope}-host])`;
        inner = { ...place, nested: true };
      }
      for (const part of head) if (part.kind === "block") inner = scopeHead(part.children, inner!);
    }
    if (body) scopeRules(body, inner, findings);
  }
}

/** Rewrites a selector list in place, and gives the place of what is nested in it. */
function scopeHead(head: Token[], place: Place): Place {
  const { text, deep } = scopeSelectors(head, place);
  head.forEach((token, i) => Object.assign(token, { kind: "word", text: i ? "" : text }));
  return { ...place, nested: true, deep };
}

function hasColon(tokens: Token[], nameAt: number): boolean {
  let next = nameAt + 1;
  while (next < tokens.length && isBlank(tokens[next])) next++;
  return is(tokens[next], ":");
}

/** FNV-1a, always seven characters long, so that no scope is the start of another. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(36).padStart(7, "0");
}
