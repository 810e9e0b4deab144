import type { Field } from "../format/fields.ts";
import { createText, native } from "./dom.ts";
import { HAS_MARKUP, INSERT, isMarkup } from "./markup.ts";
import { homeOf, isIntact, rememberRun, replaceText, writeText } from "./text_run.ts";
import type { View } from "./view.ts";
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
  /** The text that is shown, or what takes the shown markup away. Undefined until the first run has ended. */
  shown: string | (() => void) | undefined = undefined;

  constructor(node: Text, view: View, read: Read) {
    super(node, view, read);
    if (!homeOf(node)) rememberRun(node, view);
  }

  execute(): void {
    this.show(this.evaluate());
  }

  override fail(error: unknown): void {
    this.shown ??= "";
    super.fail(error);
  }

  show(value: unknown): void {
    const isHtml = HAS_MARKUP && isMarkup(value), text = isHtml ? "" : textOf(value);
    let { shown } = this;
    if (HAS_MARKUP && typeof shown === "function") shown = (shown(), "");
    this.shown = text;
    if (isHtml || text !== (shown ?? "")) writeText(this.node, text, shown as string | undefined);
    if (isHtml) this.shown = value[INSERT](this.node, this.owner);
  }
}

/** Text that is all its element holds. Until it changes, the script needs no object for the text node. */
export class SoleTextEffect extends NodeEffect<Element> {
  /** The text that is shown, or what takes the shown markup away. */
  shown: string | (() => void) | undefined = undefined;
  text: Text | undefined = undefined;

  execute(): void {
    const value = this.evaluate(), isHtml = HAS_MARKUP && isMarkup(value);
    const text = isHtml || value == null ? "" : String(value);
    let { shown } = this;
    if (shown === undefined && text) return void (native(this.node).textContent = this.shown = text);
    if (HAS_MARKUP && typeof shown === "function") shown();
    if (typeof shown !== "string") shown = "";
    this.shown = text;
    if (text === shown && !isHtml) return;
    const node = this.text = this.text && isIntact(this.text, shown) ? this.text : findText(this.node, shown);
    node.data = text;
    if (isHtml) this.shown = value[INSERT](node, this.owner);
  }
}

/** The text node that shows `shown` in `element`, or else a new one in the place of what has replaced that. */
function findText(element: Element, shown: string): Text {
  for (let node = native(element).firstChild; shown && node; node = native(node).nextSibling) {
    if (node.nodeValue === shown) return node as Text;
  }
  return replaceText(element, shown, createText());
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
