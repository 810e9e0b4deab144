import { cellOf } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { isPlainObject } from "../../observable/model.ts";
import { active } from "../../observable/owner.ts";
import { childAt } from "./child.ts";
import { isMarkup } from "./markup.ts";
import { choicesChanged, setAttribute } from "./setters.ts";
import { isStream } from "./streams.ts";
import { set, supercharge, viewFor } from "./supernode.ts";
import type { Supernode } from "./supernode_types.ts";
import { TextEffect } from "./text.ts";
import { buildIn, building, emptyText, type Marked, VIEW, View } from "./view.ts";
import { applyRouterAttribute, isRouterAttribute, markOutlet } from "./router_attributes.ts";

/**
 * What a builder takes, in any order: an object of attributes, text, observables, nodes, arrays of these, and a
 * function that runs with the new element as the current parent.
 */
export type BuilderArgument<Base extends Element = HTMLElement> =
  | ((node: Supernode<Base>) => unknown)
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | object;

/** Makes an element under the current parent. */
export type Builder<Base extends Element = HTMLElement> = (...args: BuilderArgument<Base>[]) => Supernode<Base>;

/**
 * A {@link Builder} for each tag, and `_tag` for any other.
 *
 * @internal
 */
export type Builders<Tags, Base extends Element> =
  & { readonly [Tag in keyof Tags]: Builder<Extract<Tags[Tag], Element>> }
  & { _tag(tag: string, ...args: BuilderArgument<Base>[]): Supernode<Base> };

const SVG = "http://www.w3.org/2000/svg";

/** Makes an element as the current view's, and puts it under the current parent. */
export function createElement(tag: string, namespace?: string): Element {
  const element: Element & Marked = namespace ? document.createElementNS(namespace, tag) : document.createElement(tag);
  const { view, parent } = building;
  if (view) element[VIEW] = view;
  if (view?.writer?.styleScope) element.setAttribute(view.writer.styleScope, "");
  parent?.appendChild(element);
  return element;
}

function build(tag: string, namespace: string | undefined, args: unknown[]): Supernode {
  const element = createElement(tag, namespace);
  const view = building.view ?? ((element as Marked)[VIEW] = new View());
  const attributes: Record<string, unknown> | undefined = args.some(isPlainObject)
    ? Object.assign({}, ...args.filter(isPlainObject))
    : undefined;
  const child = tag.includes("-") || attributes?.is
    ? view.writer?.createChild(element, String(attributes?.is ?? tag), view)
    : undefined;
  supercharge(element);
  for (const name in attributes) if (name !== "value") giveAttribute(element, name, attributes[name], view);
  for (const argument of args) append(element, argument, view);
  // A value depends on the type, the limits and the options, in whatever order those were written.
  if (attributes && "value" in attributes) giveAttribute(element, "value", attributes.value, view);
  if (tag === "slot") return fillSlot(element, view);
  if (tag === "router-outlet") markOutlet(element, view);
  if (tag === "option") choicesChanged(element.parentNode);
  child?.start();
  return element as Supernode;
}

function giveAttribute(element: Element, name: string, value: unknown, view: View): void {
  if (name === "Class") name = "class";
  if (isRouterAttribute(name)) return applyRouterAttribute(element, name, view, () => value);
  const isMarkupAttribute = typeof value === "string" && !/^style$|^value$|[A-Z.]/.test(name);
  if (isMarkupAttribute && !childAt(element)?.hasInput(name)) setAttribute(element, name, value);
  else set(element, name, value, view);
}

function append(element: Element, argument: unknown, view: View): void {
  if (argument == null || argument === false) return;
  if (cellOf(argument) || isStream(argument) || isMarkup(argument)) {
    new TextEffect(element.appendChild(emptyText()), view, () => argument).start();
  } else if (typeof argument === "function") {
    buildIn(element, view, active.owner, () => argument.call(view.writer?.self, element));
  } else if (Array.isArray(argument)) {
    for (const item of argument) append(element, item, view);
  } else if (typeof argument !== "object") {
    element.appendChild(document.createTextNode(String(argument)));
  } else if (!isPlainObject(argument)) {
    const node = "nodeType" in argument ? argument : building.unstarted?.find((child) => child.self === argument)?.node;
    element.appendChild(node as Node ?? document.createTextNode(String(argument)));
  }
}

// The element stays, without a box of its own, as it does in a shadow tree.
function fillSlot(slot: Element, view: View): Supernode {
  const fallback = [...slot.childNodes];
  if (view.writer?.project(slot.getAttribute("name") ?? "", slot.appendChild(emptyText()), viewFor(slot))) {
    for (const node of fallback) node.remove();
  }
  return slot as Supernode;
}

function builders(namespace?: string): never {
  const made: Record<string, (...args: never[]) => Supernode> = Object.create(null);
  made._tag = (tag: string, ...args: unknown[]) => {
    if (DEV && !/^<?[a-z][^\s/<>]*>?$/i.test(tag)) throw new TypeError(`_tag: "${tag}" is no tag name. Try "my-tag".`);
    return build(tag.replace(/[<>]/g, ""), namespace, args);
  };
  return new Proxy(made, {
    get: (_, tag) =>
      typeof tag === "string" ? made[tag] ??= (...args: unknown[]) => build(tag, namespace, args) : undefined,
  }) as never;
}

/**
 * Builders for HTML elements. `html.txt()` is an inline holder for text, and `html._tag("my-tag")` makes any tag.
 *
 * @example
 * ```ts
 * import { Component, html } from "antylar";
 *
 * class Counter extends Component.with({ bindings: { count: 0 } }) {
 *   override render(): void {
 *     html.h1("{} clicks")._fmt(this.count_);
 *     html.button("Click", { type: "button" })._bindx.click(() => this.count++);
 *   }
 * }
 * ```
 */
export const html: Builders<HTMLElementTagNameMap & { txt: HTMLElement }, HTMLElement> = /* @__PURE__ */ builders();

/** Builders for SVG elements, used like {@link html}. */
export const svg: Builders<SVGElementTagNameMap, SVGElement> = /* @__PURE__ */ builders(SVG);
