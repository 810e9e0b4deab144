import type { Field } from "../format/fields.ts";
import { INSERT, isMarkup } from "./markup.ts";
import { emptyText, type View } from "./view.ts";
import { NodeEffect, type Read } from "./watch.ts";

/**
 * The key that marks the text nodes that `_fmt` may touch: a field with its effect, and with `true` a format string that
 * the author gave to a builder. All other text may be a user's, and is never parsed.
 */
export const FIELD: unique symbol = /* @__PURE__ */ Symbol();

export type FieldText = Text & { [FIELD]?: FieldEffect | true };

/** How a value reads as text: null and undefined as nothing. */
export function textOf(value: unknown): string {
  return typeof value === "string" ? value : value == null ? "" : String(value);
}

/** Keeps a text node's data up to date. */
export class TextEffect extends NodeEffect<Text> {
  /** The text that is shown, or what takes the shown markup away. */
  shown: string | (() => void) = "";

  execute(): void {
    this.show(this.evaluate());
  }

  show(value: unknown): void {
    if (typeof this.shown === "function") this.shown();
    if (isMarkup(value)) {
      this.node.data = "";
      this.shown = value[INSERT](this.node);
    } else {
      const text = textOf(value);
      if (text !== this.shown) this.node.data = this.shown = text;
    }
  }
}

/** Text that is all its element holds. Until it changes, the script needs no object for the text node. */
export class SoleTextEffect extends TextEffect {
  /** Until then, `node` is the element. */
  hasTextNode = false;

  override show(value: unknown): void {
    if (!this.hasTextNode) {
      const element: Node = this.node, text = typeof value === "object" ? "" : textOf(value);
      if (text && !this.shown) return void (element.textContent = this.shown = text);
      let node = this.shown ? element.firstChild : element.appendChild(emptyText());
      while (node && node.nodeValue !== this.shown) node = node.nextSibling;
      this.node = node as Text ?? emptyText();
      this.hasTextNode = true;
    }
    super.show(value);
  }
}

/** Text that stands for a field of a format string, which a later `_fmt` call may take over. */
export class FieldEffect extends TextEffect {
  /** The field, or its text with any automatic numbering made explicit. */
  declare readonly field: Field | string;

  constructor(node: FieldText, view: View, read: Read, field: Field | string) {
    super(node, view, read);
    this.field = field;
    node[FIELD] = this;
  }
}
