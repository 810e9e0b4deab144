import { native } from "./dom.ts";
import { HAS_TRANSITIONS, transitions } from "./transitions/hooks.ts";
import type { View } from "./view.ts";

const FOLLOWING = 4;

type Keyed = View & { readonly key: unknown };

/**
 * Turns the rows before `anchor` into rows for `keys`, with the fewest moves, and returns those.
 *
 * The common edits are settled from both ends, with no map:
 *
 *     old   a b [c d e f] g        equal ends stay; a swapped pair (c, f) trades places;
 *     new   a b [f d e c] g        and the search goes on inside
 *
 * In what is left, the longest run of rows that are already in order stays, and the others move around it.
 */
export function reconcile<Row extends Keyed>(
  old: Row[],
  keys: unknown[],
  anchor: Node,
  create: (index: number) => Row,
  kept: (row: Row, index: number) => void,
): Row[] {
  const rows = new Array<Row>(keys.length), parent = anchor.parentNode!;
  // A drag library may have taken a row elsewhere, so that it is no place to put others before.
  const isHere = (row: Row): boolean => native(row.first!).parentNode === parent;
  const placeOf = (index: number): Node => {
    while (index < rows.length && !(rows[index] && isHere(rows[index]))) index++;
    return rows[index]?.first ?? anchor;
  };
  const keep = (row: Row, index: number): void => kept(rows[index] = row, index);
  let start = 0, oldEnd = old.length, newEnd = keys.length;
  while (start < oldEnd && start < newEnd) {
    if (old[start].key === keys[start]) {
      keep(old[start], start++);
    } else if (old[oldEnd - 1].key === keys[newEnd - 1]) {
      keep(old[--oldEnd], --newEnd);
    } else if (
      // Only with a row between them that stays must both move.
      start + 2 < oldEnd && start + 2 < newEnd && old[start + 1].key === keys[start + 1] &&
      old[start].key === keys[newEnd - 1] && old[oldEnd - 1].key === keys[start] && isHere(old[start])
    ) {
      old[oldEnd - 1].placeBefore(old[start].first!, parent);
      old[start].placeBefore(placeOf(newEnd), parent);
      keep(old[start], --newEnd);
      keep(old[--oldEnd], start++);
    } else {
      break;
    }
  }

  // The rows that stay, in their old order, as their new indexes.
  const survivors: number[] = [];
  const leaving: Row[] = [];
  if (start < oldEnd) {
    const claim = indexByKey(keys, start, newEnd);
    for (let index = start; index < oldEnd; index++) {
      const target = claim(old[index].key);
      if (target === undefined) {
        leaving.push(old[index]);
      } else {
        keep(old[index], target);
        survivors.push(target);
      }
    }
    if (leaving.length === old.length) clear(old, anchor, parent);
    else leaving.forEach((row) => row.destroy());
  }

  let index = start;
  for (const fixed of [...longestRising(survivors), newEnd]) {
    for (let next; index < fixed; index++) {
      const isNew = !rows[index], row = rows[index] ??= create(index);
      // A row's own code may have closed the whole list.
      if (row.parent!.disposed) return rows.filter(Boolean);
      row.placeBefore(next ??= placeOf(fixed), parent, isNew);
    }
    index++;
  }
  // It may also have dropped rows beyond the anchor, where those that are added later would not follow them.
  const isBeyond = (row: Row): boolean => !!(anchor.compareDocumentPosition(row.first!) & FOLLOWING) && isHere(row);
  for (index = rows.length; index-- && isBeyond(rows[index]);) rows[index].placeBefore(placeOf(index + 1), parent);
  return rows;
}

/** Gives a function that hands out each index of a key once, so that rows that share a key are all kept. */
function indexByKey(keys: unknown[], start: number, end: number): (key: unknown) => number | undefined {
  const firstFree = new Map<unknown, number | undefined>();
  const nextWithKey = new Array<number | undefined>(end - start);
  for (let index = end; index-- > start;) {
    nextWithKey[index - start] = firstFree.get(keys[index]);
    firstFree.set(keys[index], index);
  }
  return (key) => {
    const index = firstFree.get(key);
    if (index !== undefined) firstFree.set(key, nextWithKey[index - start]);
    return index;
  };
}

/** Removes all the rows, in one write if they are all that `parent` holds. */
function clear(rows: View[], anchor: Node, parent: ParentNode): void {
  const [{ first, last }] = rows, into = native(parent);
  const isAll = into.firstChild === first && !anchor.nextSibling &&
    (first !== last || into.childElementCount === rows.length);
  if (!isAll || (HAS_TRANSITIONS && transitions.hooks)) return rows.forEach((row) => row.destroy());
  for (const row of rows) row.dispose();
  into.textContent = "";
  into.appendChild(anchor);
}

/** The longest rising subsequence of distinct numbers, by patience sorting. */
function longestRising(values: number[]): number[] {
  // ends[n] is where the best run of length n + 1 ends; before[i] is what precedes position i in its run.
  const ends: number[] = [], before: number[] = [];
  values.forEach((value, position) => {
    let low = 0, high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    before[position] = ends[low - 1];
    ends[low] = position;
  });
  for (let length = ends.length, position = ends[length - 1]; length--; position = before[position]) {
    ends[length] = values[position];
  }
  return ends;
}
