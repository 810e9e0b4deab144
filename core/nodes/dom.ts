/** Ways to the DOM's own members, which the names in a page can hide. */

const nativeMembers: ProxyHandler<Node> = {
  get(node, name): unknown {
    const prototype = Object.getPrototypeOf(node),
      value = Reflect.get(name in prototype ? prototype : node, name, node);
    return typeof value === "function" ? (...args: unknown[]) => Reflect.apply(value, node, args) : value;
  },
  set: (node, name, value) => Reflect.set(Object.getPrototypeOf(node), name, value, node),
};

/**
 * `<input name="remove">` hides `form.remove`, and `<img name="body">` hides `document.body`. For a form or a document
 * this gives a stand-in with the real members, and for anything else `node` itself. Use the result only to reach a
 * member: `native(element).remove()`.
 */
export function native<Target extends EventTarget>(node: Target): Target {
  const kind = (node as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  return kind === "HTMLFormElement" || kind === "HTMLDocument" ? new Proxy(node, nativeMembers as never) : node;
}

/** The text of a template's attribute. On SVG and MathML case matters, and the parser has lowered most names. */
export function staticText(element: Element, name: string): string | null {
  return native(element).getAttribute(name) ?? native(element).getAttribute(name.toLowerCase());
}

export function createText(text = ""): Text {
  return Object.getPrototypeOf(document).createTextNode.call(document, text);
}

/** An invisible node that holds a place. Unlike empty text, a comment outlasts `normalize()`, translators and HTML. */
export function createMarker(): Comment {
  return Object.getPrototypeOf(document).createComment.call(document, "");
}
