/** Where blocks and outlets meet transitions, whose code only an app that has one loads and runs. */
import { whenNamed } from "../../../observable/flags.ts";

export const HAS_TRANSITIONS: boolean = /* @__PURE__ */ whenNamed("_transition", "elementTransition");

export interface TransitionHooks {
  /** Notes where the children of `parent` are. Call it in a render, before that adds, moves or removes some. */
  beforeChange(parent: ParentNode): void;
  /** Removes a node, once its transitions have played. `mayReturn` is for a page that is kept. */
  remove(node: ChildNode, mayReturn?: boolean): void;
  /** Plays the entrance of a page that is in its outlet, if it has just come or was about to leave. */
  showPage(page: Element, hasCome: boolean): void;
}

/** Empty until the first element is given a transition. */
export const transitions: { hooks?: TransitionHooks } = {};
