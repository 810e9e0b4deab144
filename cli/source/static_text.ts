import { type Place, placeAt } from "../user_error.ts";
import type { Import } from "./imports.ts";
import { fileOf } from "./paths.ts";
import type { Project } from "./project.ts";
import type { Script } from "./script.ts";
import { type Ast, literalText } from "./syntax.ts";

/** Text that is known without running the app, and where the user wrote it. */
export interface StaticText {
  text: string;
  /** The file that holds it. References in the text are relative to this. */
  url: string;
  /** The place of the character at an offset in `text`. */
  placeAt(offset: number): Place;
}

/** A module with its imports. */
export interface LinkedScript {
  script: Script;
  imports: readonly Import[];
}

/** The whole text of a file. */
export function fileText(url: string, text: string): StaticText {
  return { text, url, placeAt: (offset) => placeAt(fileOf(url), text, offset) };
}

/** The place of a line and column in the text, both counted from 1. */
export function placeInText({ text, placeAt }: StaticText, line: number, column: number): Place {
  return placeAt(lineOffset(text, line) + column - 1);
}

/** Follows a name to the value of the top-level constant that has it. Any other expression is its own value. */
export function constantValue(script: Script, node: Ast.AnyNode): Ast.AnyNode {
  if (node.type !== "Identifier") return node;
  for (const statement of script.ast.body) {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declaration?.type !== "VariableDeclaration" || declaration.kind !== "const") continue;
    const value = declaration.declarations.find(({ id }) => id.type === "Identifier" && id.name === node.name)?.init;
    if (value && value.end <= node.start) return constantValue(script, value);
  }
  return node;
}

/** The text of an expression made of literals, top-level constants and files imported as text. */
export async function staticText(
  project: Project,
  module: LinkedScript,
  expression: Ast.AnyNode,
): Promise<StaticText | undefined> {
  const { script, imports } = module;
  const node = constantValue(script, expression);
  const text = node.type === "TemplateElement" ? node.value.cooked ?? undefined : literalText(node);
  if (text !== undefined) return literal(script, node, text);
  if (node.type === "Identifier") {
    const url = imports.find((found) => found.type === "text" && defaultName(found) === node.name)?.url;
    return url ? fileText(url, await project.readText(url)) : undefined;
  }
  const operands = node.type === "TemplateLiteral"
    ? [...node.quasis, ...node.expressions].sort((a, b) => a.start - b.start || a.end - b.end)
    : node.type === "BinaryExpression" && node.operator === "+"
    ? [node.left, node.right]
    : [];
  const pieces = await Promise.all(operands.map((operand) => staticText(project, module, operand)));
  return pieces.length > 0 && pieces.every((piece) => piece !== undefined) ? joined(pieces) : undefined;
}

/** The name that an import gives to the default export. */
export function defaultName({ node }: Import): string | undefined {
  const specifiers = node.type === "ImportDeclaration" ? node.specifiers : [];
  return specifiers.find(({ type }) => type === "ImportDefaultSpecifier")?.local.name;
}

function joined(pieces: StaticText[]): StaticText {
  const filled = pieces.filter(({ text }) => text.trim());
  return {
    text: pieces.map(({ text }) => text).join(""),
    url: (filled[0] ?? pieces[0]).url,
    placeAt(offset) {
      let index = 0;
      while (index < pieces.length - 1 && offset >= pieces[index].text.length) offset -= pieces[index++].text.length;
      return pieces[index].placeAt(offset);
    },
  };
}

/** One character of a literal as it is written: an escape, or itself. A line continuation before it counts too. */
const WRITTEN_CHARACTER = /(?:\\\n)*(?:\\(?:u\{(\w+)\}|u\w{4}|x\w{2}|[^])|[^])/y;

function literal(script: Script, node: Ast.Node, text: string): StaticText {
  return {
    text,
    url: script.url,
    placeAt(offset) {
      // The delimiter before the text is what the source map knows.
      const opening = script.placeOf(node.type === "TemplateElement" ? node.start - 1 : node.start);
      if (!opening.line) return opening;
      let position = lineOffset(script.source, opening.line) + opening.column!;
      for (let passed = 0; passed < offset && position < script.source.length; passed++) {
        WRITTEN_CHARACTER.lastIndex = position;
        const [written, codePoint] = WRITTEN_CHARACTER.exec(script.source)!;
        if (parseInt(codePoint, 16) > 0xFFFF) passed++;
        position += written.length;
      }
      return placeAt(opening.file!, script.source, position);
    },
  };
}

function lineOffset(text: string, line: number): number {
  return text.split("\n", line - 1).reduce((offset, { length }) => offset + length + 1, 0);
}
