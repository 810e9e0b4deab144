/** What an editor says about the directives and pipes that need no declaration. */
import type { TemplateContext } from "../check/app/template_context.ts";
import { documentationOf } from "./members.ts";

/** By name, without the `*`. */
export const DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ["_if", "Shows the element while the condition holds."],
  ["_else", "Shows the element while the `*_if` before it does not."],
  ["_for", 'Repeats the element: `*_for="item of items"`. Rows know `$index`, `$first`, `$last`, `$even` and `$odd`.'],
  ["_key", "What identifies a row of `*_for`, so that the row is kept when its item moves or is replaced."],
  ["_is", "Shows the component whose class the expression gives, with inputs, outputs and content as on its tag."],
  ["_switch", "The value that chooses among the children with `*_case` and `*_default`."],
  ["_case", "Shows the element while the `*_switch` of its parent has one of these values."],
  ["_default", "Shows the element while no `*_case` matches."],
  ["_raw", "Makes braces plain text in this element."],
]);

/** Those that stand alone. */
export const WITHOUT_VALUE = /^(\*_(else|default|raw)|routerLinkExact)$/;

/** The pipe that is no function. */
export const ASYNC = "The latest value of an observable or a promise, and `undefined` until there is one.";

/** What a built-in directive does. Most are methods of a supernode, and have the JSDoc of those. */
export function builtInDirective(name: string, { app, checker }: TemplateContext): string {
  return DIRECTIVES.get(name) ?? documentationOf(app.helperType("supernode").getProperty(name), checker);
}
