import { cellOf } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { isPlainObject } from "../../observable/plain_object.ts";
import { type Foreign, isAlwaysHtml, isMathTag } from "../language/namespaces.ts";
import { isRouterAttribute } from "../language/template_names.ts";
import { childAt } from "./child.ts";
import { createMarker, createText, native } from "./dom.ts";
import { allowEdits } from "./editable_text.ts";
import { isMarkup } from "./markup.ts";
import { namespaceIn } from "./namespace.ts";
import { applyRouterAttribute, markOutlet } from "./router_attributes.ts";
import { choicesChanged, setAttribute } from "./setters.ts";
import { isStream } from "./streams.ts";
import { set, supercharge } from "./supernode.ts";
import type { Supernode } from "./supernode_types.ts";
import { FIELD, FieldEffect, type FieldText, SoleTextEffect, TextEffect } from "./text.ts";
import { buildUnder, currentContext, type RenderContext } from "./render_context.ts";
import { rememberRun } from "./text_run.ts";
import { type Child, type Marked, VIEW, View } from "./view.ts";
import { viewFor } from "./view_for.ts";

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

const NAMESPACES = { svg: "http://www.w3.org/2000/svg", math: "http://www.w3.org/1998/Math/MathML" };

// In `html._tag("math", html._tag("mi"))` the inner element is made first, so only its name can tell.
function namespaceByName(tag: string): Foreign | undefined {
  return tag === "svg" ? tag : isMathTag(tag) ? "math" : undefined;
}

/** Makes an element as the current view's, and puts it under the current parent. */
export function createElement(tag: string): Element {
  const context = currentContext();
  return createIn(context, tag, context.within);
}

function createIn({ view, parent, top }: RenderContext, tag: string, namespace: Foreign | undefined): Element {
  const { createElement, createElementNS } = Object.getPrototypeOf(document) as Document;
  const element: Element & Marked = namespace
    ? createElementNS.call(document, NAMESPACES[namespace], tag)
    : createElement.call(document, tag);
  if (view && parent === top) element[VIEW] = view;
  if (view?.component?.styleScope) element.setAttribute(view.component.styleScope, "");
  if (parent) native(parent as Node).appendChild(element);
  return element;
}

/** `own` is the namespace that the builder or the tag stands for, where the place does not decide. */
function build(tag: string, own: Foreign | undefined, args: unknown[]): Supernode {
  if (DEV && tag[0] === "_") throw new TypeError(`${tag} is no tag. To make any tag, write _tag("my-tag").`);
  const context = currentContext(), { within } = context;
  const namespace = own ?? (within && !isAlwaysHtml(tag) ? within : undefined);
  // SVG shows nothing inside an element that it does not know.
  const element = createIn(context, tag === "slot" && namespace === "svg" ? "g" : tag, namespace);
  const view = context.view ?? ((element as Marked)[VIEW] = new View());
  let attributes: Record<string, unknown> | undefined, contents = 0;
  for (const argument of args) {
    if (isPlainObject(argument)) attributes = attributes ? { ...attributes, ...argument } : argument;
    else contents++;
  }
  const child = attributes?.is || tag.includes("-")
    ? view.component?.createChild(element, String(attributes?.is ?? tag), view)
    : undefined;
  supercharge(element, tag);
  for (const name in attributes) if (name !== "value") giveAttribute(element, name, attributes[name], view, child);
  const isSole = contents === 1 && !child;
  if (contents && !isSole) appendAll(element, args, view, namespace);
  else if (isSole && !(attributes && appendEditable(element, attributes, args, view))) {
    for (const argument of args) append(element, argument, view, namespace);
  }
  // A value depends on the type, the limits and the options, in whatever order those were written.
  if (attributes && "value" in attributes) giveAttribute(element, "value", attributes.value, view, child);
  if (tag === "slot") return fillSlot(element, view);
  if (tag === "router-outlet") markOutlet(element, view);
  if (tag === "option") choicesChanged(element.parentNode);
  child?.start();
  return element as Supernode;
}

function giveAttribute(element: Element, name: string, value: unknown, view: View, child: Child | undefined): void {
  const isText = typeof value === "string";
  // The commonest attributes need none of the checks.
  if (isText && !child && (name === "class" || name === "id")) return native(element).setAttribute(name, value);
  if (name === "Class") name = "class";
  if (isRouterAttribute(name)) applyRouterAttribute(element, name, view, () => value);
  else if (isText && !/^style$|^value$|[A-Z.]/.test(name) && !child?.hasInput(name)) setAttribute(element, name, value);
  else set(element, name, value, view);
  // The attribute mutes only an element that is parsed with it.
  if (isText && !child && name === "muted" && name in element) element[name] = true;
}

/** Fills a `contenteditable` element whose only content follows a value. False if it is no such element. */
function appendEditable(element: Element, attributes: object, args: unknown[], view: View): boolean {
  const source = ("contenteditable" in attributes || "contentEditable" in attributes) &&
    args.find((argument) => cellOf(argument) || isStream(argument));
  if (source) showEditable(element, source, view);
  return !!source;
}

function showEditable(element: Element, source: unknown, view: View): void {
  new FieldEffect(native(element).appendChild(createText()), view, () => source, "").start();
  allowEdits(element as HTMLElement);
}

function appendAll(element: Element, contents: unknown[], view: View, namespace?: Foreign): void {
  const fields: Text[] = [];
  for (const content of contents) append(element, content, view, namespace, fields);
  for (const field of fields) rememberRun(field, view);
}

/** `fields` gathers the text nodes that follow a value. Without it, the element gets no other content. */
function append(element: Element, argument: unknown, view: View, namespace?: Foreign, fields?: Text[]): void {
  if (argument == null || argument === false) return;
  const parent = native(element);
  if (typeof argument !== "object" && typeof argument !== "function") {
    const text = String(argument), mayBeFormat = text.includes("{") || text.includes("}");
    if (!fields && !mayBeFormat) parent.textContent = text;
    else if (mayBeFormat) (parent.appendChild(createText(text)) as FieldText)[FIELD] = true;
    else parent.appendChild(createText(text));
  } else if (isPlainObject(argument)) {
    return;
  } else if (cellOf(argument) || isStream(argument) || isMarkup(argument)) {
    if (!fields) return new SoleTextEffect(element, view, () => argument).start();
    // A component moves its content to a slot, where the text is found again by the marker.
    if (childAt(element)) parent.appendChild(createMarker());
    const node = parent.appendChild(createText());
    fields.push(node);
    new TextEffect(node, view, () => argument).start();
  } else if (typeof argument === "function") {
    buildUnder(element, argument as () => unknown, namespace && namespaceIn(element));
  } else if (Array.isArray(argument)) {
    if (fields) { for (const item of argument) append(element, item, view, namespace, fields); }
    else appendAll(element, argument, view, namespace);
  } else {
    const { unstarted } = currentContext();
    const node = "nodeType" in argument ? argument : unstarted?.find((child) => child.self === argument)?.node;
    parent.appendChild(node as Node ?? createText(String(argument)));
  }
}

// The element stays, without a box of its own, as it does in a shadow tree.
function fillSlot(slot: Element, view: View): Supernode {
  const fallback = [...slot.childNodes];
  if (view.component?.project(slot.getAttribute("name") ?? "", slot.appendChild(createMarker()), viewFor(slot))) {
    for (const node of fallback) native(node).remove();
  }
  return slot as Supernode;
}

function builders(namespace?: "svg"): never {
  const made: Record<string, (...args: never[]) => Supernode> = Object.create(null);
  made._tag = (tag: string, ...args: unknown[]) => {
    if (DEV && !/^<?[a-z][^\s/<>]*>?$/i.test(tag)) throw new TypeError(`_tag: "${tag}" is no tag name. Try "my-tag".`);
    tag = tag.replace(/[<>]/g, "");
    return build(tag, namespace ?? namespaceByName(tag), args);
  };
  const builderFor = (tag: string): Builder => {
    const own = namespace ?? namespaceByName(tag);
    return (...args) => build(tag, own, args);
  };
  return new Proxy(made, {
    get: (_, tag) => typeof tag === "string" ? made[tag] ??= builderFor(tag) : undefined,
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
export const svg: Builders<SVGElementTagNameMap, SVGElement> = /* @__PURE__ */ builders("svg");
