import { whenSettled } from "../../observable/scheduler.ts";
import type { View } from "./view.ts";

interface Claim {
  group: number;
  buttons: number;
}

const groups = /* @__PURE__ */ new WeakMap<object, number>();
const claims = /* @__PURE__ */ new WeakMap<Node, Map<string, Claim>>();
/** The names that each component has had to suffix. Its later buttons get the suffix too, even if the name is free. */
const suffixed = /* @__PURE__ */ new WeakMap<object, Set<string>>();
let groupCount = 0;

/**
 * Keeps a component's radio buttons apart from those of the same name in another instance. The first instance in a form
 * or page keeps the name, so that a plain form submits what its author wrote; the others get a suffix.
 */
export function separateRadioGroup(button: HTMLInputElement, view: View): void {
  const name = button.getAttribute("name"), { component } = view;
  if (!name || !component) return;
  if (!groups.has(component)) groups.set(component, ++groupCount);
  const group = groups.get(component)!;
  // Until the button is in place its form is unknown, and joining the wrong group would uncheck another's button.
  const ownName = `${name}-${group}`;
  button.setAttribute("name", ownName);
  const claimName = (): void => {
    const area = button.closest("form") ?? button.getRootNode();
    const names = claims.get(area) ?? new Map<string, Claim>();
    const claim = names.get(name) ?? { group, buttons: 0 };
    if (claim.group !== group) suffixed.set(component, (suffixed.get(component) ?? new Set<string>()).add(name));
    if (suffixed.get(component)?.has(name) || button.getAttribute("name") !== ownName) return;
    claims.set(area, names.set(name, claim));
    claim.buttons++;
    button.setAttribute("name", name);
    view.onDispose(() => --claim.buttons || names.delete(name));
  };
  whenSettled(view, claimName);
}
