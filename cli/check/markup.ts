/** Questions about the text of a template, which may have mistakes. */
import { TemplateError } from "../../core/template/error.ts";
import { parseHtml } from "../../core/template/html_parser.ts";
import type { ElementNode, Fail, TextNode, TreeNode } from "../../core/template/syntax.ts";

/** What the parsers call on a mistake in `text`. */
export function failIn(text: string): Fail {
  return (at, reason) => {
    throw new TemplateError(reason, text, at);
  };
}

/** What a parser gives, or undefined where it finds a mistake. */
export function attempt<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

/** All the elements, or none if the text does not parse. */
export function elementsIn(text: string): ElementNode[] {
  return nodesIn(text).filter((node) => node.type === "element");
}

/** The text node in which a field could begin at `offset`. There is none in a tag, a comment or below `*_raw`. */
export function textAround(text: string, offset: number): TextNode | undefined {
  const last = nodesIn(`${text.slice(0, offset)}{0}`).at(-1), field = last?.type === "text" && last.parts.at(-1);
  return typeof field === "object" && field.at === offset ? last as TextNode : undefined;
}

function nodesIn(text: string): TreeNode[] {
  const below = (node: TreeNode): TreeNode[] => [node, ...node.type === "element" ? node.children.flatMap(below) : []];
  return attempt(() => parseHtml(text, failIn(text)))?.flatMap(below) ?? [];
}
