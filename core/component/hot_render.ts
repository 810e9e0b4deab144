/** Renders living components again, for a swapped template, while they and the components below them keep their state. */
import { type Class, valuesOf } from "../../observable/model.ts";
import type { Owner } from "../../observable/owner.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import { type Host, HOSTED } from "../nodes/child.ts";
import { buildSafely } from "../nodes/site.ts";
import { type Content, gather, type View } from "../nodes/view.ts";
import { Component } from "./component.ts";
import { ComponentLife } from "./component_life.ts";
import type { Definition } from "./definition.ts";
import { lifeOf } from "./life.ts";

/** What has rendered since `followComponents`. */
export const followed: { lives: Set<ComponentLife>; definitions: Set<Definition>; styleRoots: Set<Node> } = {
  lives: /* @__PURE__ */ new Set(),
  definitions: /* @__PURE__ */ new Set(),
  styleRoots: /* @__PURE__ */ new Set(),
};

/** During a swap, the components that have yet to render again. */
const outdated = /* @__PURE__ */ new Set<ComponentLife>();
/** During a swap, the children of views that have ended, in the order of the page, waiting for a place in a new one. */
const waiting = /* @__PURE__ */ new Set<ComponentLife>();

/** Starts to keep track of components. */
export function followComponents(): void {
  const { render, createChild } = ComponentLife.prototype;
  ComponentLife.prototype.render = function (this: ComponentLife): void {
    if (!followed.lives.has(this)) {
      followed.lives.add(this);
      this.onDispose(() => followed.lives.delete(this));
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
  ComponentLife.prototype.createChild = function (this: ComponentLife, host, tag, view) {
    const earlier = waiting.size > 0 && firstWaiting(this.find("uses", tag) as Class, lifeOf(view));
    return earlier ? adopt(release(earlier), host, view) : createChild.call(this, host, tag, view);
  };
}

/** Renders these components again. */
export function renderAgain(lives: readonly ComponentLife[]): void {
  if (lives.length === 0) return;
  const restoreFields = rememberFields();
  for (const life of lives.toSorted((a, b) => a.depth - b.depth)) outdated.add(life);
  try {
    for (const life of outdated) {
      if (!life.disposed) replaceView(life, life.node!);
      for (const unplaced of waiting) release(unplaced).dispose();
    }
  } finally {
    outdated.clear();
  }
  whenSettled(undefined, restoreFields);
}

function replaceView(life: ComponentLife, oldHost: Element): void {
  const { self, view } = life;
  const children = [...followed.lives].filter((child) => child.outer === life && isBelow(child, view));
  for (const child of children.sort((a, b) => a.node!.compareDocumentPosition(b.node!) & 2 ? 1 : -1)) {
    // The end of the view passes it by.
    child.dispose = () => {};
    waiting.add(child);
  }
  view?.dispose();
  oldHost.textContent = "";
  life.render();
  // What `loaded` did, it did to the old nodes. `loading` does not run again, since it would fetch over the user's edits.
  if (life.isParked || self.loaded === Component.prototype.loaded) return;
  const fresh = life.view!;
  whenSettled(fresh, () => buildSafely(undefined, fresh, fresh, () => self.loaded()));
}

/** Moves a component to its tag in the new view. */
function adopt(life: ComponentLife, host: Host, view: View): ComponentLife {
  const oldHost = life.node!;
  host[HOSTED] = Object.assign(life, { node: host, parent: view });
  view.own(life);
  life.start = (content?: Content) => {
    Reflect.deleteProperty(life, "start");
    // Projected content belongs to the old template, and `render` may have worked on the old element.
    const isTied = life.content?.size || content?.size || life.self.render !== Component.prototype.render;
    life.content = content;
    if (isTied || outdated.has(life)) return replaceView(life, oldHost);
    if (life.styleScope) host.setAttribute(`${life.styleScope}-host`, "");
    host.append(gather(oldHost.childNodes));
  };
  return life;
}

function firstWaiting(Declared: Class, outer: Owner | undefined): ComponentLife | undefined {
  return [...waiting].find((life) => life.Declared === Declared && life.outer === outer);
}

function release(life: ComponentLife): ComponentLife {
  waiting.delete(life);
  Reflect.deleteProperty(life, "dispose");
  return life;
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
