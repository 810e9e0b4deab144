/** The parts of a tag that may be a component. Where it turns out to be somebody's custom element, they treat it so. */
import { DEV } from "../../observable/dev.ts";
import { withOwner } from "../../observable/owner.ts";
import type { Subscribable } from "../../observable/subscriber.ts";
import { didYouMean } from "../../observable/suggest.ts";
import { childAt, setInputFromText } from "../nodes/child.ts";
import { isDefined, prefixedEventsOf } from "../nodes/custom_field.ts";
import { createMarker, native, staticText } from "../nodes/dom.ts";
import { callHandler, type Handler, listen } from "../nodes/events.ts";
import type { Setter } from "../nodes/setters.ts";
import { tieCell } from "../nodes/two_way.ts";
import { type Child, type Content, View } from "../nodes/view.ts";
import { NOTHING, type Read, Watch, watch, type Write } from "../nodes/watch.ts";
import { show } from "./block_parts.ts";
import { memberNames, Mistake } from "./mistake.ts";
import type { Part, Template } from "./stamp.ts";

/** Makes the child. Those of `attributes` that name an input set it. */
export function child(tag: string, attributes: string[] = []): Part<Element> {
  return (host, view) => {
    const made = view.component!.createChild(host, tag, view);
    if (made) setStaticInputs(made, host, attributes);
    else if (DEV && isUnknown(host, tag, view)) {
      const remedy =
        `Add its component to uses: [...]. For a custom element that is defined later, add "${tag}" there.`;
      const closest = didYouMean(tag, view.component!.namesOf("uses"), "");
      throw new Mistake(`Unknown tag <${tag}>. ${closest && `${closest} `}${remedy}`);
    }
  };
}

export function setStaticInputs(made: Child, host: Element, attributes: string[]): void {
  for (const name of attributes) if (made.hasInput(name)) setInputFromText(made, name, staticText(host, name));
}

// The content of a component may be for a slot in SVG or MathML, whose tags the compiler then took for components.
function isUnknown(host: Element, tag: string, view: View): boolean {
  const isForeign = /svg|Math/.test(host.namespaceURI!) && host.localName.toLowerCase() === tag && !tag.includes("-");
  return !isForeign && !view.component!.find("uses", tag) && !isDefined(tag, view);
}

function unknownMember(target: Child, kind: string, name: string, remedy: string): Mistake {
  if (!DEV) return new Mistake(`Unknown ${kind} "${name}"`);
  const names = memberNames(target.self).filter((member) => target.hasInput(member));
  return new Mistake(`${target.self.constructor.name} has no ${kind} "${name}". ${didYouMean(name, names, remedy)}`);
}

/** Leaves the child its default while a stream has yet to give a value. */
class InputWatch extends Watch {
  override evaluate(): unknown {
    const value = super.evaluate();
    return this.stream?.waiting && this.shown === NOTHING ? NOTHING : value;
  }
}

/** `[name]`. Where that is no input of the child, `set` writes it to the element. */
export function input(set: Setter, name: string, read: Read): Part<Element> {
  const toChild: Write = (host, value) => childAt(host)!.setInput(name, value);
  const toElement: Write = (host, value) => set(host, name, value);
  return (host, view) => {
    const target = childAt(host), isInput = target?.hasInput(name);
    if (
      DEV && target && !isInput && !(name in host) && !/-|^(role|tabindex|slot|part|title|hidden|lang|dir)$/i.test(name)
    ) {
      throw unknownMember(target, "input", name, `Declare a binding or a field of that name, or write [attr.${name}].`);
    }
    if (!isInput) return void watch(host, view, read, toElement);
    // A field gets its cell now, although a stream may give the first value after the child has rendered.
    if (Object.hasOwn(target!.self, name)) target!.inputCell(name);
    new InputWatch(host, view, read, toChild).startOrDrop();
  };
}

/** Calls `end` when the view ends, but ends the child first, so that what it does in `unloading` still reaches the view. */
function afterChild(target: Child, view: View, end: () => void): void {
  view.own({ nextOwned: undefined, dispose: () => (target.dispose(), end()) });
}

/** `[(name)]`. A custom element is read back on `input` and `change`, also with its prefix, as in `sl-change`. */
export function twoWay(set: Setter, name: string, read: Read, write: Handler): Part<Element> {
  return (host, view) => {
    const target = childAt(host);
    if (!target) {
      input(set, name, read)(host, view);
      const readBack: Handler = () => write(view, (host as unknown as Record<string, unknown>)[name]);
      for (const type of ["input", "change", ...prefixedEventsOf(host)]) listen(host, type, view, readBack);
      return;
    }
    const cell = target.hasInput(name) ? target.inputCell(name) : undefined;
    if (!cell) throw unknownMember(target, "binding", name, "Declare it in bindings.");
    const sendUp = tieCell(host, view, cell, read, (value) => callHandler(write, view, value));
    watch(host, view, () => (cell.get(), cell.version), sendUp);
    // What the child sets as it goes, or in one batch with what closes it, still counts.
    afterChild(target, view, sendUp);
  };
}

/** Subscribes to an observable field of the child, or else listens on its element. */
export function output(name: string, handler: Handler, once?: boolean): Part<Element> {
  return (host, view) => {
    const target = childAt(host);
    const source = (target && name in target.self ? target.self[name] : undefined) as Subscribable<unknown> | undefined;
    if (typeof source?.subscribe !== "function") return void listen(host, name, view, handler, { once });
    let heard = 0;
    const subscription = withOwner(undefined, () =>
      source.subscribe({
        next: (value) => void (once && heard++ || callHandler(handler, view, value)),
        error: (error) => view.handleError(error),
        complete() {},
      }));
    afterChild(target!, view, () => subscription.unsubscribe());
  };
}

const NO_CONTENT: Content = /* @__PURE__ */ new Map();

/** Renders the child, once its inputs are set, with what the tag holds for each of its slots. */
export function start(slots: [name: string, content: Template][]): Part<Element> {
  return (host, view) => {
    const target = childAt(host);
    if (target && !slots.length) return target.start(NO_CONTENT);
    const content: Content = new Map(slots.map(([name, compiled]) => [
      name,
      (anchor, slotView) => void show(compiled, new View(slotView, view.component, undefined, view), anchor),
    ]));
    if (target) target.start(content);
    else content.forEach((project) => project(native(host).appendChild(createMarker()), view));
  };
}
