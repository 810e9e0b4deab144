import { parse } from "npm:acorn@8.19.2";
import type * as Ast from "npm:acorn@8.19.2";

export type { Ast };

/** A replacement of part of a text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Parses a JavaScript module. */
export function parseModule(code: string): Ast.Program {
  return parse(code, { ecmaVersion: "latest", sourceType: "module", allowReturnOutsideFunction: true });
}

/** Parses a package's file, which may be a module or not. Undefined if it is no JavaScript. */
export function parseEitherKind(code: string): Ast.Program | undefined {
  for (const sourceType of ["module", "script"] as const) {
    try {
      return parse(code, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true });
    } catch {
      continue;
    }
  }
}

/** Calls `visit` for a node and everything below it, parents first. */
export function walk(root: Ast.AnyNode, visit: (node: Ast.AnyNode, parent?: Ast.AnyNode) => void): void {
  const pending: [Ast.AnyNode, Ast.AnyNode?][] = [[root]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    visit(node, parent);
    const children = Object.values(node).flat().filter((value) => typeof value?.type === "string");
    for (const child of children.reverse()) pending.push([child, node]);
  }
}

/** The text of a string literal, or of a template literal without substitutions. */
export function literalText(node: Ast.AnyNode | null | undefined): string | undefined {
  if (node?.type === "Literal" && typeof node.value === "string") return node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) {
    return node.quasis[0].value.cooked ?? undefined;
  }
  return undefined;
}

/** The name that a property, a class member or a member access spells out. */
export function nameOf(node: Ast.AnyNode): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : "key" in node ? node.key : undefined;
  return key?.type === "Identifier" && !(node as Ast.Property).computed ? key.name : literalText(key);
}

/** The property of an object literal that has the name. */
export function propertyOf(object: Ast.ObjectExpression, name: string): Ast.Property | undefined {
  return object.properties.findLast((property): property is Ast.Property => nameOf(property) === name);
}

/** Whether the node is `import.meta.url`. */
export function isOwnUrl(node: Ast.AnyNode | undefined): boolean {
  return node?.type === "MemberExpression" && node.object.type === "MetaProperty" && nameOf(node) === "url";
}

/** The edit that puts `text` in the place of a node. */
export function replace({ start, end }: { start: number; end: number }, text: string): Edit {
  return { start, end, text };
}

/** The edit that inserts `text` at an offset. */
export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** The edit that takes a property out of an object literal, with its comma. */
export function removeProperty(object: Ast.ObjectExpression, property: Ast.Node): Edit {
  const next = object.properties.find(({ start }) => start > property.start);
  return { start: property.start, end: next?.start ?? object.end - 1, text: "" };
}

/** Applies edits. One that lies inside another is dropped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Applies edits of one line each, and keeps all other code on its line, so that its source map still holds. */
export function editCode(code: string, edits: readonly Edit[]): string {
  const lineEnds = ({ start, end }: Edit) => code.slice(start, end).replace(/[^\n]/g, "");
  return applyEdits(code, edits.map((edit) => ({ ...edit, text: edit.text + lineEnds(edit) })));
}

/** A value as JavaScript on one line. */
export function toLiteral(value: unknown): string {
  return JSON.stringify(value).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}
