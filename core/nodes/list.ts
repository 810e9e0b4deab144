import { DEV } from "../../observable/dev.ts";
import { Cell } from "../../observable/graph.ts";
import { Model } from "../../observable/model.ts";
import { rendering } from "../../observable/scheduler.ts";
import { native } from "./dom.ts";
import { withDormantListeners } from "./events.ts";
import { reconcile } from "./reconcile.ts";
import { choicesChanged } from "./setters.ts";
import { HAS_TRANSITIONS, transitions } from "./transitions/hooks.ts";
import { documentOf, View } from "./view.ts";
import { NodeEffect, type Read } from "./watch.ts";

export type KeyOf = (item: unknown, index: number) => unknown;

/** The view of one item. */
export class Row extends View {
  declare driver: List;
  declare item: unknown;
  declare key: unknown;
  declare position: number;
  // Made for the rows whose expressions need to follow them.
  #itemCell: Cell | undefined;
  #indexCell: Cell<number> | undefined;

  constructor(list: List, item: unknown, key: unknown, position: number) {
    super(list.owner, list.owner.component, list, list.owner);
    this.item = item;
    this.key = key;
    this.position = position;
  }

  /** The item, which the running effect then follows, unless it is the key and cannot change unnoticed. */
  readItem(): unknown {
    return !this.driver.keyOf && !mayChangeInPlace(this.item)
      ? this.item
      : (this.#itemCell ??= new Cell(this.item)).get();
  }

  readIndex(): number {
    return (this.#indexCell ??= new Cell(this.position)).get();
  }

  update(item: unknown, position: number): void {
    if (item !== this.item || mayChangeInPlace(item)) this.#itemCell?.set(item);
    this.#indexCell?.set(position);
    this.item = item;
    this.position = position;
  }
}

// A model reports its own changes.
function mayChangeInPlace(item: unknown): boolean {
  return typeof item === "object" && !(item instanceof Model);
}

/** Shows a row for each item before an anchor, and keeps a row for as long as its key stays. */
export class List extends NodeEffect {
  rows: Row[] = [];
  readonly count: Cell<number> = new Cell(0);
  declare readonly keyOf: KeyOf | undefined;
  declare readonly fill: (row: Row) => void;

  constructor(anchor: Node, view: View, read: Read, fill: List["fill"], keyOf?: KeyOf) {
    super(anchor, view, read);
    this.fill = fill;
    this.keyOf = keyOf;
  }

  execute(): void {
    const items = itemsOf(this.evaluate());
    const keys = this.keysOf(items);
    const page = native(documentOf(this.owner)), focused = page.activeElement as HTMLElement | null;
    rendering(() => {
      const create = (index: number): Row => {
        const row = new Row(this, items[index], keys[index], index);
        this.fill(row);
        return row;
      };
      if (HAS_TRANSITIONS) transitions.hooks?.beforeChange(this.node.parentNode!);
      this.count.set(items.length);
      withDormantListeners(this.node.parentNode!, () => {
        this.rows = reconcile(this.rows, keys, this.node, create, (row, index) => row.update(items[index], index));
      });
      if (this.disposed) return this.dispose();
      // Browsers without moveBefore drop the focus of a row that moves.
      if (focused && focused !== page.activeElement && page.activeElement === page.body) {
        // To be inert does not keep the focus from a leaving row of SVG.
        if (!(HAS_TRANSITIONS && native(focused).closest("[inert]"))) native(focused).focus({ preventScroll: true });
      }
      choicesChanged(this.node.parentNode);
    });
  }

  keysOf(items: unknown[]): unknown[] {
    const keys = this.keyOf ? items.map((item, index) => this.keyOf!(item, index)) : items;
    if (DEV) warnOfSharedKey(this, keys);
    return keys;
  }

  override dispose(): void {
    super.dispose();
    for (const row of this.rows) row.dispose();
  }
}

// Always a copy, because a row's own code may change the original while rows are being made.
function itemsOf(value: unknown): unknown[] {
  if (value != null && !(Symbol.iterator in Object(value))) {
    throw new TypeError(
      DEV ? `A list needs an array or another iterable, but got a value of type ${typeof value}.` : "Not iterable",
    );
  }
  return [...value as Iterable<unknown> ?? []];
}

const warned = /* @__PURE__ */ new WeakSet<List>();

function warnOfSharedKey(list: List, keys: unknown[]): void {
  if (warned.has(list)) return;
  const seen = new Set<unknown>();
  const index = keys.findIndex((key) => seen.size === seen.add(key).size);
  if (index < 0) return;
  warned.add(list);
  const where = list.owner.component?.self.constructor.name ?? "_for";
  const name = Object(keys[index]) === keys[index] ? `of the object at index ${index}` : `"${String(keys[index])}"`;
  console.warn(`${where}: two items of a list share the key ${name}. Both are shown. Give each item a key of its own.`);
}
