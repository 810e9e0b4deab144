/** `*_is`, whose inputs and outputs are those of the classes that its expression may give. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import { $ } from "../program/helpers.ts";
import { latest } from "./expressions.ts";
import { startOf } from "./labels.ts";
import type { Scope } from "./scope.ts";
import { copyOf, js, mapped, type Snippet } from "./snippet.ts";

/** The expression itself. */
export function dynamicClass(is: Expression, scope: Scope): Snippet {
  const lead = "*_is takes the class of a component, or null.";
  return js`${$}.component(${mapped({ at: startOf(is), lead, isWhole: true }, latest(is, scope))})`;
}

/** `[name]="given"`. It must suit one of the classes that have that input. */
export function dynamicInput(is: Expression, name: string, given: Expression, scope: Scope): Snippet {
  const mapping = { at: startOf(given), lead: `The input "${name}" cannot take this.` };
  return js`${$}.accepting(${memberOf(is, name, scope)})(${mapped(mapping, latest(given, scope))})`;
}

/** The code for what `(name)` gets, unless that is an event of the DOM. */
export function dynamicOutput(is: Expression, name: string, scope: Scope): Snippet | undefined {
  return scope.check.context.app.events.has(name)
    ? undefined
    : js`${$}.sent(${$}.latest(${memberOf(is, name, scope)}))`;
}

function memberOf(is: Expression, name: string, scope: Scope): Snippet {
  return js`${$}.value(${$}.member(${copyOf(latest(is, scope))}, ${JSON.stringify(name)}))`;
}
