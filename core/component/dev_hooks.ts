import type { Class } from "../../observable/model.ts";
import type { Content, View } from "../nodes/view.ts";
import type { ComponentController } from "./component_controller.ts";

/** The points at which the hot swap and the test kit join in. Each is called behind `DEV`, so a bundle has none. */
export interface DevHooks {
  /** Called for each new component, before the fields of its class are initialised. */
  created(component: object): void;
  /** Called before each render of a component. */
  beforeRender(controller: ComponentController): void;
  /** Whether a component is to outlive its view, because the next one may have a place for it. */
  keeps(controller: ComponentController): boolean;
  /** Gives a kept component for this tag, instead of a new one. */
  reuse(Declared: Class, host: Element, view: View): ComponentController | undefined;
  /** Shows a reused component, in place of its start. False for any other. */
  resume(controller: ComponentController, content: Content | undefined): boolean;
}

export const devHooks: Partial<DevHooks> = {};
