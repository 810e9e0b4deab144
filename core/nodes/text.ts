import type { Field } from "../format/fields.ts";
import { createText, native } from "./dom.ts";
import { HAS_MARKUP, INSERT, isMarkup } from "./markup.ts";
import { homeOf, rememberRun, removeText, writeText } from "./text_run.ts";
import { type Marked, VIEW, type View } from "./view.ts";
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

  constructor(node: Text, view: View, read: Read) {
    super(node, view, read);
    if (!homeOf(node)) rememberRun(node, view);
  }

  execute(): void {
    this.show(this.evaluate());
  }

  show(value: unknown): void {
    if (HAS_MARKUP && typeof this.shown === "function") this.shown();
    if (HAS_MARKUP && isMarkup(value)) {
      writeText(this.node, "");
      this.shown = value[INSERT](this.node, this.owner);
    } else {
      const text = textOf(value);
      if (text !== this.shown) writeText(this.node, this.shown = text);
    }
  }
}

/** Text that is all its element holds. Until it changes, the script needs no object for the text node. */
export class SoleTextEffect extends NodeEffect<Element> {
  /** The text that is shown, or what takes the shown markup away. */
  shown: string | (() => void) | undefined = undefined;
  text: Text | undefined = undefined;

  execute(): void {
    const value = this.evaluate(), isHtml = HAS_MARKUP && isMarkup(value), text = isHtml ? "" : textOf(value);
    let { shown } = this;
    if (shown === undefined && text) return void (native(this.node).textContent = this.shown = text);
    if (HAS_MARKUP && typeof shown === "function") shown();
    if (typeof shown !== "string") shown = "";
    this.shown = text;
    if (text === shown && !isHtml) return;
    const node = this.text = this.text?.parentNode && this.text.data === shown ? this.text : findText(this.node, shown);
    node.data = text;
    if (isHtml) this.shown = value[INSERT](node, this.owner);
  }
}

/** The text node that shows `shown` in `element`, or else a new one in the place of what has replaced that. */
function findText(element: Element, shown: string): Text {
  let node = native(element).firstChild;
  // Code may have put something before it, such as an icon.
  for (let later = node; shown && later; later = native(later).nextSibling) {
    if (later.nodeValue === shown) return later as Text;
  }
  while (shown && node && ((node as Marked)[VIEW] || !node.textContent)) node = native(node).nextSibling;
  return native(element).insertBefore(createText(), removeText(node, shown));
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
