/** Checks the names of the router's attributes, since a misspelt one would be set like any other, and their links. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import type { Tag } from "../../../core/compiler/tree.ts";
import { isRouterAttribute } from "../../../core/language/template_names.ts";
import { suggest } from "../../../observable/suggest.ts";
import type { AppClass } from "../app/classes.ts";
import { deadEnd, type LinkItem } from "../app/link_match.ts";
import { namesIn } from "../program/ast.ts";
import { mayBeComponent } from "../syntax/markup.ts";
import { startOf } from "./labels.ts";
import type { Scope } from "./scope.ts";

/** As the manual spells them. */
export const ROUTER_ATTRIBUTES = ["routerLink", "routerLinkActive", "routerLinkExact", "routerQuery"];

/** Reports a misspelt name, unless it is a child's input, or the app's code spells it out. */
export function checkRouterAttributes(tag: Tag, child: AppClass | undefined, { check }: Scope): void {
  // Somebody else's element may have attributes of any name.
  if (mayBeComponent(tag) && !child) return;
  const { statics, properties } = tag.directives, { strings } = check.context.app;
  const bound = properties.filter(({ twoWay }) => !twoWay).map(({ at, name }) => ({ at: at + 1, name }));
  for (const { at, name } of [...statics, ...bound]) {
    // Words such as footerLink are as close, but meant.
    const meant = /^r[\w-]+$/i.test(name) && !isRouterAttribute(name) && suggest(name, ROUTER_ATTRIBUTES);
    if (!meant) continue;
    const lower = name.toLowerCase();
    if (child && namesIn(child.instance).some((input) => input.toLowerCase() === lower)) continue;
    if ([name, lower].some((word) => strings.has(word) || strings.has(`[${word}]`))) continue;
    check.mistakes.set(at, `The router has no attribute "${name}". Did you mean "${meant}"?`);
  }
}

/** Reports a `routerLink` whose path is nearly that of a route, and warns of any other that reaches no page. */
export function checkRouterLink({ directives: { statics, properties } }: Tag, { check }: Scope): void {
  const isLink = ({ name }: { name: string }): boolean => /^routerlink$/i.test(name);
  const links = [
    ...statics.filter(isLink).map(({ valueAt, value }): Expression[] => [{ type: "literal", at: valueAt, value }]),
    ...properties.filter(isLink).flatMap(({ value }) => linksIn(value)),
  ];
  const { routes, routeTree } = check.context.app;
  for (const items of links.filter(({ length }) => length)) {
    const [path] = items, at = startOf(path);
    const problem = path.type === "literal" && typeof path.value === "string" && routes.misspelling(path.value);
    const reason = deadEnd(items.map(itemOf), routeTree);
    if (problem) check.mistakes.set(at, problem);
    else if (reason) check.warnings.set(at, reason);
  }
}

/** The items of each link that an expression may give. */
function linksIn(link: Expression): Expression[][] {
  if (link.type === "conditional") return [link.then, link.otherwise].flatMap(linksIn);
  if (link.type !== "array") return [[link]];
  const [first, ...rest] = link.items;
  return first ? linksIn(first).map((start) => [...start, ...rest]) : [];
}

function itemOf(item: Expression): LinkItem {
  if (item.type === "literal") return { text: String(item.value) };
  if (item.type === "string") return { text: item.texts[0], isStart: item.values.length > 0 };
  const start = item.type === "binary" && item.operator === "+" && itemOf(item.left);
  if (typeof start === "object") return { ...start, isStart: true };
  return item.type === "object" ? "params" : item.type === "spread" ? "rest" : "computed";
}
