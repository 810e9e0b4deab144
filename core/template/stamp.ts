/** Makes instances of a compiled template: one clone, one short walk to the marked nodes, and their parts. */
import { DEV } from "../../observable/dev.ts";
import { whenNamed } from "../../observable/flags.ts";
import { report } from "../../observable/owner.ts";
import type { Foreign } from "../language/namespaces.ts";
import { createText, native } from "../nodes/dom.ts";
import { parseMarkup } from "../nodes/markup.ts";
import { HAS_FOREIGN, namespaceIn, WITHIN } from "../nodes/namespace.ts";
import { type Marked, VIEW, type View } from "../nodes/view.ts";

const HAS_ESCAPED_ATTRIBUTES: boolean = /* @__PURE__ */ whenNamed("_css", "_is");

/** Sets up one node of a new instance: a binding, a listener, a block. */
export type Part<Target = never> = (node: Target, view: View) => void;

/**
 * A compiled template. In its HTML, `<!--3-->` marks a place, `<!--3t-->` a text and `_p=3` an element, and `_css` and `_is` are
 * attributes that must not go through the parser: a content policy would refuse the one, and the other would make
 * the element wait for a definition.
 */
export interface Template {
  readonly html: string;
  /** Each part, after the number of its node. A part that needs no node has -1. */
  readonly parts: readonly (readonly [marker: number, part: Part])[];
  /** The namespace that its tags call for, where its place is in HTML. */
  readonly within: Foreign | undefined;
  /** By namespace and style scope. */
  prototypes: Map<string | undefined, Prototype> | undefined;
}

interface Prototype {
  /** The only top node, or else a fragment. A live one is only ever cloned, and is kept as `native` gives it. */
  root: Node;
  isFragment: boolean;
  /** Whether it belongs to the page's document, which makes cloning cheaper. */
  isLive: boolean;
  /** Whether it has a form, whose fields may hide the members that the walk reads. */
  hasForm: boolean;
  /** The walk. Step n goes to the first child of node n, and step ~n to its next sibling. The root is node 0. */
  steps: number[];
  /** For each part, which node of the walk it gets. */
  targets: number[];
}

export function template(html: string, parts: Template["parts"] = [], within?: Foreign): Template {
  return { html, parts, within, prototypes: undefined };
}

/**
 * Makes the nodes of `view`, and returns them as one node or a fragment. A component's own are found by their host.
 * `within` is the namespace of the place that they are for.
 */
export function stamp(
  compiled: Template,
  view: View,
  isHosted?: boolean,
  within: Foreign | undefined = HAS_FOREIGN && isHosted ? namespaceIn(view.component!.node!) : undefined,
): Node {
  const scope = view.component!.styleScope, key = HAS_FOREIGN && within ? within + scope : scope;
  const prototype = compiled.prototypes?.get(key) ?? prepare(compiled, scope, within ?? compiled.within, key);
  const { root, isLive, isFragment, hasForm, steps, targets } = prototype;
  const clone: Marked & { [WITHIN]?: Foreign } = isLive
    ? root.cloneNode(true)
    : native(document).importNode(root, true);
  const nodes = new Array<Node>(steps.length + 1);
  nodes[0] = clone;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index], from = nodes[step < 0 ? ~step : step], node = hasForm ? native(from) : from;
    nodes[index + 1] = (step < 0 ? node.nextSibling : node.firstChild)!;
  }
  if (HAS_FOREIGN && isFragment) clone[WITHIN] = within ?? compiled.within;
  if (!isHosted) {
    let top: Marked = view.first = (isFragment ? clone.firstChild : clone) as ChildNode;
    view.last = (isFragment ? clone.lastChild : clone) as ChildNode;
    while (top[VIEW] = view, top !== view.last) top = native(top).nextSibling!;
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
function prepare(compiled: Template, scope?: string, within?: Foreign, key?: string): Prototype {
  const { html, parts } = compiled, content = parseMarkup(html, within);
  const marked = new Map<number, Node>();
  const visit = (parent: Node): void => {
    for (const node of [...native(parent).childNodes]) {
      if (node.nodeType === 8) {
        const comment = node as Comment, number = parseInt(comment.data);
        const place = comment.data.endsWith("t") ? createText() : comment;
        comment.data = "";
        if (place !== comment) comment.replaceWith(place);
        marked.set(number, place);
      } else if (node.nodeType !== 3) {
        prepareElement(node as HTMLElement, scope, marked);
        visit(node);
      }
    }
  };
  visit(content);

  const only = content.firstChild;
  // These would load, play or run as part of the prototype itself.
  const isLive = !/<(img|image|video|audio|\w+-)/.test(html), hasForm = html.includes("<form");
  const root = only && native(only).nodeType === 1 && only === content.lastChild ? only : content;
  const steps: number[] = [], reached = new Map<Node, number>([[root, 0]]);
  const reach = (target: Node): number => {
    const way: Node[] = [];
    for (let node = target; !reached.has(node); node = native(node).previousSibling ?? native(node).parentNode!) {
      way.push(node);
    }
    for (const node of way.reverse()) {
      const { previousSibling, parentNode } = native(node);
      reached.set(node, steps.push(previousSibling ? ~reached.get(previousSibling)! : reached.get(parentNode!)!));
    }
    return reached.get(target)!;
  };
  const targets = parts.map(([marker]) => marker < 0 ? 0 : reach(marked.get(marker) ?? lostMarker(html, marker)));
  const prototype = {
    root: isLive ? native(native(document).importNode(root, true)) : root,
    isLive,
    hasForm,
    isFragment: root === content,
    steps,
    targets,
  };
  (compiled.prototypes ??= new Map()).set(key, prototype);
  return prototype;
}

function prepareElement(node: HTMLElement, scope: string | undefined, marked: Map<number, Node>): void {
  const element = native(node);
  const take = (name: string): string | null => {
    const value = element.getAttribute(name);
    element.removeAttribute(name);
    return value;
  };
  const marker = take("_p"), style = HAS_ESCAPED_ATTRIBUTES && take("_css"), is = HAS_ESCAPED_ATTRIBUTES && take("_is");
  if (marker) marked.set(Number(marker), node);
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
