/** What a sanitiser such as DOMPurify walks a tree with. deno_dom has none, and happy-dom's stops at a removed node. */
import { define } from "./define.ts";

const SHOWN = ["ELEMENT", "ATTRIBUTE", "TEXT", "CDATA_SECTION", "ENTITY_REFERENCE", "ENTITY", "PROCESSING_INSTRUCTION"]
  .concat("COMMENT", "DOCUMENT", "DOCUMENT_TYPE", "DOCUMENT_FRAGMENT");

/** The constants of `NodeFilter`. */
export const NODE_FILTER = {
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xFFFFFFFF,
  ...Object.fromEntries(SHOWN.map((kind, bit) => [`SHOW_${kind}`, 1 << bit])),
};

/** Gives the documents of `prototype` their `createNodeIterator`. */
export function installNodeIterator(prototype: object): void {
  define<Document>(prototype, {
    createNodeIterator(root: Node, whatToShow = NODE_FILTER.SHOW_ALL, filter: NodeFilter | null = null) {
      // The nodes before the iterator's position. After a removal it goes on from the last that is left.
      const passed: Node[] = [];
      const lastPassed = (): Node | undefined => {
        while (passed.length && !root.contains(passed.at(-1)!)) passed.pop();
        return passed.at(-1);
      };
      const accepts = (node: Node): boolean =>
        !!(whatToShow & 1 << node.nodeType - 1) &&
        (!filter ||
          +(typeof filter === "function" ? filter(node) : filter.acceptNode(node)) === NODE_FILTER.FILTER_ACCEPT);
      return {
        root,
        whatToShow,
        filter,
        nextNode(): Node | null {
          for (;;) {
            const last = lastPassed(), node = last ? following(last, root) : root;
            if (!node) return null;
            passed.push(node);
            if (accepts(node)) return node;
          }
        },
        previousNode(): Node | null {
          while (lastPassed()) {
            const node = passed.pop()!;
            if (accepts(node)) return node;
          }
          return null;
        },
      };
    },
  });
}

function following(node: Node, root: Node): Node | null {
  if (node.firstChild) return node.firstChild;
  while (node !== root && !node.nextSibling) node = node.parentNode!;
  return node === root ? null : node.nextSibling;
}
