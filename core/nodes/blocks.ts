/** Lists, conditionals and re-rendered regions whose nodes come from code. */
import { computed } from "../../observable/binding.ts";
import { isPlainObject } from "../../observable/plain_object.ts";
import { rendering } from "../../observable/scheduler.ts";
import { Branch } from "./branch.ts";
import { thisFor } from "./callback_this.ts";
import { createMarker, native } from "./dom.ts";
import { type KeyOf, List, type Row } from "./list.ts";
import { namespaceIn } from "./namespace.ts";
import { choicesChanged } from "./setters.ts";
import { cellFor, reader, StreamCell } from "./streams.ts";
import { buildSafely, buildView } from "./render_context.ts";
import { SoleTextEffect } from "./text.ts";
import { homeOf } from "./text_run.ts";
import { documentOf, type OwnedAtNode, View, viewOf } from "./view.ts";
import { isWithin } from "./view_for.ts";
import { NodeEffect, type Read } from "./watch.ts";

export type Callback = (...args: unknown[]) => unknown;

/** Calls a function again, on an emptied element, whenever one of its arguments changes. */
class Rerender extends NodeEffect<Element> {
  shown: View | undefined = undefined;
  readonly render: Callback;

  constructor(element: Element, view: View, read: Read, render: Callback) {
    super(element, view, read);
    this.render = render;
  }

  execute(): void {
    const values = this.evaluate() as unknown[] | undefined;
    if (!values) return;
    rendering(() => {
      this.shown?.dispose();
      native(this.node).textContent = "";
      const view = this.shown = new View(this.owner, this.owner.component, this);
      buildSafely(this.node, view, view, () => this.render.apply(thisFor(this.render, view), values));
      if (this.disposed) view.dispose();
      choicesChanged(this.node);
    });
  }

  override dispose(): void {
    super.dispose();
    this.shown?.dispose();
  }
}

const rerenders = /* @__PURE__ */ new WeakMap<Element, Rerender>();

/** `_render`. The first call waits until every observable among `args` has given a value. */
export function renderUnder(element: Element, view: View, render: Callback, args: unknown[]): void {
  rerenders.get(element)?.dispose();
  disposeBelow(element, view);
  const cells = args.map((argument) => cellFor(argument, view));
  const read = (): unknown[] | undefined => {
    const values = cells.map((cell, index) => cell ? cell.get() : args[index]);
    return cells.some((cell) => cell instanceof StreamCell && cell.waiting) ? undefined : values;
  };
  const effect = new Rerender(element, view, read, render);
  rerenders.set(element, effect);
  effect.start();
}

// What a template or a builder put below the element belongs to a view that lives on, and has to be picked out of it.
function disposeBelow(element: Element, caller: View): void {
  const { firstChild, lastChild } = native(element);
  if (!firstChild) return;
  for (const view of new Set([caller, viewOf(element), viewOf(firstChild), viewOf(lastChild)])) {
    for (let item = view?.owned; item; item = item.nextOwned) {
      const node = (item as OwnedAtNode).node as Node | undefined;
      // Somebody may have replaced a text node, whose effect would then put it back.
      const isBelow = node === element
        ? item instanceof SoleTextEffect
        : node && (native(element).contains(node) || native(element).contains(homeOf(node) ?? null));
      if (isBelow) item.dispose();
    }
  }
  native(element).textContent = "";
}

/** `_if`. */
export function showIf(element: Element, view: View, condition: unknown, then: Callback, otherwise?: Callback): void {
  const branch = new Branch(
    native(element).appendChild(createMarker()),
    view,
    reader(condition, view),
    Boolean,
    (shown, choice) => {
      const render = choice ? then : otherwise;
      if (render) buildView(shown, namespaceIn(element), () => render.call(thisFor(render, view)));
    },
  );
  branch.start();
  if (view !== viewOf(element)) view.onDispose(() => branch.shown?.destroy());
}

/** What each row's plain object held when the row was written. */
const snapshots = /* @__PURE__ */ new WeakMap<Row, object>();

/** A list whose rows show their items as those were, so a row is only kept while its item is still like that. */
class SnapshotList extends List {
  override keysOf(items: unknown[]): unknown[] {
    const keys = super.keysOf(items);
    let itemOf: Map<unknown, unknown> | undefined;
    for (const row of this.rows) {
      const shown = snapshots.get(row) ?? row.item;
      if (!this.keyOf && shown === row.item) continue;
      itemOf ??= new Map(keys.map((key, index) => [key, items[index]]));
      const item = itemOf.get(row.key);
      // No item has a row for its key.
      if (!isAlike(shown, item) && !(item === row.item && isBeingEdited(row))) row.key = row;
    }
    return keys;
  }
}

/** Whether a field of the row has the focus. The change is then most likely what is being typed there. */
function isBeingEdited(row: Row): boolean {
  const field = native(documentOf(row)).activeElement as HTMLInputElement | null;
  const isField = /^(input|textarea)$/.test(field?.localName ?? "") &&
    !/checkbox|radio|button|submit/.test(field!.type);
  return (isField || field?.isContentEditable === true) && isWithin(viewOf(field), row);
}

function isAlike(one: unknown, other: unknown): boolean {
  if (!isPlainObject(one) || !isPlainObject(other)) return Object.is(one, other);
  return Object.keys({ ...one, ...other }).every((key) => Object.is(one[key], other[key]));
}

/** `_for`. The bindings for the index and the item are made only if `render` has parameters for them. */
export function repeat(element: Element, view: View, items: unknown, render: Callback, key?: KeyOf): void {
  const renderRow = render.bind(thisFor(render, view)), within = namespaceIn(element);
  const followsIndex = render.length > 1, followsItem = render.length > 2;
  const fill = (row: Row): void => {
    const index = followsIndex && computed(() => row.readIndex());
    const current = followsItem && computed(() => row.readItem());
    buildView(row, within, () => renderRow(row.item, index, current));
    if (!followsItem && isPlainObject(row.item)) snapshots.set(row, { ...row.item });
  };
  const Kind = followsItem ? List : SnapshotList;
  const list = new Kind(
    native(element).appendChild(createMarker()),
    view,
    reader(items, view),
    fill,
    key?.bind(thisFor(key, view)),
  );
  list.start();
  if (view !== viewOf(element)) view.onDispose(() => list.rows.forEach((row) => row.destroy()));
}
