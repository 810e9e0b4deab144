/**
 * Others change our text nodes: `normalize()` merges neighbours and drops empty ones, a translator replaces them, and an
 * extension splits and wraps them. So a field remembers the run of adjacent text nodes that it is in. When it finds its
 * own node gone or changed, it puts the run back in the place of whatever stands there now.
 */
import { native } from "./dom.ts";
import { type Marked, VIEW, type View } from "./view.ts";

interface Run {
  view: View;
  parent: Node;
  /** The nodes on both sides. Null is the start or the end of the parent. */
  before: Node | null;
  after: Node | null;
  texts: Text[];
  /** What each of `texts` is to hold. */
  data: string[];
}

const RUN: unique symbol = /* @__PURE__ */ Symbol();

const PARENT: unique symbol = /* @__PURE__ */ Symbol();

type RunText = Node & { [RUN]?: Run; [PARENT]?: Element };

const isText = (node: Node | null): node is Text => node?.nodeType === 3;

/** Notes the run around `node` as it is now. Call it again after changing which nodes are in the run. */
export function rememberRun(node: Node | null, view: View): void {
  if (!isText(node)) return;
  let first = node, before: Node | null;
  while (isText(before = first.previousSibling)) first = before;
  const run: Run = { view, parent: node.parentNode!, before, after: first, texts: [], data: [] };
  for (; isText(run.after); run.after = run.after.nextSibling) {
    (run.after as RunText)[RUN] = run;
    run.texts.push(run.after);
    run.data.push(run.after.data);
  }
}

/** Notes that `node` is all that `element` holds, which is the commonest run and needs no record. */
export function rememberAlone(node: RunText, element: Element): void {
  node[PARENT] = element;
}

/** The parent that `node` had when its run was noted. */
export function homeOf(node: RunText): Node | undefined {
  return node[RUN]?.parent ?? node[PARENT];
}

/** Takes a node out of the page for good. */
export function removeFromRun(node: ChildNode & RunText): void {
  node[RUN] = undefined;
  native(node).remove();
}

/** Sets the data of a text node whose run has been noted. `shown` is what it was left with, unless it is new. */
export function writeText(node: Text & RunText, text: string, shown?: string): void {
  const run = node[RUN];
  if (shown !== undefined && !isIntact(node, shown)) {
    if (run) restore(run);
    else replaceText(node[PARENT]!, shown, node);
  }
  node.data = text;
  if (run) run.data[run.texts.indexOf(node)] = text;
}

/** Whether the node can be written as it is. Merging and splitting change its length, which costs no copy to read. */
export const isIntact = (node: Text, shown: string): boolean => !!node.parentNode && node.length === shown.length;

/** Puts `text` in the place of what stands for `shown`, which was all that `element` held. */
export function replaceText(element: Element, shown: string, text: Text): Text {
  let node = native(element).firstChild;
  // Code may have put something before it, such as an icon.
  while (shown && node && ((node as Marked)[VIEW] || !node.textContent)) node = native(node).nextSibling;
  return native(element).insertBefore(text, removeText(node, shown));
}

/** Puts back the run of `node`, if any of that is no longer as it was left. */
export function mendRun(node: RunText | null): void {
  const run = node?.[RUN];
  if (run?.texts.some((text, index) => !isIntact(text, run.data[index]))) restore(run);
}

function restore(run: Run): void {
  const { view, before, after, texts, data } = run;
  // Text at the top of a template was noted in a fragment, and text between markers moves with those.
  const parent = [before, after].find((side) => side?.nodeType === 8)?.parentNode ??
    (run.parent.nodeType === 11 ? view.first?.parentNode ?? view.component!.node! : run.parent);
  const holds = (side: Node | null): boolean => !side || native(side).parentNode === parent;
  let start = before ? native(before).nextSibling : native(parent).firstChild, end = after;
  // Code has moved a neighbour away. What lies beyond may be the template's own, so only plain replacements go.
  if (!holds(before)) {
    start = (after && holds(after) ? after : texts.find((text) => text.parentNode === parent) ?? null) as ChildNode;
    for (let left; isReplacement(left = start ? native(start).previousSibling : native(parent).lastChild);) {
      start = left;
    }
  }
  if (!holds(after)) { for (end = start; isReplacement(end);) end = end!.nextSibling; }
  const next = removeText(start, data.join(""), end);
  texts.forEach((text, index) => native(parent).insertBefore(text, next).data = data[index]);
}

const isReplacement = (node: Node | null): boolean => /^(#text|FONT)$/.test(node?.nodeName as string);

/** Removes what stands for `shown`, from `node` on, and gives the node after that. It stops at a marker or a view. */
function removeText(node: ChildNode | null, shown: string, end?: Node | null): ChildNode | null {
  for (let seen = ""; node && node !== end;) {
    const { nodeType, nodeName, textContent, nextSibling } = native(node);
    // Once all the text is found, an element is somebody's addition. An image may stand for an emoji.
    const isStandIn = nodeType === 1 && !(node as Marked)[VIEW] && seen !== shown &&
      (textContent || nodeName === "IMG");
    if (nodeType !== 3 && !isStandIn) break;
    seen += textContent;
    native(node).remove();
    node = nextSibling;
  }
  return node;
}
