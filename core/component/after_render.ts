import { expectFunction } from "../../observable/arguments.ts";
import { DEV } from "../../observable/dev.ts";
import { afterSettling } from "../../observable/scheduler.ts";
import { buildSafely } from "../nodes/render_context.ts";
import { documentOf, View } from "../nodes/view.ts";
import { watch } from "../nodes/watch.ts";
import { viewForCaller } from "./caller_view.ts";
import type { ComponentController } from "./component_controller.ts";
import { whenLoaded } from "./files.ts";
import { HAS_FILES } from "./flags.ts";
import { isParked, nearestComponent } from "./parking.ts";

/**
 * Runs `action` once, in the browser, when the component and its children are in the document: the place to measure, to
 * focus, or to start another library. A function that it returns is called when the component ends.
 *
 * @example
 * ```ts
 * import { afterRender, Component } from "antylar";
 *
 * export class SearchBox extends Component.with({ htmlsheet: `<input #field type="search" aria-label="Search">` }) {
 *   constructor() {
 *     super();
 *     afterRender(() => this.refs.field.focus());
 *   }
 * }
 * ```
 */
export function afterRender(action: () => unknown): void {
  if (DEV) expectFunction(action, "afterRender");
  const view = viewForCaller("afterRender"), component = nearestComponent(view);
  const run = (): void =>
    buildSafely(undefined, view, view, () => {
      const cleanUp = action();
      // An arrow function may well return a node or a timer by accident.
      if (typeof cleanUp === "function") view.onDispose(cleanUp as () => void);
      return cleanUp;
    });
  afterSettling(view, () => component ? whenInDocument(component, view, run) : run());
}

/** Calls `action` now or as soon as the component has rendered and is in the document, unless `view` ends first. */
function whenInDocument(component: ComponentController, view: View, action: () => void): void {
  const isShown = (): boolean => !!component.view && !component.isParked && component.node!.isConnected;
  if (isShown()) return action();
  // One that was made with `new` outside any render is never shown.
  if (!component.node) return;
  const waiting = new View(view);
  view.own(waiting);
  const check = (): void =>
    afterSettling(waiting, () => {
      if (!isShown()) return;
      waiting.dispose();
      action();
    });
  watch(undefined, waiting, () => isParked(component), check);
  if (HAS_FILES && component.definition.isPending) whenLoaded(check);
  // Nothing tells of an element that other code puts into the document later.
  const page = documentOf(view), Observer = page.defaultView?.MutationObserver;
  if (!Observer) return;
  const observer = new Observer(check);
  observer.observe(page, { childList: true, subtree: true });
  waiting.onDispose(() => observer.disconnect());
}
