import { DEV } from "../../observable/dev.ts";
import { Cell } from "../../observable/graph.ts";
import { Model } from "../../observable/model.ts";
import { rendering } from "../../observable/scheduler.ts";
import { reconcile } from "./reconcile.ts";
import { choicesChanged } from "./setters.ts";
import { View } from "./view.ts";
import { NodeEffect, type Read } from "./watch.ts";

export type KeyOf = (item: unknown, index: number) => unknown;

/** The view of one item. */
export class Row extends View {
  declare driver: List;
  #indexCell: Cell<number> | undefined;
  readonly item: Cell;
  key: unknown;
  position: number;

  constructor(list: List, item: unknown, key: unknown, position: number) {
    super(list.owner, list.owner.writer, list, list.owner);
    this.item = new Cell(item);
    this.key = key;
    this.position = position;
  }

  /** The position as a cell, for the few rows that follow it. */
  get index(): Cell<number> {
    return this.#indexCell ??= new Cell(this.position);
  }

  update(item: unknown, position: number): void {
    // A model reports its own changes. Any other object may have been changed in place.
    if (item !== this.item.value || !(item instanceof Model)) this.item.set(item);
    this.position = position;
    this.#indexCell?.set(position);
  }
}

/** Shows a row for each item before an anchor, and keeps a row for as long as its key stays. */
export class List extends NodeEffect {
  rows: Row[] = [];
  readonly count: Cell<number> = new Cell(0);
  readonly keyOf: KeyOf | undefined;
  readonly fill: (row: Row) => void;

  constructor(anchor: Node, view: View, read: Read, fill: List["fill"], keyOf?: KeyOf) {
    super(anchor, view, read);
    this.fill = fill;
    this.keyOf = keyOf;
  }

  execute(): void {
    const items = itemsOf(this.evaluate());
    const keys = this.keysOf(items);
    const focused = document.activeElement as HTMLElement | null;
    rendering(() => {
      const create = (index: number): Row => {
        const row = new Row(this, items[index], keys[index], index);
        this.fill(row);
        return row;
      };
      this.count.set(items.length);
      this.rows = reconcile(this.rows, keys, this.node, create, (row, index) => row.update(items[index], index));
      if (this.disposed) return this.dispose();
      // Browsers without moveBefore drop the focus of a row that moves.
      if (focused !== document.activeElement && focused?.isConnected && document.activeElement === document.body) {
        focused.focus({ preventScroll: true });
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
  const where = list.owner.writer?.self.constructor.name ?? "_for";
  const name = Object(keys[index]) === keys[index] ? `of the object at index ${index}` : `"${String(keys[index])}"`;
  console.warn(`${where}: two items of a list share the key ${name}. Both are shown. Give each item a key of its own.`);
}
