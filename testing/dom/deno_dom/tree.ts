import { define } from "../define.ts";

/** What is used of deno_dom, under the types of the browser's classes that it imitates. */
export type DenoDomModule = Pick<
  typeof globalThis,
  "Node" | "Element" | "CharacterData" | "Text" | "Document" | "DocumentFragment" | "DOMParser" | "HTMLTemplateElement"
>;

type Content = (Node | string)[];

/**
 * Builds every change to the tree on one correct `insertBefore`. deno_dom's own misplaces a node that moves forward
 * among its siblings, and its `appendChild` leaves a child where it is.
 */
export function installTree({ Node, Element, CharacterData, Text, Document, DocumentFragment }: DenoDomModule): void {
  const { insertBefore, appendChild } = Node.prototype;
  const { get: getText } = Object.getOwnPropertyDescriptor(Node.prototype, "textContent")!;

  function gather(content: Content): Node {
    const fragment = new DocumentFragment();
    for (const item of content) fragment.appendChild(item instanceof Node ? item : new Text(String(item)));
    return fragment;
  }

  define<Node>(Node.prototype, {
    insertBefore(node: Node, next: Node | null | undefined) {
      if (!(node instanceof Node)) throw new TypeError(`Only a node can be inserted, not ${String(node)}.`);
      if (node.contains(this)) throw new DOMException("The new child contains the parent.", "HierarchyRequestError");
      if (next && next.parentNode !== this) {
        throw new DOMException("The node to insert before is not a child of this node.", "NotFoundError");
      }
      if (next === node) next = node.nextSibling;
      for (const child of node instanceof DocumentFragment ? [...node.childNodes] : [node]) {
        child.parentNode?.removeChild(child);
        if (next) insertBefore.call(this, child, next);
        else appendChild.call(this, child);
      }
      return node;
    },
    appendChild(node: Node) {
      return this.insertBefore(node, null);
    },
    replaceChild(node: Node, old: ChildNode) {
      this.insertBefore(node, old);
      return node === old ? old : this.removeChild(old);
    },
    get isConnected() {
      return this.getRootNode() instanceof Document;
    },
    get textContent() {
      return getText!.call(this);
    },
    set textContent(text: string | null) {
      (this as ParentNode).replaceChildren(...(text === "" || text == null ? [] : [String(text)]));
    },
  });

  // These are each node's own fields here, but libraries borrow their getters from the prototype.
  for (const name of ["nodeName", "nodeType", "parentNode", "childNodes"].filter((name) => !(name in Node.prototype))) {
    define<Node>(Node.prototype, {
      get [name]() {
        return Object.getOwnPropertyDescriptor(this, name)?.value;
      },
      set [name](value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }

  for (const { prototype } of [Element, DocumentFragment]) {
    define<ParentNode>(prototype, {
      append(...content: Content) {
        this.insertBefore(gather(content), null);
      },
      prepend(...content: Content) {
        this.insertBefore(gather(content), this.firstChild);
      },
      replaceChildren(...content: Content) {
        const fragment = gather(content);
        while (this.lastChild) this.removeChild(this.lastChild);
        this.appendChild(fragment);
      },
    });
  }

  for (const { prototype } of [Element, CharacterData]) {
    define<ChildNode>(prototype, {
      remove() {
        this.parentNode?.removeChild(this);
      },
      before(...content: Content) {
        const parent = this.parentNode;
        const previous = sibling(this, "previousSibling", (node) => !content.includes(node));
        parent?.insertBefore(gather(content), previous ? previous.nextSibling : parent.firstChild);
      },
      after(...content: Content) {
        const next = sibling(this, "nextSibling", (node) => !content.includes(node));
        this.parentNode?.insertBefore(gather(content), next);
      },
      replaceWith(...content: Content) {
        this.after(...content);
        if (!content.includes(this)) this.remove();
      },
      get nextElementSibling() {
        return sibling(this, "nextSibling", (node) => node instanceof Element);
      },
      get previousElementSibling() {
        return sibling(this, "previousSibling", (node) => node instanceof Element);
      },
    });
  }

  define<Text>(Text.prototype, {
    splitText(offset: number) {
      const rest = new Text(this.data.slice(offset));
      this.data = this.data.slice(0, offset);
      this.after(rest);
      return rest;
    },
  });

  const { createTextNode, createComment, adoptNode } = Document.prototype;
  define<Document>(Document.prototype, {
    adoptNode(node: Node) {
      node.parentNode?.removeChild(node);
      return adoptNode.call(this, node);
    },
    createTextNode(data: string) {
      return this.adoptNode(createTextNode.call(this, data));
    },
    createComment(data: string) {
      return this.adoptNode(createComment.call(this, data));
    },
  });
}

function sibling(from: Node, way: "nextSibling" | "previousSibling", fits: (node: Node) => boolean): Node | null {
  let node = from[way];
  while (node && !fits(node)) node = node[way];
  return node;
}
