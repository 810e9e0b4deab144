import { DEV } from "../../observable/dev.ts";
import type { Cell, Effect } from "../../observable/graph.ts";
import { guarded, type Owned, Owner } from "../../observable/owner.ts";
import { type Host, HOSTED } from "./child.ts";
import { native } from "./dom.ts";
import { HAS_TRANSITIONS, transitions } from "./transitions/hooks.ts";

export type Declarable = "directives" | "pipes" | "uses";

/** The component that wrote some nodes, as far as the renderer needs to know it. */
export interface ViewComponent {
  /** What names in templates are looked up on, and the `this` of callbacks. */
  readonly self: Record<string, unknown>;
  /** What its template and `render` wrote. */
  readonly view: View | undefined;
  readonly node: Element | undefined;
  /** The attribute that its stylesheet selects by. */
  readonly styleScope: string | undefined;
  /** What its whole app shares: the document or shadow root that it was started in. */
  readonly app: { readonly styleRoot: Node | undefined };
  /** The directive, pipe or tag of that name that the component or an ancestor declares. */
  find(kind: Declarable, name: string): unknown;
  /** All the names that `find` knows, for suggestions. */
  namesOf(kind: Declarable): string[];
  /** The nearest ancestor that has a member of that name. */
  holderOf(name: string): object | undefined;
  /** The component and its ancestors, nearest first. */
  lineage(): object[];
  /** The tag of a component's class, and undefined for any other value. Only an app with `*_is` has this. */
  tagOf(Declared: unknown): string | undefined;
  /** Makes the component of that tag or class, if there is one, with `host` as its element. */
  createChild(host: Element, tag: string | object, view: View): Child | undefined;
  /** Puts what the component's parent gave it for that slot before `anchor`. False if there is nothing. */
  project(name: string, anchor: Node, view: View): boolean;
}

/** A component between its construction and its first render. */
export interface Child extends Owner {
  readonly self: Record<string, unknown>;
  readonly node: Element | undefined;
  /** What its template and `render` wrote. */
  readonly view: View | undefined;
  hasInput(name: string): boolean;
  /** The cell behind an input. A plain field gets one, so that templates follow it. A setter has none. */
  inputCell(name: string): Cell | undefined;
  setInput(name: string, value: unknown): void;
  /** Renders it. Without `content`, the host's own children are what its slots show. */
  start(content?: Content): void;
  /** Ends it without a hook, for when its constructor has not finished. */
  abandon(): void;
}

/** For each slot name, what puts the projected nodes before an anchor. */
export type Content = Map<string, (anchor: Node, slotView: View) => void>;

/** The key under which the top nodes of a view point to it. */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol();

export type Marked = Node & { [VIEW]?: View };

/** How deep components, loops and conditionals may nest. Rendering recurses, and this keeps it within the stack. */
const MAX_DEPTH = 300;

/** Something that a view owns. `_render` finds it by its node, to end it along with the nodes that it replaces. */
export interface OwnedAtNode extends Owned {
  readonly node?: unknown;
}

/** A run of sibling nodes, from `first` to `last`, and the lifetime of everything that keeps them up to date. */
export class View extends Owner {
  first: ChildNode | null = null;
  last: ChildNode | null = null;
  /** Template variables other than a loop's own: references, stream values, those of a structural directive. */
  variables: Map<string, Cell> | undefined = undefined;
  declare readonly component: ViewComponent | undefined;
  /** The view around this one in the template's text. For projected content that is not its owner. */
  declare readonly outer: View | undefined;
  /** How many views it lies in, counting itself. */
  declare depth: number;

  constructor(parent?: Owner, component?: ViewComponent, driver?: Effect, outer?: View) {
    super(parent, driver);
    this.component = component;
    this.outer = outer;
    while (parent && !(parent instanceof View)) parent = parent.parent;
    this.depth = (parent?.depth ?? 0) + 1;
    if (this.depth > MAX_DEPTH) refuseRunaway(this);
  }

  /** Calls `cleanUp` when the view ends, or sooner if `_render` replaces `node`. */
  override onDispose(cleanUp: () => void, node?: unknown): void {
    this.own({ nextOwned: undefined, node, dispose: () => guarded(this, cleanUp) } as OwnedAtNode);
  }

  // Projected content lies below the component that shows it, but is another's code.
  override handleError(error: unknown, origin: object | undefined = this.component?.self): void {
    super.handleError(error, origin);
  }

  /** Moves the nodes before `anchor`. `isNew` says that they are not in the page yet. */
  placeBefore(anchor: Node, parent: ParentNode = native(anchor).parentNode!, isNew?: boolean): void {
    const into = native(parent);
    for (let node = this.first, next; node; node = next) {
      next = node === this.last ? null : native(node).nextSibling;
      // Unlike insertBefore, moveBefore keeps focus, animations and frames alive.
      const isMove = !isNew && native(node).parentNode === parent && "moveBefore" in into && into.isConnected;
      into[isMove ? "moveBefore" : "insertBefore"](node, anchor);
    }
  }

  /** Ends the view and takes its nodes away. Hooks run first, so they still see their nodes in place. */
  destroy(): void {
    this.dispose();
    for (let node = this.first, next; node; node = next) {
      next = node === this.last ? null : native(node).nextSibling;
      removeNode(node);
    }
    this.first = this.last = null;
  }
}

// Ending only the innermost view would let each of its siblings try too, at every level, which never finishes.
function refuseRunaway(view: View): void {
  if (view.parent!.disposed) return view.dispose();
  const remedy = DEV ? " If it contains itself, put a condition such as *_if around that." : "";
  view.handleError(new RangeError(`Components, loops and conditionals nest over ${MAX_DEPTH} deep.${remedy}`));
  const chain: Owner[] = [];
  for (let owner: Owner | undefined = view; owner; owner = owner.parent) chain.push(owner);
  const classOf = (owner: Owner): unknown => (owner as View).component?.self.constructor;
  const outermost = chain.findLastIndex((owner) => classOf(owner) === classOf(view));
  for (const owner of chain.slice(0, outermost + 1)) owner.dispose();
}

/** The document that shows the view's app, which may be that of a frame. New nodes belong to it only once in place. */
export function documentOf(view: View): Document {
  const root = view.component?.app.styleRoot ?? document;
  return native(root).ownerDocument ?? root as Document;
}

/** Takes a node out of the page, at once unless it has a transition. `mayReturn` is for a page that is kept. */
export function removeNode(node: ChildNode, mayReturn?: boolean): void {
  if (HAS_TRANSITIONS && transitions.hooks) transitions.hooks.remove(node, mayReturn);
  else native(node).remove();
}

/** The view that `node` belongs to. */
export function viewOf(node: Marked | null): View | undefined {
  while (node) {
    const view = node[VIEW] ?? ((node = native(node).parentNode) as Host | null)?.[HOSTED]?.view;
    if (view) return view;
  }
}

/** Moves `nodes` into a new fragment, one by one: there may be more than a call takes as arguments. */
export function gather(nodes: Iterable<Node>, owner: Document = document): DocumentFragment {
  const fragment = native(owner).createDocumentFragment();
  for (const node of [...nodes]) fragment.appendChild(node);
  return fragment;
}
