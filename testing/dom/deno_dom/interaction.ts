import { define } from "../define.ts";
import { FOCUSABLE, isDisabled } from "../fields.ts";
import type { ElementClasses } from "./elements.ts";
import type { DenoDomModule } from "./tree.ts";

/** Gives elements focus, dialogs their methods, and both the geometry of a page that is never laid out. */
export function installInteraction({ Node, Element, Document }: DenoDomModule, classes: ElementClasses): void {
  let focused: Element | null = null;

  function moveFocus(to: Element | null): void {
    const from = focused;
    if (from === to) return;
    focused = null;
    from?.dispatchEvent(new FocusEvent("blur", { relatedTarget: to }));
    from?.dispatchEvent(new FocusEvent("focusout", { relatedTarget: to, bubbles: true }));
    focused = to?.isConnected ? to : null;
    focused?.dispatchEvent(new FocusEvent("focus", { relatedTarget: from }));
    focused?.dispatchEvent(new FocusEvent("focusin", { relatedTarget: from, bubbles: true }));
  }

  const { removeChild } = Node.prototype;
  define<Node>(Node.prototype, {
    removeChild(child: Node) {
      if (child?.contains(focused)) focused = null;
      return removeChild.call(this, child);
    },
  });
  define<Document>(Document.prototype, {
    get activeElement() {
      return this.contains(focused) ? focused : this.body;
    },
  });
  define<HTMLElement>(Element.prototype, {
    scrollTop: 0,
    scrollLeft: 0,
    scrollIntoView() {},
    scrollTo() {},
    getBoundingClientRect: () => ({ x: 0, y: 0, top: 0, right: 0, bottom: 0, left: 0, width: 0, height: 0 }),
    get tabIndex() {
      return Number(this.getAttribute("tabindex") ?? (this.matches(FOCUSABLE) ? 0 : -1));
    },
    set tabIndex(index: number) {
      this.setAttribute("tabindex", String(index));
    },
    focus() {
      if (this.isConnected && this.matches(FOCUSABLE) && !isDisabled(this)) moveFocus(this);
    },
    blur() {
      if (focused === this) moveFocus(null);
    },
  });
  define<HTMLDialogElement>(classes.HTMLDialogElement.prototype, {
    returnValue: "",
    show() {
      this.open = true;
    },
    showModal() {
      this.open = true;
    },
    close(result?: string) {
      if (!this.open) return;
      this.open = false;
      this.returnValue = result ?? this.returnValue;
      this.dispatchEvent(new Event("close"));
    },
  });
}
