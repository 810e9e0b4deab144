/** Colours the expressions and directives of templates. It needs no types, so it keeps up with typing. */
import type { StaticText } from "../source/static_text.ts";
import { lsp } from "./protocol.ts";
import { type ExpressionToken, scanExpression } from "./text/expression_scanner.ts";
import { holdsExpression, scanMarkup, type StartTag } from "./text/markup_scanner.ts";
import { comparePositions, rangeIn } from "./text/positions.ts";

const TYPES = [
  "property",
  "method",
  "variable",
  "function",
  "keyword",
  "string",
  "number",
  "operator",
  "event",
] as const;

/** The kinds of token, for the editor. */
export const LEGEND: lsp.SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [] };

const KEYWORD = /^(true|false|null|undefined|NaN|Infinity|this|self|new|typeof|void|in|instanceof|of|let|const)$/;

interface Token {
  at: number;
  end: number;
  type: typeof TYPES[number];
}

/** The tokens of the templates in one file. */
export function semanticTokens(templates: StaticText[], path: string): lsp.SemanticTokens {
  const placed = templates.flatMap((source) =>
    tokensOf(source.text).flatMap(({ at, end, type }) =>
      // A token may not span lines.
      [...source.text.slice(at, end).matchAll(/.+/g)]
        .map(({ index, 0: line }) => ({ ...rangeIn(source, at + index, at + index + line.length), type }))
    )
  ).filter((token) => token.path === path && token.range.start.line === token.range.end.line);
  const builder = new lsp.SemanticTokensBuilder();
  let reached = { line: 0, character: 0 };
  for (const { range: { start, end }, type } of placed.sort((a, b) => comparePositions(a.range.start, b.range.start))) {
    // Two components may share a constant.
    if (comparePositions(start, reached) < 0) continue;
    builder.push(start.line, start.character, end.character - start.character, TYPES.indexOf(type), 0);
    reached = end;
  }
  return { data: builder.build().data };
}

function tokensOf(text: string): Token[] {
  const pieces = scanMarkup(text), tags = pieces.filter((piece) => piece.kind === "start");
  const references = tags.flatMap(({ attributes }) =>
    attributes.flatMap(({ name }) => /^#([^[]+)/.exec(name)?.[1] ?? [])
  );
  return pieces.flatMap((piece): Token[] => {
    const variables = [...references, ...loopVariables(piece.kind === "start" ? piece : piece.parent, text)];
    const inExpression = (from: number, to: number, isField = false): Token[] =>
      classified(scanExpression(text, from, to, isField).tokens, text, variables);
    const { at, end, isClosed } = piece;
    if (piece.kind === "field") {
      const braces = [at, ...isClosed ? [end - 1] : []].map((at): Token => ({ at, end: at + 1, type: "keyword" }));
      return [...braces, ...inExpression(at + 1, end, true)];
    }
    return (piece.kind === "start" ? piece.attributes : []).flatMap(({ at, name, value }) => {
      if (name[0] !== "#" && !holdsExpression(name)) return [];
      const type = name[0] === "#"
        ? "variable"
        : name[0] === "*"
        ? "keyword"
        : /^[($]/.test(name)
        ? "event"
        : "property";
      return [{ at, end: at + name.length, type }, ...value ? inExpression(value.at, value.end) : []];
    });
  });
}

function loopVariables(tag: StartTag | undefined, text: string): string[] {
  if (!tag) return [];
  const loop = tag.attributes.find(({ name }) => name === "*_for")?.value;
  const declared = loop ? text.slice(loop.at, loop.end).split(/\bof\b/)[0].match(/[\p{ID_Continue}$]+/gu) : [];
  return [...declared ?? [], ...loopVariables(tag.parent, text)];
}

function classified(tokens: ExpressionToken[], text: string, variables: string[]): Token[] {
  const words = tokens.map(({ at, end }) => text.slice(at, end));
  const parameters = [...words.join(" ").matchAll(/(\([^()]*\)|\S+) =>/g)].flatMap(([, list]) => list.split(" "));
  return tokens.map(({ kind, at, end }, index) => {
    if (kind !== "name") return { at, end, type: kind === "format" ? "string" : kind };
    const word = words[index], before = words[index - 1], member = words[index + 1] === "(" ? "method" : "property";
    if (before === "." || before === "?.") return { at, end, type: member };
    const isVariable = word[0] === "$" || variables.includes(word) || parameters.includes(word);
    return {
      at,
      end,
      type: before === "|" ? "function" : KEYWORD.test(word) ? "keyword" : isVariable ? "variable" : member,
    };
  });
}
