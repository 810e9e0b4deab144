/** What entering, leaving and gliding share: a class that an element has until some animations end. */
import { native } from "../dom.ts";
import type { View } from "../view.ts";

export interface Transition {
  /** The start of the class names. While it is empty, nothing plays. */
  name: string;
  readonly view: View;
}

/** The transition of each element that has one. */
export const transitionOf: WeakMap<Node, Transition> = /* @__PURE__ */ new WeakMap();

/** How long past its expected end an animation is waited for. One that is paused, or in a hidden tab, never says so. */
const GRACE_MS = 250;

/** Whether motion would be seen, and is wanted. A DOM for tests has none. */
export function mayAnimate(): boolean {
  const { defaultView, hidden } = native(document);
  return !!defaultView?.CSSAnimation && !hidden && !defaultView.matchMedia("(prefers-reduced-motion: reduce)").matches;
}

const endOf = (animation: Animation): number => Number(animation.effect!.getComputedTiming().endTime);

/** The animations and CSS transitions at and below `element` that will end. Asking brings the styles up to date. */
export function animationsIn(element: Element): Animation[] {
  return native(element).getAnimations({ subtree: true }).filter((animation) => endOf(animation) < Infinity);
}

export class Phase {
  readonly element: Element;
  readonly #className: string;
  readonly #running: WeakMap<Element, Phase>;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Gives `element` the class of its transition for `kind`. `running` holds the phase until it is stopped. */
  constructor(element: Element, kind: "enter" | "leave" | "move", running: WeakMap<Element, Phase>) {
    running.get(element)?.stop();
    running.set(element, this);
    this.element = element;
    this.#className = `${transitionOf.get(element)!.name}-${kind}`;
    this.#running = running;
    this.setClass(true);
  }

  get isRunning(): boolean {
    return this.#running.get(this.element) === this;
  }

  setClass(isOn: boolean): void {
    native(this.element).classList.toggle(this.#className, isOn);
  }

  /** Calls `done` when the animations have ended or been cancelled, unless the phase is stopped before. */
  after(animations: Animation[], done: () => void = () => this.stop()): void {
    let isOver = false;
    const finish = (): void => {
      if (!isOver && this.isRunning) done();
      isOver = true;
    };
    const longest = animations.reduce((most, animation) => Math.max(most, endOf(animation)), 0);
    this.#timer = setTimeout(finish, longest + GRACE_MS);
    Promise.allSettled(animations.map(({ finished }) => finished)).then(finish);
  }

  stop(): void {
    if (!this.isRunning) return;
    this.#running.delete(this.element);
    clearTimeout(this.#timer);
    this.setClass(false);
  }
}
