/** These functions run in the page, which gets their text, so they use nothing from outside themselves. */
import type { Point } from "./drivers/driver.ts";

/** One step from some elements to others. Unless it is `exact`, a text or a name matches by any part. */
export type Step =
  | { css: string }
  | { text: string; exact: boolean }
  | { label: string; exact: boolean }
  | { role: string; name?: string; exact: boolean }
  | { hasText: string }
  | { last: true };

/** The elements that the steps lead to. Below an element with a shadow root, that is searched. */
export function find(steps: Step[]): Element[] {
  const { queryAllByText, queryAllByLabelText, queryAllByRole } = TestingLibraryDom;
  const below = (root, { css, text, label, role, name, exact }) => {
    if (css) return [...root.querySelectorAll(css)];
    if (text) return queryAllByText(root, text, { exact, ignore: "script, style, title" });
    if (label) return queryAllByLabelText(root, label, { exact });
    return queryAllByRole(root, role, { name: name && !exact ? (found) => found.includes(name) : name });
  };
  return steps.reduce((found, step) => {
    if (step.last) return found.slice(-1);
    if (step.hasText) return found.filter((one) => one.textContent.includes(step.hasText));
    return found.flatMap((one) => below(one.shadowRoot ?? one, step));
  }, [document.documentElement]);
}

/** The middle of the only element, or the point at `offset` from its corner. Throws if a click there would miss it. */
export function pointOn(all: Element[], offset?: Point): Point {
  if (all.length !== 1) throw new Error(`${all.length} elements match.`);
  // What leaves at the end of an animation moves all that is below it.
  const willEnd = (animation) =>
    animation.playState === "running" && animation.effect.getComputedTiming().endTime < Infinity;
  if (document.getAnimations().some(willEnd)) throw new Error("An animation is running.");
  const [element] = all;
  element.scrollIntoView({ block: "nearest", behavior: "instant" });
  const { left, top, width, height } = element.getClientRects()[0];
  const x = Math.round(left + (offset?.x ?? width / 2)), y = Math.round(top + (offset?.y ?? height / 2));
  const hit = element.getRootNode().elementFromPoint(x, y);
  if (!element.contains(hit)) throw new Error(`It lies below ${hit?.outerHTML.slice(0, 100)}`);
  if (element.matches(":disabled")) throw new Error("It is disabled.");
  return { x, y };
}
