/** Renders living components again, for a swapped template, while they and the components below them keep their state. */
import { type Class, valuesOf } from "../../observable/model.ts";
import type { Owner } from "../../observable/owner.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import { type Host, HOSTED } from "../nodes/child.ts";
import { buildSafely } from "../nodes/render_context.ts";
import { type Content, gather, type View } from "../nodes/view.ts";
import { Component } from "./component.ts";
import { ComponentController } from "./component_controller.ts";
import type { Definition } from "./definition.ts";
import { nearestController } from "./controller.ts";

/** What has rendered since `followComponents`. */
export const followed: { controllers: Set<ComponentController>; definitions: Set<Definition>; styleRoots: Set<Node> } =
  {
    controllers: /* @__PURE__ */ new Set(),
    definitions: /* @__PURE__ */ new Set(),
    styleRoots: /* @__PURE__ */ new Set(),
  };

/** During a swap, the components that have yet to render again. */
const outdated = /* @__PURE__ */ new Set<ComponentController>();
/** During a swap, the children of views that have ended, in the order of the page, waiting for a place in a new one. */
const waiting = /* @__PURE__ */ new Set<ComponentController>();

/** Starts to keep track of components. */
export function followComponents(): void {
  const { render, createChild } = ComponentController.prototype;
  ComponentController.prototype.render = function (this: ComponentController): void {
    if (!followed.controllers.has(this)) {
      followed.controllers.add(this);
      this.onDispose(() => followed.controllers.delete(this));
      // A child that code makes with `new` cannot be the old instance, but it can take over its bindings.
      const earlier = firstWaiting(this.Declared, this.outer);
      if (earlier) {
        Object.assign(this.self, valuesOf(earlier.self));
        release(earlier).dispose();
      }
    }
    outdated.delete(this);
    this.definition.compile();
    followed.definitions.add(this.definition);
    followed.styleRoots.add(this.app.styleRoot ?? document);
    render.call(this);
  };
  ComponentController.prototype.createChild = function (this: ComponentController, host, tag, view) {
    const earlier = waiting.size > 0 && firstWaiting(this.find("uses", tag) as Class, nearestController(view));
    return earlier ? adopt(release(earlier), host, view) : createChild.call(this, host, tag, view);
  };
}

/** Renders these components again. */
export function renderAgain(controllers: readonly ComponentController[]): void {
  if (controllers.length === 0) return;
  const restoreFields = rememberFields();
  for (const controller of controllers.toSorted((a, b) => a.lineage().length - b.lineage().length)) {
    outdated.add(controller);
  }
  try {
    for (const controller of outdated) {
      if (!controller.disposed) replaceView(controller, controller.node!);
      for (const unplaced of waiting) release(unplaced).dispose();
    }
  } finally {
    outdated.clear();
  }
  whenSettled(undefined, restoreFields);
}

function replaceView(controller: ComponentController, oldHost: Element): void {
  const { self, view } = controller;
  const children = [...followed.controllers].filter((child) => child.outer === controller && isBelow(child, view));
  for (const child of children.sort((a, b) => a.node!.compareDocumentPosition(b.node!) & 2 ? 1 : -1)) {
    // The end of the view passes it by.
    child.dispose = () => {};
    waiting.add(child);
  }
  view?.dispose();
  oldHost.textContent = "";
  controller.render();
  // What `loaded` did, it did to the old nodes. `loading` does not run again, since it would fetch over the user's edits.
  if (controller.isParked || self.loaded === Component.prototype.loaded) return;
  const fresh = controller.view!;
  whenSettled(fresh, () => buildSafely(undefined, fresh, fresh, () => self.loaded()));
}

/** Moves a component to its tag in the new view. */
function adopt(controller: ComponentController, host: Host, view: View): ComponentController {
  const oldHost = controller.node!;
  host[HOSTED] = Object.assign(controller, { node: host, parent: view });
  view.own(controller);
  controller.start = (content?: Content) => {
    Reflect.deleteProperty(controller, "start");
    // Projected content belongs to the old template, and `render` may have worked on the old element.
    const isTied = controller.content?.size || content?.size || controller.self.render !== Component.prototype.render;
    controller.content = content;
    if (isTied || outdated.has(controller)) return replaceView(controller, oldHost);
    if (controller.styleScope) host.setAttribute(`${controller.styleScope}-host`, "");
    host.append(gather(oldHost.childNodes));
  };
  return controller;
}

function firstWaiting(Declared: Class, outer: Owner | undefined): ComponentController | undefined {
  return [...waiting].find((controller) => controller.Declared === Declared && controller.outer === outer);
}

function release(controller: ComponentController): ComponentController {
  waiting.delete(controller);
  Reflect.deleteProperty(controller, "dispose");
  return controller;
}

function isBelow(owner: Owner | undefined, view: View | undefined): boolean {
  return owner !== undefined && (owner === view || isBelow(owner.parent, view));
}

/** Notes the focus, and what is typed in fields that no binding holds. Gives the function that puts them back. */
function rememberFields(): () => void {
  const describe = () => {
    const seen = new Map<string, number>();
    return new Map([...document.querySelectorAll<HTMLInputElement>("input, textarea, select")].map((field) => {
      const kind = [field.type, field.id, field.name].join();
      seen.set(kind, (seen.get(kind) ?? 0) + 1);
      return [`${kind},${seen.get(kind)}`, field];
    }));
  };
  const before = describe();
  const focused = document.activeElement;
  return () => {
    for (const [key, field] of describe()) {
      const old = before.get(key);
      if (!old) continue;
      const isTyped = old.value !== old.defaultValue && field.value === field.defaultValue;
      if (old !== field && isTyped && field.type !== "file") field.value = old.value;
      if (old === focused) field.focus({ preventScroll: true });
    }
  };
}
