/**
 * `name-enter` serves two ways to write an entrance. If the class starts an animation, it stays until that ends. If it
 * does not, it is the state to come from: it goes at the first frame, which starts the element's CSS transitions.
 */
import { native } from "../dom.ts";
import { animationsIn, mayAnimate, Phase, transitionOf } from "./phase.ts";

export const entering: WeakMap<Element, Phase> = /* @__PURE__ */ new WeakMap();

/** Those that wait for their first frame. */
const due: Phase[] = [];

export function enter(element: Element): void {
  if (!transitionOf.get(element)?.name || !mayAnimate()) return;
  if (due.push(new Phase(element, "enter", entering)) === 1) requestAnimationFrame(startDue);
}

// Each step is done for all before the next, so that the browser works out the styles once for it.
function startDue(): void {
  const phases = due.splice(0).filter((phase) => phase.isRunning);
  const withClass = phases.map(({ element }) => ownAnimations(element));
  for (const phase of phases) phase.setClass(false);
  const withoutClass = phases.map(({ element }, index) =>
    new Set(withClass[index].length ? ownAnimations(element) : [])
  );
  const isAnimated = withClass.map((animations) => animations.some(({ playState }) => playState === "idle"));
  phases.forEach((phase, index) => isAnimated[index] ? phase.setClass(true) : phase.stop());
  phases.forEach((phase, index) => {
    if (isAnimated[index]) phase.after(ownAnimations(phase.element).filter((one) => !withoutClass[index].has(one)));
  });
}

/** The animations at and below `element`, without those of another element that is entering inside it. */
function ownAnimations(element: Element): Animation[] {
  return animationsIn(element).filter(({ effect }) => {
    let target = (effect as KeyframeEffect).target;
    while (target && !entering.has(target)) target = native(target).parentElement;
    return target === element;
  });
}
