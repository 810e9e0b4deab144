import { active, type Owner } from "../../observable/owner.ts";
import { childAt } from "./child.ts";
import { currentSite } from "./site.ts";
import { View, viewOf } from "./view.ts";

/**
 * The view that a method called on `node` works for. That is the node's own, unless the calling code belongs to one
 * that ends sooner, like the callback of `_render` or `loading`.
 */
export function viewFor(node: Node): View {
  const current = currentSite().view, hosted = childAt(node as Element)?.view;
  // A host is also the node that its own component's `render` was given, in a handler or after an `await` too.
  const own = hosted && (!current || current.writer === hosted.writer) ? hosted : viewOf(node);
  if (current && current === active.owner) {
    return own?.writer === current.writer && isWithin(own, current) ? own! : current;
  }
  if (!own) return current ?? new View();
  if (!current || current.writer === own.writer) return own;
  // A handler of one component is working on a node of another: the nodes that it writes are still its own.
  const view = new View(own, current.writer);
  own.own(view);
  return view;
}

export function isWithin(inner: Owner | undefined, outer: Owner): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner === outer;
}
