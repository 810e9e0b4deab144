import type { Subscribable } from "../../observable/subscriber.ts";
import type { Supernode } from "../nodes/supernode_types.ts";
import { callHook } from "./bound_methods.ts";
import type { ComponentController } from "./component_controller.ts";
import { controllerOf, ManagedObject } from "./managed_object.ts";

/**
 * The elements and child components that a template has marked with `#name`.
 *
 * @internal
 */
// deno-lint-ignore no-explicit-any
type Refs = Record<string, any>;

/**
 * The members of every component, with the default of each hook. They stand apart from `Component` because its
 * constructor needs the controller, which needs these.
 *
 * @internal
 */
export class ComponentBase extends ManagedObject {
  /** The elements and child components that the template has marked with `#name`. */
  get refs(): Refs {
    return (controllerOf(this) as ComponentController).refs ??= {};
  }

  /** Gives the stylesheet's text, for a component that declares none. */
  styler(): string | void {}

  /** Writes or completes the view. `node` is the component's element, with the template's content already in it. */
  render(_node: Supernode): void {}

  /** Called after `render`, and whenever a cached component comes back. Its subscriptions end at `unloading`. */
  loading(): void {}

  /** Called after `loading`, once the component and its children are in the document. */
  loaded(): void {}

  /** Called before the component leaves the document. */
  unloading(): void {}

  /** The generic form of `loading` and `unloading`, which it calls. */
  load(loading: boolean): void {
    return callHook(this, loading ? "loading" : "unloading") as void;
  }

  /** Asked before a navigation leaves the component. False keeps it. */
  canDeactivate(): boolean | PromiseLike<boolean> | Subscribable<boolean> {
    return true;
  }

  /** Ends the component, with everything below it, and takes its element away. */
  destroy(): void {
    (controllerOf(this) as ComponentController).destroy();
  }
}
