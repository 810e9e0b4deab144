import type { Field } from "../format/fields.ts";
import { INSERT, isMarkup } from "./markup.ts";
import type { View } from "./view.ts";
import { NodeEffect, type Read } from "./watch.ts";

/** The key under which a text node points to what fills it, so that its text is never taken for a format string. */
export const FILLER: unique symbol = /* @__PURE__ */ Symbol();

export type FilledText = Text & { [FILLER]?: TextEffect };

/** How a value reads as text: null and undefined as nothing. */
export function textOf(value: unknown): string {
  return typeof value === "string" ? value : value == null ? "" : String(value);
}

/** Keeps a text node's data up to date. */
export class TextEffect extends NodeEffect<FilledText> {
  /** The text that is shown, or what takes the shown markup away. */
  shown: string | (() => void) = "";

  constructor(node: FilledText, view: View, read: Read) {
    super(node, view, read);
    node[FILLER] = this;
  }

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

/** Text that stands for a field of a format string, which a later `_fmt` call may take over. */
export class FieldEffect extends TextEffect {
  /** The field, or its text with any automatic numbering made explicit. */
  declare readonly field: Field | string;

  constructor(node: FilledText, view: View, read: Read, field: Field | string) {
    super(node, view, read);
    this.field = field;
  }
}
