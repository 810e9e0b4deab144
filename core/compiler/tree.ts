/** Reads a template into a tree whose elements know their directives, and in which HTML's implied parts are explicit. */
import { type Directives, readDirectives } from "./directives.ts";
import { parseHtml } from "./html_parser.ts";
import { BLIND_TO_SPACE, isBuiltIn, VOID } from "./html_tags.ts";
import { type ElementNode, type Expression, type Fail, MAX_NESTING, type TextNode, type TreeNode } from "./syntax.ts";

export interface Tag extends Omit<ElementNode, "children"> {
  directives: Directives;
  children: Item[];
  /** The sibling with `*_else` that follows this one's `*_if`. It is not among the parent's children. */
  otherwise?: Tag;
}

export type Item = Tag | TextNode;

/** Parses a template. `source` has LF line ends. */
export function readTree(source: string, fail: Fail): Item[] {
  const read = (nodes: TreeNode[], blindToSpace: boolean): Item[] => {
    const items = nodes.filter((node) => !(blindToSpace && isBlank(node))).map((node): Item => {
      if (node.type === "text") return node;
      const { tag, namespace } = node;
      if (tag === "script") fail(node.at, "A template cannot hold a script. Put the code in the component.");
      if (tag === "style" && namespace === "html") {
        fail(node.at, "A template cannot hold <style>. Use the component's stylesheet.");
      }
      const isBlind = tag === "template" || tag === "slot"
        ? blindToSpace
        : BLIND_TO_SPACE.has(tag) || (namespace === "svg" && /^(svg|g|defs)$/.test(tag));
      const directives = readDirectives(node, source, fail), children = read(node.children, isBlind);
      if (directives.is && (tag === "slot" || directives.statics.some(({ name }) => /^is$/i.test(name)))) {
        fail(
          directives.is.at,
          `*_is cannot stand ${tag === "slot" ? "on <slot>" : "beside is"}. Write <template *_is="…">.`,
        );
      }
      return withImpliedField({
        ...node,
        tag: directives.is && tag === "template" ? "any-component" : tag,
        directives,
        children: tag === "table" ? withBodies(children, directives.switch) : children,
      });
    });
    return pairElses(items, fail);
  };
  return trimmed(read(parseHtml(source, fail), false));
}

export function isBlank(item: Item | TreeNode): boolean {
  return item.type === "text" && item.parts.every((part) => typeof part === "string" && !/[^ \t\n\f]/.test(part));
}

/** The element, and the chain of those with `*_else` that follows it. */
export function withElses(first: Tag): Tag[] {
  const chain: Tag[] = [];
  for (let tag: Tag | undefined = first; tag; tag = tag.otherwise) chain.push(tag);
  return chain;
}

/** The value of a static attribute. */
export function staticValue(tag: Tag, name: string): string | undefined {
  return tag.directives.statics.find((attribute) => attribute.name.toLowerCase() === name)?.value;
}

/** The tag by which the element may stand for a component. It is empty where `*_is` gives the class. */
export function componentTag(tag: Tag): string | undefined {
  if (tag.directives.is) return "";
  const isCustom = tag.namespace === "html" ? !isBuiltIn(tag.tag) : false;
  return staticValue(tag, "is")?.toLowerCase() ?? (isCustom ? tag.tag : undefined);
}

/** An empty element that has an argument shows it: `<h1 [title]></h1>` is `<h1 [title]>{}</h1>`. */
function withImpliedField(tag: Tag): Tag {
  const { directives: { positional: [first], calls, properties }, children } = tag;
  const isFilledElsewhere = componentTag(tag) !== undefined || calls.some(({ name }) => name === "_render") ||
    properties.some(({ name }) => /^(inner|textContent)/.test(name));
  const holdsText = !VOID.has(tag.tag) && !BLIND_TO_SPACE.has(tag.tag) && tag.tag !== "slot";
  if (!first || !holdsText || isFilledElsewhere || !children.every(isBlank)) return tag;
  const { at } = first, expression: Expression = { type: "name", at, name: "0" };
  const field = { at, expression, conversion: undefined, spec: [], format: "{0}" };
  return { ...tag, children: [{ type: "text", at, parts: [field] }] };
}

// The line breaks around a template come from how its file is laid out, and would add a space after an inline component.
function trimmed(items: Item[]): Item[] {
  const trim = (item: Item | undefined, atStart: boolean): void => {
    if (item?.type !== "text") return;
    const index = atStart ? 0 : item.parts.length - 1, part = item.parts[index];
    if (typeof part !== "string") return;
    const kept = atStart ? part.trimStart() : part.trimEnd();
    if ((atStart ? part.slice(0, part.length - kept.length) : part.slice(kept.length)).includes("\n")) {
      item.parts[index] = kept;
    }
  };
  trim(items[0], true);
  trim(items.at(-1), false);
  return items;
}

function pairElses(items: Item[], fail: Fail): Item[] {
  const paired: Item[] = [];
  let open: Tag | undefined, chained = 0;
  for (const item of items) {
    if (item.type === "element" && item.directives.else !== undefined) {
      if (++chained > MAX_NESTING) fail(item.at, `Over ${MAX_NESTING} of *_else follow each other here. Use *_switch.`);
      if (!open) {
        fail(
          item.directives.else,
          "*_else needs an element with *_if, and without *_for, just before it. Move it there.",
        );
      }
      while (isBlank(paired.at(-1)!)) paired.pop();
      open.otherwise = item;
    } else {
      if (!isBlank(item)) chained = 0;
      paired.push(item);
    }
    if (!isBlank(item)) open = item.type === "element" && item.directives.if && !item.directives.for ? item : undefined;
  }
  return paired;
}

// Rows that a loop puts into a table later would not get the tbody that the parser gives to those that it sees.
function withBodies(children: Item[], switchOn: Directives["switch"]): Item[] {
  const isRow = (item: Item): boolean =>
    item.type === "element" && (item.tag === "tr" || (item.tag === "template" && item.children.some(isRow)));
  const grouped: Item[] = [];
  let body: Tag | undefined;
  for (const child of children) {
    if (!isRow(child)) {
      body = undefined;
      grouped.push(child);
      continue;
    }
    if (!body) {
      const element: ElementNode = {
        type: "element",
        at: child.at,
        tag: "tbody",
        namespace: "html",
        attributes: [],
        children: [],
      };
      grouped.push(
        body = {
          ...element,
          children: [],
          directives: { ...readDirectives(element, "", undefined as never), switch: switchOn },
        },
      );
    }
    body.children.push(child);
  }
  return grouped;
}
