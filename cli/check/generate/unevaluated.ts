import { GLOBALS } from "../../../core/compiler/analyze.ts";
import type { Item } from "../../../core/compiler/tree.ts";
import type { Scope } from "./scope.ts";

/** Reports what looks like an expression in a text node or a start tag, if its names resolve. */
export function checkUnevaluated(item: Item, { check, variables }: Scope): void {
  const { self, ancestors } = check.context;
  const resolves = (name: string): boolean =>
    name === "this" || variables.has(name) || [self, ...ancestors].some(({ instance }) => instance.getProperty(name));
  for (const { at, names, message } of check.template.unevaluated?.get(item.at) ?? []) {
    if (!names.some(resolves)) continue;
    if (names.every((name) => resolves(name) || GLOBALS.includes(name))) check.mistakes.set(at, message);
  }
}
