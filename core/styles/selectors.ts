import { type Fail, is, print, splitList, type Token, wrap } from "./tokens.ts";

/** Where a selector stands. */
export interface Place {
  scope: string;
  fail: Fail;
  warn(offset: number, reason: string): void;
  /** Inside another rule or `@scope`, where `&` and `:scope` stand for something that is scoped already. */
  nested: boolean;
  /** Inside a rule that ends in `:deep()`. */
  deep: boolean;
}

/** Pseudo-classes whose argument describes the element that they are on. */
const SAME_ELEMENT = /^(is|where|not|matches|-webkit-any)\($/;
const NTH = /^nth-(last-)?child\($/;
const ONE_COLON_ELEMENTS = /^(before|after|first-line|first-letter)$/;
const VIEW_TRANSITION = /^(active-)?view-transition/;
const HOST = /^host(\(|-context\()?$/;

/**
 * Confines each selector of a list to the component, by adding `:where([scope])`, which has no specificity, to
 * each of its compounds. `deep` says that all of them end beyond the component.
 */
export function scopeSelectors(tokens: Token[], place: Place): { text: string; deep: boolean } {
  const selectors = splitList(withoutComments(tokens)).map((selector) => {
    // A nested selector with no & starts at its parent.
    const startsDeep = place.deep && !selector.some((token) => is(token, "&"));
    return scopeSelector(selector, place, { deep: startsDeep, anchored: place.nested, markSubject: true });
  });
  return { text: selectors.map(({ text }) => text).join(","), deep: selectors.every(({ deep }) => deep) };
}

interface Progress {
  /** Past `:deep()`, where nothing is marked. */
  deep: boolean;
  /** Something comes before, for a leading `:deep()` to start from. */
  anchored: boolean;
  /** False inside `:not()` and its kind, whose last compound is an element that has been dealt with. */
  markSubject: boolean;
}

function scopeSelector(tokens: Token[], place: Place, progress: Progress): { text: string; deep: boolean } {
  let { deep, anchored } = progress;
  let text = "";
  const last = tokens.findLastIndex((token) => !isCombinator(token));
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    if (isCombinator(tokens[start])) {
      text += tokens[end++].text;
      continue;
    }
    if (pseudoAt(tokens, start) === "deep(") {
      if (!anchored) text += `:where([${place.scope}-host]) `;
      else if (start && !isCombinator(tokens[start - 1])) text += " ";
      text += unwrap(tokens[start + 1], place);
      end += 2;
      deep = true;
    } else {
      do end++; while (end < tokens.length && !isCombinator(tokens[end]) && pseudoAt(tokens, end) !== "deep(");
      const compound = tokens.slice(start, end);
      text += deep ? print(compound) : scopeCompound(compound, place, progress.markSubject || end <= last);
      deep ||= place.deep && compound.some((token) => is(token, "&"));
    }
    anchored = true;
  }
  return { text, deep };
}

function scopeCompound(tokens: Token[], place: Place, wanted: boolean): string {
  if (pseudoAt(tokens, 0) === "global(") return unwrap(tokens[1], place) + print(tokens.slice(2));
  if (isPageTransition(tokens)) return print(tokens);
  warnOfPage(tokens, place);
  let unmarked = wanted && !tokens.some((_, i) => namesItsOwner(tokens, i, place));
  let text = "";
  let i = 0;
  for (; i < tokens.length && !startsPseudoElement(tokens, i); i++) {
    const pseudo = pseudoAt(tokens, i);
    if (!pseudo) {
      if (is(tokens[i], "/")) refuseOldDeep(tokens[i], place);
      text += print([tokens[i]]);
      continue;
    }
    const token = tokens[++i];
    if (pseudo === "deep" || pseudo === "global") refuseEmpty(token, place);
    if (HOST.test(pseudo)) text += `[${place.scope}-host]` + hostCondition(token, place);
    else if (pseudo === "global(") text += `:is(${argumentOf(token, place)})`;
    else if (pseudo === "has(") text += ":" + scopeArgument(token, 0, place, true);
    else if (NTH.test(pseudo)) {
      const of = token.children.findIndex((child) => child.kind === "word" && child.value === "of");
      text += ":" + (of < 0 ? print([token]) : scopeArgument(token, of + 1, place, false));
    } else if (SAME_ELEMENT.test(pseudo)) {
      // In :is(:host, p) the alternatives differ in what they need, so each gets its own mark.
      const marksInside: boolean = unmarked && pseudo !== "not(" && reachesOut(token.children, place);
      text += ":" + scopeArgument(token, 0, place, marksInside);
      unmarked &&= !marksInside;
    } else text += ":" + print([token]);
  }
  if (tokens[i + 2]?.value === "ng-deep") refuseOldDeep(tokens[i], place);
  return text + (unmarked ? `:where([${place.scope}])` : "") + print(tokens.slice(i));
}

/** `html`, `body` or `:root`, if the compound names one. */
function pageElementIn(tokens: Token[]): string | undefined {
  if (tokens[0].kind === "word" && /^(html|body)$/.test(tokens[0].value)) return tokens[0].value;
  return tokens.some((_, i) => pseudoAt(tokens, i) === "root") ? ":root" : undefined;
}

/** Whether the compound is about a view transition of the page, whose pseudo-elements and states are the root's. */
function isPageTransition(tokens: Token[]): boolean {
  const start = tokens.findIndex((_, i) => VIEW_TRANSITION.test(pseudoAt(tokens, i) ?? ""));
  if (start < 0) return false;
  return !!pageElementIn(tokens) || tokens.slice(0, start).every((token) => is(token, ":") || is(token, "*"));
}

function warnOfPage(tokens: Token[], place: Place): void {
  const name = pageElementIn(tokens);
  if (!name) return;
  const remedy = `Write :global(${print(tokens)}), or :host for the component's own element.`;
  place.warn(tokens[0].offset, `${name} matches nothing in a component's sheet. ${remedy}`);
}

/** Scopes the selectors that a pseudo-class holds from its child `from` on. */
function scopeArgument(call: Token, from: number, place: Place, markSubject: boolean): string {
  const progress = { deep: false, anchored: call.value === "has(", markSubject };
  const selectors = splitList(withoutComments(call.children.slice(from)));
  const scoped = selectors.map((selector) => scopeSelector(selector, place, progress).text);
  return wrap(call, print(call.children.slice(0, from)) + scoped.join(","));
}

function hostCondition(host: Token, place: Place): string {
  if (host.kind !== "block") return "";
  const condition = `:is(${argumentOf(host, place)})`;
  return host.value === "host(" ? condition : `:is(${condition},${condition} *)`;
}

/** Whether the simple selector at `i` settles whose element this is. */
function namesItsOwner(tokens: Token[], i: number, place: Place): boolean {
  const pseudo = pseudoAt(tokens, i) ?? "";
  return HOST.test(pseudo) || (place.nested && (is(tokens[i], "&") || pseudo === "scope"));
}

function reachesOut(tokens: Token[], place: Place): boolean {
  return tokens.some((token, i) =>
    namesItsOwner(tokens, i, place) || /^(deep|global)\($/.test(pseudoAt(tokens, i) ?? "") ||
    reachesOut(token.children, place)
  );
}

/** The argument of `:deep()` or `:global()`, fit to stand in its place. */
function unwrap(call: Token, place: Place): string {
  const argument = argumentOf(call, place);
  return call.children.some((token) => is(token, ",")) ? `:is(${argument})` : argument;
}

function argumentOf(call: Token, place: Place): string {
  const tokens = withoutComments(call.children);
  const isText = (token: Token) => token.kind !== "space";
  if (!tokens.some(isText)) refuseEmpty(call, place);
  // Out of their brackets, these would end the selector and start a rule that nothing has scoped.
  const stray = tokens.find((token) => is(token, "{") || is(token, ";") || token.text[0] === "@");
  if (stray) place.fail(stray.offset, `A selector cannot hold ${stray.text}. Close the bracket before it.`);
  return print(tokens.slice(tokens.findIndex(isText), tokens.findLastIndex(isText) + 1));
}

function refuseEmpty(token: Token, place: Place): never {
  const name = token.value.replace("(", "");
  return place.fail(token.offset, `:${name} needs a selector in brackets, as in :${name}(.name).`);
}

function refuseOldDeep(token: Token, place: Place): never {
  return place.fail(token.offset, "This is not a selector. To reach into a child component, write :deep(.name).");
}

/** The name of the pseudo-class that starts at `i`, with its bracket if it has one. */
function pseudoAt(tokens: Token[], i: number): string | undefined {
  const name = tokens[i + 1];
  return is(tokens[i], ":") && (name?.kind === "word" || name?.kind === "block") ? name.value : undefined;
}

function startsPseudoElement(tokens: Token[], i: number): boolean {
  return (is(tokens[i], ":") && is(tokens[i + 1], ":")) || ONE_COLON_ELEMENTS.test(pseudoAt(tokens, i) ?? "");
}

function isCombinator(token: Token): boolean {
  return token.kind === "space" || (token.kind === "sign" && ">+~".includes(token.text));
}

function withoutComments(tokens: Token[]): Token[] {
  return tokens.filter((token) => token.kind !== "comment");
}
