/** Checks the names of the router's attributes, since a misspelt one would be set like any other, and their links. */
import { isRouterAttribute } from "../../../core/nodes/router_attributes.ts";
import type { Expression } from "../../../core/compiler/syntax.ts";
import { componentTag, type Tag } from "../../../core/compiler/tree.ts";
import { suggest } from "../../../observable/suggest.ts";
import type { AppClass } from "../app/classes.ts";
import { namesIn } from "../program/ast.ts";
import type { Scope } from "./scope.ts";

const NAMES = ["routerLink", "routerLinkActive", "routerLinkExact"];

/** Reports a misspelt name, unless it is a child's input, or the app's code spells it out. */
export function checkRouterAttributes(tag: Tag, child: AppClass | undefined, { check }: Scope): void {
  // Somebody else's element may have attributes of any name.
  if (componentTag(tag) && !child) return;
  const { statics, properties } = tag.directives, { strings } = check.context.app;
  const bound = properties.filter(({ twoWay }) => !twoWay).map(({ at, name }) => ({ at: at + 1, name }));
  for (const { at, name } of [...statics, ...bound]) {
    // Words such as footerLink are as close, but meant.
    const meant = /^r[\w-]+$/i.test(name) && !isRouterAttribute(name) && suggest(name, NAMES);
    if (!meant) continue;
    const lower = name.toLowerCase();
    if (child && namesIn(child.instance).some((input) => input.toLowerCase() === lower)) continue;
    if ([name, lower].some((word) => strings.has(word) || strings.has(`[${word}]`))) continue;
    check.mistakes.set(at, `The router has no attribute "${name}". Did you mean "${meant}"?`);
  }
}

/** Reports a `routerLink` whose path is written out, and nearly that of a route. */
export function checkRouterLink({ directives: { statics, properties } }: Tag, { check }: Scope): void {
  const isLink = ({ name }: { name: string }): boolean => /^routerlink$/i.test(name);
  const links = [
    ...statics.filter(isLink).map(({ valueAt, value }) => ({ at: valueAt, value })),
    ...properties.filter(isLink).flatMap(({ value }) => literalPaths(value)),
  ];
  for (const { at, value } of links) {
    const message = typeof value === "string" && check.context.app.routes.misspelling(value);
    if (message) check.mistakes.set(at, message);
  }
}

function literalPaths(link: Expression): { at: number; value: unknown }[] {
  if (link.type === "conditional") return [link.then, link.otherwise].flatMap(literalPaths);
  if (link.type === "array") return link.items.slice(0, 1).flatMap(literalPaths);
  return link.type === "literal" ? [link] : [];
}
