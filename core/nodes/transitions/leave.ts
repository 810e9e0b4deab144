/** Keeps a node in the page, out of the user's reach, while the transitions in it play. */
import { native } from "../dom.ts";
import { entering } from "./enter.ts";
import { animationsIn, Phase } from "./phase.ts";

const leaving = /* @__PURE__ */ new WeakMap<Element, Phase>();

/** The nodes that are on their way out. */
export const exits: WeakMap<Node, Exit> = /* @__PURE__ */ new WeakMap();

export class Exit {
  readonly node: Element;
  /** The elements at and below it that play a transition. */
  readonly players: Element[];
  readonly #wasInert: boolean;

  constructor(node: Element, players: Element[], mayReturn?: boolean) {
    const element = native(node);
    this.node = node;
    this.players = players;
    this.#wasInert = element.hasAttribute("inert");
    exits.set(node, this);
    // Browsers take the focus from what is inert only at their next frame.
    const focused = native(element.getRootNode() as Document).activeElement as HTMLElement | null;
    if (element.contains(focused)) native(focused!).blur();
    element.setAttribute("inert", "");
    if (mayReturn) return;
    // `inert` counts only on HTML, so a leaving part of SVG is taken out of the tab order by hand.
    for (const part of matching(node, "svg [tabindex], svg a")) native(part).setAttribute("tabindex", "-1");
    // An inert field would still be validated and sent with a form around it, and share a group of radio buttons.
    for (const field of matching(node, "input, select, textarea, button")) {
      field.removeAttribute("name");
      field.setAttribute("form", "");
    }
  }

  get isOpen(): boolean {
    return exits.get(this.node) === this;
  }

  /** Makes the node as it was before, wherever it is now. */
  close(): void {
    exits.delete(this.node);
    for (const player of this.players) leaving.get(player)?.stop();
    if (!this.#wasInert) native(this.node).removeAttribute("inert");
  }

  finish(): void {
    if (!this.isOpen) return;
    native(this.node).remove();
    this.close();
  }
}

/** The elements at and below `root` that match. */
function matching(root: Element, css: string): Element[] {
  return [...native(root).matches(css) ? [root] : [], ...native(root).querySelectorAll(css)];
}

/** Gives the players their classes. An exit in which that starts no animation is finished, and the others go to `done`. */
export function startExits(due: Exit[], done: (exit: Exit) => void): void {
  const open = due.filter((exit) => exit.isOpen);
  // Each step is done for all before the next, so that the browser works out the styles once for it.
  const earlier = new Set(open.flatMap(({ node }) => animationsIn(node)));
  const phases = open.map(({ players }) =>
    players.map((player) => (entering.get(player)?.stop(), new Phase(player, "leave", leaving)))
  );
  const started = open.map(({ node }) => animationsIn(node).filter((animation) => !earlier.has(animation)));
  open.forEach((exit, index) => {
    if (started[index].length) phases[index][0].after(started[index], () => done(exit));
    else exit.finish();
  });
}
