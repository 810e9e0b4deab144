import { DEV } from "../../observable/dev.ts";
import { View } from "../nodes/view.ts";
import { callingOwner } from "./construct.ts";
import { nearestController } from "./controller.ts";
import { nearestComponent } from "./parking.ts";

/** A view for what the public function `name` starts. It ends with the calling code's owner, or a handler's view. */
export function viewForCaller(name: string): View {
  const owner = callingOwner();
  if (!owner || !nearestController(owner)) {
    const remedy = DEV ? " Call it in a field's initialiser, a constructor or a hook, before any await." : "";
    throw new Error(`${name}() was called outside a component, module or service.${remedy}`);
  }
  const view = new View(owner, owner instanceof View ? owner.component : nearestComponent(owner));
  owner.own(view);
  return view;
}
