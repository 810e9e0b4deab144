/** Slips in the names of the router's attributes, which would be set like any other and do nothing. */
import { isRouterAttribute } from "../../core/nodes/router_attributes.ts";
import { componentTag, type Tag } from "../../core/template/tree.ts";
import { suggest } from "../../observable/suggest.ts";
import type { Declared } from "./classes.ts";
import { namesIn } from "./nodes.ts";
import type { Scope } from "./scope.ts";

const NAMES = ["routerLink", "routerLinkActive", "routerLinkExact"];

/** Reports them, unless the name is a child's input, or the app's code spells it out. */
export function checkRouterAttributes(tag: Tag, child: Declared | undefined, { job }: Scope): void {
  // Somebody else's element may have attributes of any name.
  if (componentTag(tag) && !child) return;
  const { statics, properties } = tag.directives, { strings } = job.around.app;
  const bound = properties.filter(({ twoWay }) => !twoWay).map(({ at, name }) => ({ at: at + 1, name }));
  for (const { at, name } of [...statics, ...bound]) {
    // Words such as footerLink are as near, and no slips.
    const meant = /^r[\w-]+$/i.test(name) && !isRouterAttribute(name) && suggest(name, NAMES);
    if (!meant) continue;
    const lower = name.toLowerCase();
    if (child && namesIn(child.instance).some((input) => input.toLowerCase() === lower)) continue;
    if ([name, lower].some((word) => strings.has(word) || strings.has(`[${word}]`))) continue;
    job.mistakes.set(at, `The router has no attribute "${name}". Did you mean "${meant}"?`);
  }
}
