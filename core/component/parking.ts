import { Cell } from "../../observable/graph.ts";
import type { Owner } from "../../observable/owner.ts";
import { ComponentController } from "./component_controller.ts";

/** The nearest component among `owner` and those that own it. */
export function nearestComponent(owner: Owner | undefined): ComponentController | undefined {
  while (owner && !(owner instanceof ComponentController)) owner = owner.parent;
  return owner;
}

/**
 * Whether `owner` is in a component that is out of the document, as on a kept page. The running computation follows the
 * answer.
 */
export function isParked(owner: Owner | undefined): boolean {
  const component = nearestComponent(owner);
  return !!component && (component.parkedCell ??= new Cell(component.isParked)).get();
}
