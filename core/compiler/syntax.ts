/** The trees that the parsers give. `at` is always an index in the template's text. */

export type Expression =
  & { at: number }
  & (
    | { type: "literal"; value: string | number | bigint | boolean | null | undefined }
    | { type: "string"; texts: string[]; values: Expression[] }
    | { type: "name"; name: string }
    | { type: "this" }
    | { type: "array"; items: Expression[] }
    | { type: "object"; entries: { key: Expression | undefined; value: Expression }[] }
    | { type: "spread"; value: Expression }
    | { type: "group"; value: Expression }
    | { type: "member"; object: Expression; key: Expression; optional: boolean }
    | { type: "call"; callee: Expression; args: Expression[]; optional: boolean }
    | { type: "new"; callee: Expression; args: Expression[] }
    | { type: "unary"; operator: string; operand: Expression }
    | { type: "binary"; operator: string; left: Expression; right: Expression }
    | { type: "conditional"; test: Expression; then: Expression; otherwise: Expression }
    | { type: "arrow"; parameters: string[]; body: Expression }
    | { type: "pipe"; name: string; input: Expression; args: Expression[] }
    /** `operator` is empty for `=`, and `+` for `+=` and `++`. */
    | { type: "assign"; operator: string; target: Expression; value: Expression; postfix: boolean }
    | { type: "sequence"; steps: Expression[] }
  );

/** A `{…}` in text. A positional field's expression starts with a name that is its number. */
export interface TextField {
  at: number;
  expression: Expression;
  conversion: string | undefined;
  spec: (string | TextField)[];
  /** The field as `_fmt` would read it, if it is one that `_fmt` could supply. */
  format: string | undefined;
}

export interface TextNode {
  type: "text";
  at: number;
  /** Strings are still HTML: entities are left for the browser. */
  parts: (string | TextField)[];
}

export interface Attribute {
  at: number;
  /** As written, with its letter case and brackets. */
  name: string;
  /** As written, without its quotes. Undefined where there is no `=`. */
  value: string | undefined;
  valueAt: number;
}

export interface ElementNode {
  type: "element";
  at: number;
  /** In lower case, except in SVG. */
  tag: string;
  namespace: "html" | "svg" | "math";
  attributes: Attribute[];
  children: TreeNode[];
}

export type TreeNode = ElementNode | TextNode;

/** Throws a `TemplateError` at that index. */
export type Fail = (at: number, reason: string) => never;

/** How deep elements may nest, and so may expressions. */
export const MAX_NESTING = 200;

/** How many arguments a call, a directive or an element's text may have, and how many parameters a function. */
export const MAX_ARGUMENTS = 200;
