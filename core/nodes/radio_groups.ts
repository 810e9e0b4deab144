import { whenSettled } from "../../observable/scheduler.ts";
import type { View } from "./view.ts";

interface Claim {
  group: number;
  buttons: number;
}

const groups = /* @__PURE__ */ new WeakMap<object, number>();
/** The names that each component has had to suffix. Its later buttons get the suffix too, even if the name is free. */
const suffixed = /* @__PURE__ */ new WeakMap<object, Set<string>>();

// These two are kept on the page's nodes, where a separately built app finds them too.
const CLAIMS: unique symbol = /* @__PURE__ */ Symbol.for("antylar.radioNames");
const COUNT: unique symbol = /* @__PURE__ */ Symbol.for("antylar.radioGroups");

type Area = Node & { [CLAIMS]?: Map<string, Claim>; [COUNT]?: number };

/**
 * Keeps a component's radio buttons apart from those of the same name in another instance. The first instance in a form
 * or page keeps the name, so that a plain form submits what its author wrote; the others get a suffix.
 */
export function separateRadioGroup(button: HTMLInputElement, view: View): void {
  const name = button.getAttribute("name"), { component } = view;
  if (!name || !component) return;
  const page: Area = document;
  if (!groups.has(component)) groups.set(component, page[COUNT] = (page[COUNT] ?? 0) + 1);
  const group = groups.get(component)!;
  // Until the button is in place its form is unknown, and joining the wrong group would uncheck another's button.
  const ownName = `${name}-${group}`;
  button.setAttribute("name", ownName);
  const claimName = (): void => {
    const area: Area = button.closest("form") ?? button.getRootNode();
    const names = area[CLAIMS] ??= new Map<string, Claim>();
    const claim = names.get(name) ?? { group, buttons: 0 };
    if (claim.group !== group) suffixed.set(component, (suffixed.get(component) ?? new Set<string>()).add(name));
    if (suffixed.get(component)?.has(name) || button.getAttribute("name") !== ownName) return;
    names.set(name, claim);
    claim.buttons++;
    button.setAttribute("name", name);
    view.onDispose(() => --claim.buttons || names.delete(name));
  };
  whenSettled(view, claimName);
}
