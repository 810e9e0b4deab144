import { active, type Owner } from "../../observable/owner.ts";
import { childAt } from "./child.ts";
import { currentContext } from "./render_context.ts";
import { View, viewOf } from "./view.ts";

/**
 * The view that a method called on `node` works for. That is the node's own, unless the calling code belongs to one
 * that ends sooner, like the callback of `_render` or `loading`.
 */
export function viewFor(node: Node): View {
  const current = currentContext().view, hosted = childAt(node as Element)?.view;
  // A host is also the node that its own component's `render` was given, in a handler or after an `await` too.
  const own = hosted && (!current || current.component === hosted.component) ? hosted : viewOf(node);
  if (current && current === active.owner) {
    return own?.component === current.component && isWithin(own, current) ? own! : current;
  }
  if (!own) return current ?? new View();
  if (!current || current.component === own.component) return own;
  // A handler of one component is working on a node of another: the nodes that it writes are still its own.
  const view = new View(own, current.component);
  own.own(view);
  return view;
}

export function isWithin(inner: Owner | undefined, outer: Owner): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner === outer;
}
