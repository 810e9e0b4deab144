/** The current parent of builders, and the ways to run user code with one. */
import { whenNamed } from "../../observable/flags.ts";
import { active, type Frame, type Owner, report, reportRejection } from "../../observable/owner.ts";
import type { Foreign } from "../language/namespaces.ts";
import { thisFor } from "./callback_this.ts";
import { createMarker, native } from "./dom.ts";
import { namespaceIn, WITHIN } from "./namespace.ts";
import { type Child, gather, View } from "./view.ts";

/** Whether any of the app's code can run with a current parent, under which `new Child()` would render. */
export const HAS_VIEWS_IN_CODE: boolean = /* @__PURE__ */ whenNamed(
  "render",
  "directives",
  "html",
  "svg",
  "_render",
  "_for",
  "_if",
);

type Parent = Pick<Node, "appendChild"> | undefined;

/** Where `html.li()` puts its element, and for which view. */
export interface RenderContext extends Frame {
  readonly view?: View;
  readonly parent?: Parent;
  /** The parent of the view's top nodes. */
  readonly top?: Parent;
  /** The namespace of what goes into `parent`. */
  readonly within?: Foreign;
  /** The children made here with `new`. */
  unstarted?: Child[];
}

/** The context of the code now running. */
export function currentContext(): RenderContext {
  const { frame } = active;
  if (!frame || "view" in frame) return frame as RenderContext ?? {};
  // A subscriber gets its context when it first needs one.
  return active.frame = callbackContext(frame.errorOwner);
}

/** The context of a handler or a subscriber of `owner`, which is a view or a component. It has no current parent. */
function callbackContext(owner: Owner | undefined): RenderContext {
  const component = (owner instanceof View ? owner : (owner as Child | undefined)?.view)?.component;
  // What a callback builds may outlast its row, such as a notice that the row was deleted. So it is the component's.
  let home = component?.view;
  return {
    errorOwner: owner,
    get view(): View | undefined {
      if (!component && !(owner instanceof View)) return;
      return home && !home.disposed ? home : home = new View(home?.parent, component);
    },
  };
}

/** Runs user code with `parent` as the current parent. `owner` gets its subscriptions; without one it is a callback. */
export function buildIn<T>(parent: Parent, view: View | undefined, owner: Owner | undefined, build: () => T): T {
  const { owner: outerOwner, computation } = active;
  active.owner = owner;
  active.computation = undefined;
  try {
    return buildAt(
      view && !owner
        ? callbackContext(view)
        : { view, parent, top: parent, within: HAS_VIEWS_IN_CODE && parent ? namespaceIn(parent) : undefined },
      build,
    );
  } finally {
    active.owner = outerOwner;
    active.computation = computation;
  }
}

/** Calls `build` with another current parent, for the same view. */
export function buildUnder<T>(parent: Parent, build: (parent: Parent) => T, within?: Foreign): T {
  const { view, top, errorOwner } = currentContext();
  // These calls take stack too, so they count towards the depth of the views made inside.
  if (view) view.depth++;
  try {
    const result = buildAt({ view, parent, top, errorOwner, within }, build, thisFor(build, view));
    reportRejection(result, errorOwner ?? view);
    return result;
  } finally {
    if (view) view.depth--;
  }
}

function buildAt<T>(context: RenderContext, build: (parent: Parent) => T, self?: unknown): T {
  const outer = active.frame;
  active.frame = context;
  try {
    return build.call(self, context.parent);
  } catch (error) {
    // It may be this one's constructor that threw.
    if (HAS_VIEWS_IN_CODE) context.unstarted?.at(-1)?.abandon();
    throw error;
  } finally {
    // Only now are the fields of a component made with `new` sure to be initialised.
    if (HAS_VIEWS_IN_CODE) context.unstarted?.splice(0).forEach((child) => child.start());
    active.frame = outer;
  }
}

/** Like `buildIn`, but what `build` throws, or its promise rejects with, goes to the view's error handlers. */
export function buildSafely(parent: Parent, view: View, owner: Owner | undefined, build: () => unknown): void {
  try {
    reportRejection(buildIn(parent, view, owner, build), view);
  } catch (error) {
    report(error, view);
  }
}

/** Makes whatever `build` writes the nodes of `view`, which are for a place in the namespace `within`. */
export function buildView(view: View, within: Foreign | undefined, build: () => unknown): void {
  // Most views have one top node, which needs no fragment.
  const made: Node[] = [];
  const parent = { [WITHIN]: within, appendChild: <Made extends Node>(node: Made) => (made.push(node), node) };
  buildSafely(parent, view, view, build);
  // In `html.li(html.b())` the inner element is made first, and then taken in.
  const tops = made.filter((node) => !native(node).parentNode) as ChildNode[];
  if (tops.length > 1) {
    // Ends of its own keep the view whole if code moves one of its elements elsewhere.
    tops.unshift(createMarker());
    tops.push(createMarker());
    gather(tops);
  }
  // A list finds its places by the first node of each row.
  view.first = tops[0] ?? createMarker();
  view.last = tops.at(-1) ?? view.first;
}
