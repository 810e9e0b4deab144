/** Renders living components again, for a swapped template, while they and the components below them keep their state. */
import { type Class, valuesOf } from "../../observable/model.ts";
import type { Owner } from "../../observable/owner.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import { type Host, HOSTED } from "../nodes/child.ts";
import { native } from "../nodes/dom.ts";
import { buildSafely } from "../nodes/render_context.ts";
import { type Content, gather, type View } from "../nodes/view.ts";
import type { ComponentController } from "./component_controller.ts";
import type { Definition } from "./definition.ts";
import { type DevHooks, devHooks } from "./dev_hooks.ts";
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

/** The old elements of the components that have been given a new tag, and have yet to be shown there. */
const moved = /* @__PURE__ */ new WeakMap<ComponentController, Element>();

/** Starts to keep track of components. */
export function followComponents(): void {
  Object.assign(devHooks, { beforeRender, keeps: (controller) => waiting.has(controller), reuse, resume } as DevHooks);
}

function beforeRender(controller: ComponentController): void {
  if (!followed.controllers.has(controller)) {
    followed.controllers.add(controller);
    controller.onDispose(() => followed.controllers.delete(controller));
    // A child that code makes with `new` cannot be the old instance, but it can take over its bindings.
    const earlier = takeWaiting(controller.Declared, controller.outer);
    if (earlier) {
      Object.assign(controller.self, valuesOf(earlier.self));
      earlier.dispose();
    }
  }
  outdated.delete(controller);
  followed.definitions.add(controller.definition);
  followed.styleRoots.add(controller.app.styleRoot ?? document);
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
      for (const unplaced of waiting) {
        waiting.delete(unplaced);
        unplaced.dispose();
      }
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
    waiting.add(child);
  }
  view?.dispose();
  oldHost.textContent = "";
  controller.render();
  // What `loaded` did, it did to the old nodes. `loading` does not run again, since it would fetch over the user's edits.
  if (controller.isParked || !controller.overrides("loaded")) return;
  const fresh = controller.view!;
  whenSettled(fresh, () => buildSafely(undefined, fresh, fresh, () => self.loaded()));
}

/** Moves a waiting component to its tag in the new view. */
function reuse(Declared: Class, host: Host, view: View): ComponentController | undefined {
  const controller = takeWaiting(Declared, nearestController(view));
  if (!controller) return;
  moved.set(controller, controller.node!);
  host[HOSTED] = Object.assign(controller, { node: host, parent: view });
  view.own(controller);
  return controller;
}

function resume(controller: ComponentController, content: Content | undefined): boolean {
  const oldHost = moved.get(controller), host = controller.node!;
  if (!oldHost) return false;
  moved.delete(controller);
  // Projected content belongs to the old template, and `render` may have worked on the old element.
  const isTied = controller.content?.size || content?.size || controller.overrides("render");
  controller.content = content;
  if (isTied || outdated.has(controller)) replaceView(controller, oldHost);
  else {
    if (controller.styleScope) host.setAttribute(`${controller.styleScope}-host`, "");
    host.append(gather(oldHost.childNodes));
  }
  return true;
}

function takeWaiting(Declared: Class, outer: Owner | undefined): ComponentController | undefined {
  for (const controller of waiting) {
    if (controller.Declared === Declared && controller.outer === outer && waiting.delete(controller)) return controller;
  }
}

function isBelow(owner: Owner | undefined, view: View | undefined): boolean {
  return owner !== undefined && (owner === view || isBelow(owner.parent, view));
}

/** Notes the focus, and what is typed in fields that no binding holds. Gives the function that puts them back. */
function rememberFields(): () => void {
  const describe = () => {
    const seen = new Map<string, number>();
    return new Map([...native(document).querySelectorAll<HTMLInputElement>("input, textarea, select")].map((field) => {
      const kind = [field.type, field.id, field.name].join();
      seen.set(kind, (seen.get(kind) ?? 0) + 1);
      return [`${kind},${seen.get(kind)}`, field];
    }));
  };
  const before = describe();
  const focused = native(document).activeElement;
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
