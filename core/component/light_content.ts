import { createMarker, native } from "../nodes/dom.ts";
import { type Content, gather, View } from "../nodes/view.ts";

/** Takes the children that code or a page gave to `host`, for its slots to show. */
export function takeLightContent(host: Element): Content | undefined {
  if (!native(host).firstChild) return;
  const slots = Map.groupBy(
    [...native(host).childNodes],
    (node) => native(node as Element).getAttribute?.("slot") ?? "",
  );
  const content: Content = new Map();
  for (const [name, nodes] of slots) {
    const range = new View();
    // With ends of its own, the range stays whole whatever lists or conditionals do inside it.
    const fragment = gather([range.first = createMarker(), ...nodes, range.last = createMarker()]);
    if (nodes.every((node) => node.nodeType === 3 && /^\s+$/.test(node.textContent!))) continue;
    const storage = fragment.appendChild(createMarker());
    content.set(name, (anchor, slotView) => {
      range.placeBefore(anchor);
      slotView.onDispose(() => range.last!.nextSibling === anchor && range.placeBefore(storage));
    });
  }
  return content;
}
