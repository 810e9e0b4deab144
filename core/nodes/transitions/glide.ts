/** Elements that a change has shifted are drawn where they were, and glide from there to their new places. */
import { native } from "../dom.ts";
import { Phase, transitionOf } from "./phase.ts";

type Place = [x: number, y: number];

/** Where the children of one parent were. */
export type Places = Map<Element, Place>;

const gliding = /* @__PURE__ */ new WeakMap<Element, Phase>();
const glides = /* @__PURE__ */ new WeakMap<Element, Animation>();

/** Where `elements` are drawn now, from the corner of their parent, which may itself move or be scrolled. */
export function placesOf(elements: Element[], parent: ParentNode): Places {
  if (!elements.length) return new Map();
  const origin = native(parent as Element).getBoundingClientRect?.() ?? { x: 0, y: 0 };
  return new Map(elements.flatMap((element) => {
    const { x, y, width, height } = native(element).getBoundingClientRect();
    return width || height ? [[element, [x - origin.x, y - origin.y]]] : [];
  }));
}

/** Starts a glide for each element that is no longer at its place, and that `stays`. */
export function glide(before: Map<ParentNode, Places>, stays: (element: Element) => boolean): void {
  const groups = [...before].map(([parent, places]) => {
    const elements = [...places.keys()].filter((element) => native(element).parentNode === parent && stays(element));
    // A glide that is under way counted in the old place, and must not in the new one.
    for (const element of elements) {
      gliding.get(element)?.stop();
      glides.get(element)?.cancel();
    }
    return { parent, places, elements };
  });
  const shifts = groups.flatMap(({ parent, places, elements }) =>
    [...placesOf(elements, parent)].map(([element, [x, y]]) => {
      const [oldX, oldY] = places.get(element)!;
      return { element, x: oldX - x, y: oldY - y };
    })
  ).filter(({ element, x, y }) => Math.hypot(x, y) >= 1 && transitionOf.get(element)!.name);
  const phases = shifts.map(({ element }) => new Phase(element, "move", gliding));
  const timings = shifts.map(({ element }) => timingOf(element));
  shifts.forEach(({ element, x, y }, index) => {
    const timing = timings[index];
    if (!timing.duration) return phases[index].stop();
    // Added to the element's own, and in no inline style, so that its bindings and other animations are left alone.
    const frames = { translate: [`${x}px ${y}px`, "0 0"] };
    const animation = native(element).animate(frames, { ...timing, composite: "add", fill: "backwards" });
    glides.set(element, animation);
    phases[index].after([animation]);
  });
}

/** The timing of the CSS transition that `element` has for a change of place. */
function timingOf(element: Element): EffectTiming {
  const style = getComputedStyle(element), itemsOf = (list: string): string[] => list.split(/,\s*(?![^(]*\))/);
  const index = itemsOf(style.transitionProperty).findLastIndex((name) => /^(all|transform|translate)$/.test(name));
  if (index < 0) return {};
  const [duration, delay, easing] = [style.transitionDuration, style.transitionDelay, style.transitionTimingFunction]
    .map(itemsOf).map((items) => items[index % items.length]);
  return { duration: parseFloat(duration) * 1000, delay: parseFloat(delay) * 1000, easing };
}
