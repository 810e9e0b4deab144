/** Questions about the text of a template, which may have mistakes. */
import { TemplateError } from "../../../core/compiler/error.ts";
import { parseHtml } from "../../../core/compiler/html_parser.ts";
import { isBuiltIn } from "../../../core/compiler/html_tags.ts";
import type { ElementNode, Expression, Fail, TextNode, TreeNode } from "../../../core/compiler/syntax.ts";
import { componentTag, type Tag } from "../../../core/compiler/tree.ts";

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
  const elements: ElementNode[] = [];
  const collect = (node: TreeNode): void => {
    if (node.type !== "element") return;
    elements.push(node);
    node.children.forEach(collect);
  };
  attempt(() => parseHtml(text, failIn(text)))?.forEach(collect);
  return elements;
}

/** Whether it is one of the browser's own elements, which no component stands behind. */
export function isPlainElement({ tag, attributes }: ElementNode): boolean {
  return isBuiltIn(tag) && !attributes.some(({ name }) => name === "is" || name === "*_is");
}

/**
 * For each offset, the text node in which a field could begin there. There is none in a tag or a comment, below `*_raw`,
 * or past a mistake.
 */
export function textNodesByOffset(text: string): (TextNode | undefined)[] {
  const nodes = new Array<TextNode | undefined>(text.length);
  attempt(() => parseHtml(text, failIn(text), (node, from, to) => nodes.fill(node, from, to)));
  return nodes;
}

/** The free names in an expression, or in any part of a template that holds some. */
export function namesUsedBy(part: unknown): string[] {
  if (typeof part !== "object" || !part) return [];
  const expression = part as Expression;
  if (expression.type === "name") return [expression.name];
  if (expression.type === "this") return ["this"];
  const names = Object.values(part).flatMap(namesUsedBy);
  return expression.type === "arrow" ? names.filter((name) => !expression.parameters.includes(name)) : names;
}

/** Whether a component or a custom element may stand behind it. */
export function mayBeComponent(tag: Tag): boolean {
  return componentTag(tag) !== undefined;
}
