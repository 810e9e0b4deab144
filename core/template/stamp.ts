/** Makes instances of a compiled template: one clone, one short walk to the marked nodes, and their parts. */
import { DEV } from "../../observable/dev.ts";
import { report } from "../../observable/owner.ts";
import { parseMarkup } from "../nodes/markup.ts";
import { emptyText, gather, type Marked, VIEW, type View } from "../nodes/view.ts";

/** Brings one node of a new instance to life. */
export type Part<Target = never> = (node: Target, view: View) => void;

/**
 * A compiled template. In its HTML, `<!--3-->` marks a place and `_p=3` an element, and `_css` and `_is` are
 * attributes that must not go through the parser: a content policy would refuse the one, and the other would make
 * the element wait for a definition.
 */
export interface Template {
  readonly html: string;
  /** Each part, after the number of its node. A part that needs no node has -1. */
  readonly parts: readonly (readonly [marker: number, part: Part])[];
  /** The element, `svg` or `math`, that the HTML is to be parsed in. */
  readonly within: string | undefined;
  prototypes: Map<string | undefined, Prototype> | undefined;
}

interface Prototype {
  /** The only top node, or else a fragment. */
  root: Node;
  isFragment: boolean;
  /** Whether it belongs to the page's document, which makes cloning cheaper. */
  isLive: boolean;
  /** The walk. Step n goes to the first child of node n, and step ~n to its next sibling. The root is node 0. */
  steps: number[];
  /** For each part, which node of the walk it gets. */
  targets: number[];
}

export function template(html: string, parts: Template["parts"] = [], within?: string): Template {
  return { html, parts, within, prototypes: undefined };
}

/** Makes the nodes of `view`, and returns them as one node or a fragment. A component's own are found by their host. */
export function stamp(compiled: Template, view: View, isHosted?: boolean): Node {
  const scope = view.component!.styleScope;
  const { root, isLive, isFragment, steps, targets } = compiled.prototypes?.get(scope) ?? prepare(compiled, scope);
  const clone: Marked = isLive ? root.cloneNode(true) : document.importNode(root, true);
  const nodes = new Array<Node>(steps.length + 1);
  nodes[0] = clone;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    nodes[index + 1] = (step < 0 ? nodes[~step].nextSibling : nodes[step].firstChild)!;
  }
  if (!isHosted) {
    let top: Marked = view.first = (isFragment ? clone.firstChild : clone) as ChildNode;
    view.last = (isFragment ? clone.lastChild : clone) as ChildNode;
    while (top[VIEW] = view, top !== view.last) top = top.nextSibling!;
  }
  const { parts } = compiled;
  for (let index = 0; index < parts.length; index++) {
    try {
      parts[index][1](nodes[targets[index]] as never, view);
    } catch (error) {
      report(error, view);
    }
  }
  return clone;
}

// The markers are looked for in what the parser really built, so that nothing depends on guessing how it mends HTML.
function prepare(compiled: Template, scope: string | undefined): Prototype {
  const { html, parts, within } = compiled;
  let content = parseMarkup(within ? `<${within}>${html}</${within}>` : html);
  if (within) content = gather(content.firstChild!.childNodes, content.ownerDocument);
  const marked = new Map<number, Node>();
  const visit = (parent: Node): void => {
    for (const node of [...parent.childNodes]) {
      if (node.nodeType === 8) {
        const place = emptyText(), { data } = node as Comment;
        if (data) marked.set(Number(data), place);
        parent.replaceChild(place, node);
      } else if (node.nodeType === 1) {
        prepareElement(node as HTMLElement, scope, marked);
        visit(node);
      }
    }
  };
  visit(content);

  const only = content.firstChild;
  const root = only?.nodeType === 1 && only === content.lastChild ? only : content;
  const steps: number[] = [], reached = new Map<Node, number>([[root, 0]]);
  const reach = (target: Node): number => {
    const way: Node[] = [];
    for (let node = target; !reached.has(node); node = node.previousSibling ?? node.parentNode!) way.push(node);
    for (const node of way.reverse()) {
      const { previousSibling, parentNode } = node;
      reached.set(node, steps.push(previousSibling ? ~reached.get(previousSibling)! : reached.get(parentNode!)!));
    }
    return reached.get(target)!;
  };
  const targets = parts.map(([marker]) => marker < 0 ? 0 : reach(marked.get(marker) ?? lostMarker(html, marker)));
  // These would load, play or run as part of the prototype itself.
  const isLive = !/<(img|image|video|audio|\w+-)/.test(html);
  const prototype = {
    root: isLive ? document.importNode(root, true) : root,
    isLive,
    isFragment: root === content,
    steps,
    targets,
  };
  (compiled.prototypes ??= new Map()).set(scope, prototype);
  return prototype;
}

function prepareElement(element: HTMLElement, scope: string | undefined, marked: Map<number, Node>): void {
  const take = (name: string): string | null => {
    const value = element.getAttribute(name);
    element.removeAttribute(name);
    return value;
  };
  const marker = take("_p"), style = take("_css"), is = take("_is");
  if (marker) marked.set(Number(marker), element);
  if (style) element.style.cssText = style;
  if (is) element.setAttribute("is", is);
  if (scope) element.setAttribute(scope, "");
}

function lostMarker(html: string, marker: number): never {
  if (!DEV) throw new Error("Invalid HTML in a template");
  const tag = new RegExp(`<([^\\s<>]+)[^<]* _p="${marker}"`).exec(html)?.[1];
  throw new Error(
    `HTML does not allow ${tag ? `<${tag}>` : "a field"} where the template has it. Move it to a valid place.`,
  );
}
