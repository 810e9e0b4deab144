/** Content for a slot that the child does not have, which would never show. */
import { staticValue, type Tag } from "../../../core/compiler/tree.ts";
import { didYouMean } from "../../../observable/suggest.ts";
import type { AppClass } from "../app/classes.ts";
import type { Scope } from "./scope.ts";

/** Checks `slot="name"` on what stands directly inside a child's tag. */
export function checkSlots(tag: Tag, child: AppClass, { check }: Scope): void {
  for (const item of tag.children) {
    if (item.type !== "element") continue;
    const name = staticValue(item, "slot"), known = name && !name.includes("&") && check.context.views.slotsOf(child);
    if (!known || known.has(name)) continue;
    const { valueAt } = item.directives.statics.find((attribute) => attribute.name.toLowerCase() === "slot")!;
    const remedy = didYouMean(name, known, `Add <slot name="${name}"> to its template, or drop the attribute.`);
    check.mistakes.set(valueAt, `${child.name} has no slot "${name}", so this would not show. ${remedy}`);
  }
}
