/** Where the variables of `#name` and `#name[]` live. */
import type { Code } from "./code.ts";
import { type Frame, viewAt } from "./lower.ts";
import type { Fail } from "./syntax.ts";
import { type Item, type Tag, withElses } from "./tree.ts";
import type { Unit } from "./unit.ts";

/** A frame that holds references: the component's own, a row's, or that of what a directive stamps. */
export type ScopeFrame = Frame & { holdsReferences?: boolean };

/** The code for the view that has the variable of a `#name` in `unit`. */
export function holderOfReferences(unit: Unit): Code {
  let depth = 0;
  for (let frame: ScopeFrame = unit.context.frame; !frame.holdsReferences; frame = frame.outer!) depth++;
  return viewAt(depth);
}

/** The names of a template's `#name[]`, which belong to the component wherever they stand. */
export function referenceLists(items: Item[], fail: Fail): Set<string> {
  const all: Tag["directives"]["references"] = [];
  const collect = (item: Item): void => {
    for (const { directives, children } of item.type === "element" ? withElses(item) : []) {
      all.push(...directives.references);
      children.forEach(collect);
    }
  };
  items.forEach(collect);
  const lists = new Set(all.filter(({ isList }) => isList).map(({ name }) => name));
  const single = all.find(({ name, isList }) => !isList && lists.has(name));
  if (single) fail(single.at, `#${single.name} is a list elsewhere. Write #${single.name}[] here too, or rename it.`);
  return lists;
}
