/** `_transition`. The changes of one render are gathered, and start to play together when it is complete. */
import { DEV } from "../../../observable/dev.ts";
import type { Owner } from "../../../observable/owner.ts";
import { rendering, whenSettled } from "../../../observable/scheduler.ts";
import { native } from "../dom.ts";
import type { View } from "../view.ts";
import { NOTHING, type Read, watch } from "../watch.ts";
import { enter, entering } from "./enter.ts";
import { glide, type Places, placesOf } from "./glide.ts";
import { transitions } from "./hooks.ts";
import { Exit, exits, startExits } from "./leave.ts";
import { mayAnimate, type Transition, transitionOf } from "./phase.ts";

/** The transitions that outlets give to their pages. */
const ofOutlets = /* @__PURE__ */ new WeakMap<Node, Transition>();

/** Gives `element` the transition that `read` names. On an outlet, it is that of each page. */
export function setTransition(element: Element, view: View, read: Read): void {
  transitions.hooks ??= { beforeChange, remove, showPage };
  const transition: Transition = { name: "", view };
  (native(element).localName === "router-outlet" ? ofOutlets : transitionOf).set(element, transition);
  watch(element, view, read, (_, name, previous) => {
    if (DEV && name && (typeof name !== "string" || /\s/.test(name))) {
      throw new TypeError(`_transition needs one name, such as "fade", or null. It got ${JSON.stringify(name)}.`);
    }
    transition.name = name as string || "";
    if (previous === NOTHING) enter(element);
  });
}

let change: { places: Map<ParentNode, Places>; exits: Exit[] } | undefined;

/** What the present render has done so far. */
function currentChange(): NonNullable<typeof change> {
  if (change) return change;
  whenSettled(undefined, () => {
    const done = change!;
    change = undefined;
    startExits(done.exits, finishSoon);
    glide(done.places, mayGlide);
  });
  return change = { places: new Map(), exits: [] };
}

const mayGlide = (element: Element): boolean => transitionOf.has(element) && !exits.has(element);

function beforeChange(parent: ParentNode): void {
  if (change?.places.has(parent) || !native(parent).isConnected || !mayAnimate()) return;
  currentChange().places.set(parent, placesOf([...native(parent).children].filter(mayGlide), parent));
}

function remove(node: ChildNode, mayReturn?: boolean): void {
  if (exits.has(node)) return;
  const players = native(node).isConnected ? playersIn(node) : [];
  if (players.length && mayAnimate()) {
    return rendering(() => void currentChange().exits.push(new Exit(node as Element, players, mayReturn)));
  }
  for (const player of players) entering.get(player)?.stop();
  native(node).remove();
}

function showPage(page: Element, hasCome: boolean): void {
  if (!hasCome && !exits.has(page)) return;
  exits.get(page)?.close();
  const given = ofOutlets.get(page.parentNode!);
  if (given && !transitionOf.has(page)) transitionOf.set(page, given);
  playersIn(page).forEach(enter);
}

/** The elements whose transitions play when `node` comes or goes: not those that a block inside it shows. */
function playersIn(node: ChildNode): Element[] {
  const root = native(node as Element);
  if (root.nodeType !== 1) return [];
  return [node as Element, ...root.querySelectorAll("*")].filter((element) => {
    const transition = transitionOf.get(element);
    if (!transition?.name || exits.has(element)) return false;
    const first = blockOf(transition.view)?.first ?? null;
    return element === node || first === node || !root.contains(first);
  });
}

/** The nearest row or branch among `owner` and those around it. */
function blockOf(owner: Owner | undefined): View | undefined {
  while (owner && !(owner.driver && (owner as View).first)) owner = owner.parent;
  return owner as View | undefined;
}

const played: Exit[] = [];

// The exits of one change end in the same frame, and their neighbours are to glide once for them all.
function finishSoon(exit: Exit): void {
  if (played.push(exit) > 1) return;
  queueMicrotask(() =>
    rendering(() => {
      const due = played.splice(0);
      for (const { parentNode } of due.map(({ node }) => native(node))) if (parentNode) beforeChange(parentNode);
      for (const exit of due) exit.finish();
    })
  );
}
